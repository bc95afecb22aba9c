"""Take out the white space that scanning, subtitles and wrapping put among Chinese characters."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

_CHINESE = "\u2e80-\u2fdf\u3001-\u303f\u3400-\u9fff\uf900-\ufaff"
_CHINESE += "\uff01-\uff0f\uff1a-\uff20“”‘’…\U00020000-\U000323af"
_BREAK = re.compile("\r\n|[\n\r\u2028\u2029]")
_SPACE = re.compile(r"\s+")
_STOPS = tuple("。！？")

Places = Sequence[int]  # for each character that is left, its offset in the original


@cache
def _chinese() -> re.Pattern[str]:
    return re.compile(f"[{_CHINESE}]")  # slow to compile, and seldom needed


def _is_stray(space: re.Match[str]) -> bool:
    """A blank line still parts paragraphs, and a space still parts Latin words or numbers."""
    text, (start, end) = space.string, space.span()
    is_inside = start > 0 and end < len(text) and len(_BREAK.findall(space[0])) < 2
    return is_inside and bool(_chinese().search(text[start - 1] + text[end]))


def squeezed(text: str) -> str:
    return _SPACE.sub(lambda space: "" if _is_stray(space) else space[0], text)


def places_in(text: str) -> Places:
    """Of the characters of `squeezed(text)`."""
    places, start = array("q"), 0
    for space in filter(_is_stray, _SPACE.finditer(text)):
        places.extend(range(start, space.start()))
        start = space.end()
    places.extend(range(start, len(text)))
    return places


def unwrapped(lines: Iterable[str]) -> Iterator[str]:
    """Join lines, but not after the end of a sentence, nor before a blank or indented line."""
    held: list[str] = []
    for line in lines:
        if held and not line[:1].strip():
            yield "\n".join(held)
            held = []
        held.append(line)
        if not line.strip() or line.rstrip().rstrip("”’」』）").endswith(_STOPS):
            yield "\n".join(held)
            held = []
    if held:
        yield "\n".join(held)
