"""Trees from the top down. Syntax is solid and blue, and word trees are dashed and green."""

from __future__ import annotations

from collections.abc import Sequence

from analyzer._svg.canvas import FAINT, INK, MARGIN, MORPHOLOGY, SYNTAX, Canvas, stroke, text_width
from analyzer._svg.nodes import PhraseNode, WordNode

_MARKS = str.maketrans("⟦⟧", "【】")  # Chinese fonts lack the first pair
LEVEL = 36
GAP = 12
WORD_SIZE, LABEL_SIZE = 17, 11


def trees_svg(trees: Sequence[tuple[str, PhraseNode | WordNode]]) -> str:
    """Each under its caption."""
    canvas = Canvas()
    for caption, tree in trees:
        top = canvas.height + MARGIN + (16 if canvas.height else 0)
        if caption:
            canvas.text(MARGIN, top + 12, caption.translate(_MARKS), 14, INK, "start")
            top += 28
        _Drawing(canvas, top, _height(tree)).draw(tree, 0)
    return canvas.svg()


def _height(node: PhraseNode | WordNode) -> int:
    return 0 if isinstance(node, WordNode) else 1 + max(map(_height, node.children))


class _Drawing:
    """The standard's words stand boxed in one row, and any parts that it leaves joined below."""

    def __init__(self, canvas: Canvas, top: float, height: int) -> None:
        self._canvas, self._top, self._height, self._left = canvas, top, height, float(MARGIN)
        self._in_word = False

    def draw(self, node: PhraseNode | WordNode, depth: int) -> tuple[float, float]:
        """Return the point at which a line from above should end."""
        if isinstance(node, WordNode):
            return self._word(node, self._top + self._height * LEVEL, boxed=True)
        if node.is_word and not self._in_word:  # a word's tree keeps close to its parts
            depth = self._height - _height(node)
        outer, self._in_word = self._in_word, node.is_word
        y, colour = self._top + depth * LEVEL, MORPHOLOGY if node.is_word else SYNTAX
        points = [self._child(child, depth + 1) for child in node.children]
        self._in_word = outer
        x = (points[0][0] + points[-1][0]) / 2
        for i, point in enumerate(points):
            is_head = i == node.head and len(points) > 1 and not node.is_word
            self._canvas.line(
                (x, y + 15), point, stroke(colour, 2 if is_head else 0.8, node.is_word)
            )
        self._canvas.text(x, y + 11, node.label, LABEL_SIZE, colour)
        return x, y

    def _child(self, node: PhraseNode | WordNode, depth: int) -> tuple[float, float]:
        """A word far below is reached straight down, so that its line crosses nothing."""
        x, y = self.draw(node, depth)
        level = self._top + depth * LEVEL
        if y > level:
            self._canvas.line(
                (x, level),
                (x, y),
                stroke(MORPHOLOGY if self._in_word else SYNTAX, 0.8, self._in_word),
            )
        return x, level

    def _word(self, word: WordNode, y: float, boxed: bool) -> tuple[float, float]:
        size, start = WORD_SIZE if boxed else 14, self._left
        width = max(text_width(word.text, size), text_width(word.rule or word.tag, LABEL_SIZE)) + 10
        points = [self._word(part, y + 62, boxed=False) for part in word.parts]
        self._left = max(self._left, start + width + GAP)
        x = (start + self._left - GAP) / 2
        if boxed:
            self._canvas.box(x - width / 2, y, width, 26, f'fill="#f6f8fa" {stroke(FAINT, 0.6)}')
        self._canvas.text(x, y + 19, word.text, size, INK if boxed else MORPHOLOGY)
        note = word.rule or word.tag
        self._canvas.text(x, y + 39, note, LABEL_SIZE, MORPHOLOGY if word.rule else FAINT)
        for point in points:
            self._canvas.line((x, y + 44), point, stroke(MORPHOLOGY, 0.8, dashed=True))
        return x, y
