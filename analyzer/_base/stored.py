"""Compiled tables kept beside their text sources, so that analysis starts without Lark."""

from __future__ import annotations

import json
import zlib
from array import array
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from analyzer._base.errors import AnalyzerError
from analyzer._base.files import HOME
from analyzer._base.tables import Tables, read_tables, write_tables

NAME = "compiled.bin"
FORMAT = 3  # raise it whenever a compiler's output changes


def fingerprint(sources: Iterable[Path], characters: Tables) -> int:
    digest = zlib.crc32(memoryview(characters["folds"]), FORMAT)  # type: ignore[arg-type]
    for path in (*sorted(sources, key=lambda path: path.name), HOME / "lexicon" / "tags.txt"):
        try:
            digest = zlib.crc32(path.read_bytes().replace(b"\r\n", b"\n") + b"\0", digest)
        except OSError as error:
            raise AnalyzerError(f"{path}: {error.strerror}") from None
    return digest


def read_compiled(folder: Path, sources: int) -> tuple[Tables, Any] | None:
    """The tables and their notes, unless they are missing, damaged or stale."""
    try:
        tables = read_tables(folder / NAME, "compiled", FORMAT)
    except AnalyzerError:
        return None
    if tables["sources"][0] != sources:
        return None
    return tables, json.loads(bytes(tables["notes"]))


def write_compiled(
    folder: Path, sources: int, tables: Mapping[str, array[int]], notes: object
) -> None:
    own = {"sources": array("q", [sources]), "notes": array("B", json.dumps(notes).encode())}
    write_tables(folder / NAME, "compiled", FORMAT, {**tables, **own})
