"""A standard: the resolution parameters that say where word trees are cut."""

from __future__ import annotations

import os
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from analyzer._base.errors import AnalyzerError, suggestion
from analyzer._base.files import HOME
from analyzer._base.records import read_records

FORMAT = 1
FOLDER = HOME / "morph_rules" / "standards"
LATTICE_CUT = 0.5  # the threshold that cuts just what the lattice had as several words
_SWITCHES = ("Length", "Lemma", "Nested")

Source = str | os.PathLike[str]
Settings = Mapping[str, float]


@dataclass(frozen=True)
class Standard:
    """A node is cut if its cohesion is below its rule's threshold: never at 0, always at 1."""

    thresholds: Mapping[str, float] = field(default_factory=dict)
    other: float = 0
    length: bool = False
    lemma: bool = False
    nested: bool = False

    def threshold(self, rule: str) -> float:
        return self.thresholds.get(rule, self.other)

    @cached_property
    def cuts_lattice_words(self) -> bool:
        return self.length or max([self.other, *self.thresholds.values()]) > LATTICE_CUT

    @cached_property
    def is_plain(self) -> bool:
        """Whether it needs no cohesion, lemma or tree of a word that the lattice holds whole."""
        graded = {self.other, *self.thresholds.values()} - {0, LATTICE_CUT}
        return not (graded or self.length or self.lemma or self.nested)

    def changed(self, name: str, value: object, rules: Collection[str]) -> Standard:
        """Raises ValueError for an unknown name or a bad value."""
        known = [*rules, "Other", *_SWITCHES]
        if name not in known:
            raise ValueError(f"unknown rule {name}{suggestion(name, known)}")
        try:
            number = float(value) if isinstance(value, str | int | float) else -1
        except ValueError:
            number = -1
        if name in _SWITCHES:
            if number not in (0, 1):
                raise ValueError(f"{name} must be 0 or 1, not {value}")
            switches = {"Length": self.length, "Lemma": self.lemma, "Nested": self.nested}
            return Standard(
                self.thresholds, self.other, *(switches | {name: bool(number)}).values()
            )
        if not 0 <= number <= 1:
            raise ValueError(f"{name} must be a number from 0 to 1, not {value}")
        if name == "Other":
            return replace(self, other=number)
        return replace(self, thresholds={**self.thresholds, name: number})


def built_in_names() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.txt"))


def load_standard(
    source: Source, settings: Settings | None, rules: Collection[str], encoding: str | None = None
) -> Standard:
    standard = _read(_locate(source, Path()), rules, (), encoding)
    for name, value in (settings or {}).items():
        try:
            standard = standard.changed(name, value, rules)
        except ValueError as error:
            raise AnalyzerError(str(error)) from None
    return standard


def _locate(source: Source, folder: Path) -> Path:
    names = built_in_names()
    if source in names:
        return FOLDER / f"{source}.txt"
    if not os.path.exists(folder / source):  # noqa: PTH110 (this one never raises)
        hint = suggestion(str(source), names) or f" (choose a file or {', '.join(names)})"
        raise AnalyzerError(f"unknown standard {source}{hint}")
    return folder / source


def _read(
    path: Path, rules: Collection[str], readers: tuple[Path, ...], encoding: str | None
) -> Standard:
    if path.resolve() in readers:
        raise AnalyzerError(f"{path}: the standard is its own Base")
    standard, is_first = Standard(other=LATTICE_CUT), True
    for place, fields in read_records(path, None if path.parent == FOLDER else encoding):
        left, equals, value = (text.strip() for text in " ".join(fields).partition("="))
        try:
            if not (left and equals and value):
                raise ValueError("expected Rule = value")
            if left == "Format":
                if value != str(FORMAT):
                    raise ValueError(f"format {value}, but this release reads format {FORMAT}")
                continue
            if left == "Base":
                if not is_first:
                    raise ValueError("Base must come before the parameters")
                standard = _read(
                    _locate(value, path.parent), rules, (*readers, path.resolve()), encoding
                )
            else:
                # A built-in standard also serves older rule folders, which lack some names.
                names = left.split()
                for name in names:
                    standard = standard.changed(
                        name, value, names if path.parent == FOLDER else rules
                    )
        except (ValueError, AnalyzerError) as error:
            raise AnalyzerError(f"{place}: {error}") from None
        is_first = False
    return standard
