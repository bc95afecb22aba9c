"""A lattice as bars under the text: the chosen words first, then their live rivals."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count

from analyzer._svg.canvas import DOUBT, FAINT, INK, MARGIN, MORPHOLOGY, SYNTAX, Canvas, stroke
from analyzer._svg.nodes import Bar

CELL, ROW = 50, 42
_LEGEND = (("chosen", SYNTAX), ("kept", INK), ("derived", MORPHOLOGY), ("postponed", DOUBT))


def lattices_svg(lattices: Sequence[Sequence[Bar]]) -> str:
    canvas = Canvas()
    for lattice in lattices:
        _draw(canvas, lattice, canvas.height + MARGIN)
    y = canvas.height + 22
    for i, (name, colour) in enumerate(_LEGEND):
        canvas.text(MARGIN + 66 * i, y, name, 11, colour, "start")
    return canvas.svg()


def _draw(canvas: Canvas, bars: Sequence[Bar], top: float) -> None:
    taken: set[tuple[int, int]] = set()
    for word in sorted(bars, key=lambda w: (not w.chosen, w.postponed, w.start - w.end, w.start)):
        span = range(word.start, word.end)
        row = next(row for row in count() if taken.isdisjoint((row, i) for i in span))
        taken.update((row, i) for i in span)
        postponed = word.postponed and not word.chosen
        colour = SYNTAX if word.chosen else DOUBT if postponed else INK
        colour = MORPHOLOGY if word.derived else colour
        fill = "#ddf4ff" if word.chosen else "white"
        style = f'fill="{fill}" {stroke(colour, 1.6 if word.chosen else 0.7, postponed)}'
        x, y, width = MARGIN + word.start * CELL, top + row * ROW, len(span) * CELL - 4
        canvas.box(x, y, width, ROW - 5, style, word.tip)
        canvas.text(x + width / 2, y + 18, word.text, 15, colour)
        canvas.text(x + width / 2, y + 32, word.note, 10, FAINT)
