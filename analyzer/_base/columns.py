"""Align text in columns, where a Chinese character takes two."""

from __future__ import annotations

from collections.abc import Iterable, Sequence


def pad(text: str, columns: int) -> str:
    return text + " " * (columns - width(text))


def width(text: str) -> int:
    from wcwidth import wcswidth

    columns: int = wcswidth(text)
    return columns if columns >= 0 else len(text)


def table(rows: Sequence[Sequence[str]], right_aligned: Iterable[int] = ()) -> str:
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    right = set(right_aligned)
    return "\n".join(
        "  ".join(
            cell.rjust(widths[i]) if i in right else pad(cell, widths[i])
            for i, cell in enumerate(row)
        ).rstrip()
        for row in rows
    )
