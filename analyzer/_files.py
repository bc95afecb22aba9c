"""Find, read and write the project's own files."""

from __future__ import annotations

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from analyzer._encodings import decode_lines, is_surely_utf8
from analyzer._errors import AnalyzerError

_PACKAGE = Path(__file__).parent

# A wheel has grammar/, lexicon/ and the like inside the package; a checkout has them beside it.
HOME = _PACKAGE if (_PACKAGE / "grammar").is_dir() else _PACKAGE.parent


def read_lines(path: Path, encoding: str | None = None) -> list[str]:
    """A small file. `encoding` is heeded only if the file is not plainly Unicode."""
    try:
        data = path.read_bytes()
    except (OSError, ValueError) as error:
        raise AnalyzerError(f"{path}: {getattr(error, 'strerror', error)}") from None
    if encoding and is_surely_utf8(data):
        encoding = None
    return list(decode_lines(io.BytesIO(data).read, str(path), encoding))


def read_records(path: Path, encoding: str | None = None) -> Iterator[tuple[str, list[str]]]:
    """The `file:line` and the fields of each record.

    `#` starts a comment where it stands alone, and an indented line continues the one before.
    """
    place, fields = "", list[str]()
    for number, line in enumerate(read_lines(path, encoding), 1):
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
    if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
        with path.open("wb") as file:
            yield file
        return
    name, path = path, path.resolve()
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        try:
            file = draft.open("wb")
        except OSError as error:
            raise AnalyzerError(f"{name}: {error.strerror}") from None
        with file:
            if path.exists():
                draft.chmod(path.stat().st_mode)
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
