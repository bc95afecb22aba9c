"""Serve the hot modules from the one extension that bundle.py makes of them.

Without the extension, their source files are imported as usual.
"""

from __future__ import annotations

import sys
from contextlib import suppress
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

EXTENSION = "analyzer._speedups"


class _Finder:
    def __init__(self, extension: ModuleType) -> None:
        self._exports: dict[str, list[str]] = extension.EXPORTS
        self._values = vars(extension) | extension.CONSTANTS

    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        return ModuleSpec(name, self, origin=EXTENSION) if name in self._exports else None  # type: ignore[arg-type]

    def create_module(self, _: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        # A function that only C code can call is not among the values.
        for name in self._values.keys() & self._exports[module.__name__]:
            setattr(module, name, value := self._values[name])
            if isinstance(value, type):
                with suppress(TypeError):  # so that a pickle opens without the extension too
                    value.__module__ = module.__name__


def _install() -> bool:
    try:
        sys.meta_path.insert(0, _Finder(import_module(EXTENSION)))
    except ModuleNotFoundError:
        return False
    return True


COMPILED = _install()
