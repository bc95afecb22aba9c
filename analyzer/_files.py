"""Find, read and write the project's own files."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from analyzer._errors import AnalyzerError

_PACKAGE = Path(__file__).parent

# A wheel has grammar/, lexicon/ and the like inside the package; a checkout has them beside it.
HOME = _PACKAGE if (_PACKAGE / "grammar").is_dir() else _PACKAGE.parent


def read_text(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise AnalyzerError(f"{path}: {error.strerror}") from None
    try:
        return data.decode("utf-8-sig").replace("\r\n", "\n").replace("\r", "\n")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise AnalyzerError(f"{path}:{line}: not valid UTF-8") from None


def read_records(path: Path) -> Iterator[tuple[str, list[str]]]:
    """The `file:line` and the fields of each record.

    `#` starts a comment where it stands alone, and an indented line continues the one before.
    """
    place, fields = "", list[str]()
    for number, line in enumerate(read_text(path).split("\n"), 1):
        parts = [] if line.startswith("#") else line.split()
        if "#" in parts:
            parts = parts[: parts.index("#")]
        if parts and not (fields and line[0].isspace()):
            if fields:
                yield place, fields
            place, fields = f"{path}:{number}", []
        fields += parts
    if fields:
        yield place, fields


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Write a file that appears whole or not at all."""
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        try:
            file = draft.open("wb")
        except OSError as error:
            raise AnalyzerError(f"{path}: {error.strerror}") from None
        with file:
            yield file
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
