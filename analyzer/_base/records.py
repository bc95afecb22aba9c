"""Read small text files: dictionaries, standards, and the linguistic knowledge."""

from __future__ import annotations

import io
from collections.abc import Iterator
from pathlib import Path

from analyzer._base.encodings import decode_lines, is_surely_utf8
from analyzer._base.errors import AnalyzerError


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
