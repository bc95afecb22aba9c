"""The container of the built files: named little-endian arrays, memory-mapped when read."""

from __future__ import annotations

import json
import mmap
import struct
import sys
import zlib
from array import array
from collections.abc import Mapping, Sequence
from pathlib import Path

from analyzer._base.errors import AnalyzerError
from analyzer._base.files import replacing

Tables = Mapping[str, Sequence[int]]

_MAGIC = b"zh-analyzer\0"
_PREFIX = struct.Struct("<12s12sIII")  # magic, kind, version, checksum of the rest, index size
_ALIGNMENT = 64


def write_tables(path: Path, kind: str, version: int, tables: Mapping[str, array[int]]) -> None:
    index, body = {}, bytearray()
    for name, values in tables.items():
        body += bytes(-len(body) % _ALIGNMENT)
        index[name] = (values.typecode, len(body), len(values) * values.itemsize)
        body += _little_endian(values).tobytes()
    header = json.dumps(index).encode()
    header += b" " * (-(_PREFIX.size + len(header)) % _ALIGNMENT)
    checksum = zlib.crc32(body, zlib.crc32(header))
    with replacing(path) as file:
        file.write(_PREFIX.pack(_MAGIC, kind.encode(), version, checksum, len(header)))
        file.write(header + body)


def read_tables(path: Path, kind: str, version: int) -> Tables:
    """Of that format version, or an earlier one."""
    try:
        with path.open("rb") as file:
            data = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
        magic, found_kind, found_version, checksum, index_size = _PREFIX.unpack_from(data)
    except OSError as error:
        raise AnalyzerError(f"{path}: {error.strerror}") from None
    except (ValueError, struct.error):
        raise AnalyzerError(f"{path}: the file is cut short") from None
    if magic != _MAGIC or found_kind.rstrip(b"\0") != kind.encode():
        raise AnalyzerError(f"{path}: not a zh-analyzer {kind} file")
    if not 1 <= found_version <= version:
        raise AnalyzerError(
            f"{path}: {kind} format {found_version}, but this release reads format {version}"
        )
    # The compiled code trusts these arrays, so damage must stop here.
    rest = data[_PREFIX.size :]
    try:
        if zlib.crc32(rest) != checksum:
            raise ValueError
        index = json.loads(bytes(rest[:index_size]))
    except ValueError:
        raise AnalyzerError(f"{path}: the file is damaged or cut short") from None
    body = rest[index_size:]
    tables: dict[str, Sequence[int]] = {}
    for name, (typecode, start, size) in index.items():
        view = body[start : start + size].cast(typecode)
        tables[name] = view if sys.byteorder == "little" else _little_endian(array(typecode, view))
    return tables


def copied(values: Sequence[int]) -> array[int]:
    """A table that owes nothing to the file that it was mapped from."""
    view = memoryview(values)  # type: ignore[arg-type]
    return array(view.format, view.tobytes())


def _little_endian(values: array[int]) -> array[int]:
    if sys.byteorder != "little":
        values = values[:]
        values.byteswap()
    return values
