"""The few shapes that the pictures need."""

from __future__ import annotations

import re
from html import escape

from wcwidth import wcswidth

INK, FAINT, SYNTAX, MORPHOLOGY, DOUBT = "#1f2328", "#8c959f", "#0550ae", "#1a7f37", "#bf5b04"
MARGIN = 14

_NOT_XML = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_FONTS = "'Noto Sans CJK SC', 'PingFang SC', 'Microsoft YaHei', sans-serif"


def text_width(text: str, size: int) -> float:
    columns: int = wcswidth(text)
    return (columns if columns >= 0 else 2 * len(text)) * size * (0.64 if text.isascii() else 0.52)


def _safe(text: str) -> str:
    return escape(_NOT_XML.sub("\ufffd", text))


class Canvas:
    """Styles are attributes, since a notebook would apply a style sheet to its whole page."""

    def __init__(self) -> None:
        self._shapes: list[str] = []
        self.width = self.height = 0.0

    def text(
        self, x: float, y: float, text: str, size: int, colour: str, anchor: str = "middle"
    ) -> None:
        self._shapes.append(
            f'<text x="{x:.1f}" y="{y:.1f}" font-size="{size}" fill="{colour}" '
            f'text-anchor="{anchor}">{_safe(text)}</text>'
        )
        self._reach(x + text_width(text, size) / (2 if anchor == "middle" else 1), y + 4)

    def line(self, start: tuple[float, float], end: tuple[float, float], style: str) -> None:
        self._shapes.append(
            f'<path d="M{start[0]:.1f} {start[1]:.1f}L{end[0]:.1f} {end[1]:.1f}" {style}/>'
        )

    def box(
        self, x: float, y: float, width: float, height: float, style: str, tip: str = ""
    ) -> None:
        self._shapes.append(
            f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" rx="5" '
            f"{style}>{tip and f'<title>{_safe(tip)}</title>'}</rect>"
        )
        self._reach(x + width, y + height)

    def _reach(self, x: float, y: float) -> None:
        self.width, self.height = max(self.width, x), max(self.height, y)

    def svg(self) -> str:
        width, height = round(self.width + MARGIN), round(self.height + MARGIN)
        return "\n".join(
            [
                f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
                f'viewBox="0 0 {width} {height}" font-family="{_FONTS}">',
                '<rect width="100%" height="100%" fill="white"/>',
                *self._shapes,
                "</svg>",
            ]
        )


def stroke(colour: str, width: float = 1, dashed: bool = False) -> str:
    return f'stroke="{colour}" stroke-width="{width}"' + ' stroke-dasharray="4 3"' * dashed
