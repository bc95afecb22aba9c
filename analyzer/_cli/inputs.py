"""Stream the lines of the user's files."""

from __future__ import annotations

import io
import re
import stat
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import BinaryIO

from analyzer._errors import AnalyzerError

PROGRESS_DELAY = 1  # seconds: a short job shows no bar

_UNDECODED = re.compile("[\udc80-\udcff]")


def read_lines(names: Sequence[str], text: str | None) -> Iterator[str]:
    """The lines of `text`, or else of the named files, where `-` is standard input."""
    if text is not None:
        if names:
            raise AnalyzerError("give either --text or files, not both")
        return _decode(io.BytesIO(text.encode(errors="surrogateescape") or b"\n"), "--text")
    # Every name is checked before any work starts.
    sizes = [None if name == "-" else _size(Path(name)) for name in names or ["-"]]
    lines = (line for name in names or ["-"] for line in _file_lines(name))
    if sys.stderr.isatty() and not sys.stdout.isatty() and (names or not sys.stdin.isatty()):
        return _with_progress(lines, None if None in sizes else sum(filter(None, sizes)))
    return lines


def _size(path: Path) -> int | None:
    try:
        status = path.stat()
    except OSError as error:
        raise AnalyzerError(f"{path}: {error.strerror}") from None
    return status.st_size if stat.S_ISREG(status.st_mode) else None


def _file_lines(name: str) -> Iterator[str]:
    if name == "-":
        yield from _decode(sys.stdin.buffer, "standard input")
        return
    try:
        with Path(name).open("rb") as file:
            yield from _decode(file, name)
    except OSError as error:
        raise AnalyzerError(f"{name}: {error.strerror}") from None


def _decode(stream: BinaryIO, name: str) -> Iterator[str]:
    lines = io.TextIOWrapper(stream, "utf-8-sig", "surrogateescape")
    try:
        for number, line in enumerate(lines, 1):
            if _UNDECODED.search(line):
                raise AnalyzerError(f"{name}:{number}: not valid UTF-8")
            yield line.removesuffix("\n")
    finally:
        if not stream.closed:
            lines.detach()


def _with_progress(lines: Iterator[str], total: int | None) -> Iterator[str]:
    from tqdm import tqdm

    with tqdm(total=total, unit="B", unit_scale=True, delay=PROGRESS_DELAY, leave=False) as bar:
        for line in lines:
            yield line
            bar.update(len(line.encode()) + 1)
