"""Stream the lines of the user's files."""

from __future__ import annotations

import io
import os
import stat
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext
from pathlib import Path

from analyzer._base.encodings import decode_lines, known_encoding
from analyzer._base.errors import AnalyzerError

PROGRESS_DELAY = 1  # seconds: a short job shows no bar


def read_inputs(
    names: Sequence[str], text: str | None, encoding: str | None = None, to_file: bool = False
) -> Iterator[str]:
    """The lines of `text`, or else of the named files, where `-` is standard input."""
    encoding = encoding and known_encoding(encoding)
    if text is not None:
        if names:
            raise AnalyzerError("give either --text or files, not both")
        return _argument_lines(text, encoding)
    # Every name is checked before any work starts.
    sizes = [None if name == "-" else _size(Path(name)) for name in names or ["-"]]
    unwatched = to_file or not sys.stdout.isatty()
    if sys.stderr.isatty() and unwatched and (names or not sys.stdin.isatty()):
        total = None if None in sizes else sum(filter(None, sizes))
        return _with_progress(names or ["-"], encoding, total)
    return (line for name in names or ["-"] for line in _file_lines(name, encoding, int))


def _argument_lines(text: str, encoding: str | None) -> Iterator[str]:
    try:
        data, encoding = text.encode(), "utf-8"
    except UnicodeEncodeError:  # the locale could not decode it
        data = os.fsencode(text)
    return decode_lines(io.BytesIO(data or b"\n").read, "--text", encoding)


def _size(path: Path) -> int | None:
    try:
        status = path.stat()
    except OSError as error:
        raise AnalyzerError(f"{path}: {error.strerror}") from None
    return status.st_size if stat.S_ISREG(status.st_mode) else None


def _file_lines(name: str, encoding: str | None, count: Callable[[int], object]) -> Iterator[str]:
    title = "standard input" if name == "-" else name
    if name == "-" and sys.stdin is None:
        raise AnalyzerError("standard input is closed")
    try:
        with nullcontext(sys.stdin.buffer) if name == "-" else Path(name).open("rb") as file:

            def read(size: int) -> bytes:
                data: bytes = file.read1(size)  # type: ignore[union-attr]
                count(len(data))
                return data

            yield from decode_lines(read, title, encoding)
    except OSError as error:
        raise AnalyzerError(f"{title}: {error.strerror}") from None


def _with_progress(names: Sequence[str], encoding: str | None, total: int | None) -> Iterator[str]:
    from tqdm import tqdm

    with tqdm(total=total, unit="B", unit_scale=True, delay=PROGRESS_DELAY, leave=False) as bar:
        for name in names:
            yield from _file_lines(name, encoding, bar.update)


def read_gold(name: str, encoding: str | None = None) -> list[str]:
    """A file of right answers, without blanks and comments."""
    every = read_inputs([name], None, encoding)
    lines = [line.strip() for line in every if not line.startswith("# ")]
    if not any(lines):
        raise AnalyzerError(f"{name}: there is nothing to score")
    return list(filter(None, lines))
