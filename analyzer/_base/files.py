"""Find the project's own files, and write files safely."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from analyzer._base.errors import AnalyzerError

_PACKAGE = Path(__file__).parents[1]

# A wheel has grammar/, lexicon/ and the like inside the package; a checkout has them beside it.
HOME = _PACKAGE if (_PACKAGE / "grammar").is_dir() else _PACKAGE.parent
BUILT = HOME / "lexicon" / "built"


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
