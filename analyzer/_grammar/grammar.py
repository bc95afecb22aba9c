"""A grammar as the rest of the package sees it."""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple

from analyzer._compiled import fingerprint, read_compiled, write_compiled
from analyzer._errors import AnalyzerError
from analyzer._grammar.relations import UniversalTags
from analyzer._lexicon.kinds import kind_files
from analyzer._tables import Tables

GOALS = ("sentence", "stretch")


class Step(NamedTuple):
    size: int  # one child or two
    head: int
    relation: str  # of the dependent to the head
    rule: str  # the one that this step completes, if any
    label: str
    inlined: bool  # an only child takes the place of its parent


class Grammar(NamedTuple):
    folder: Path
    steps: list[Step]
    symbols: dict[str, int]
    tables: Tables

    @property
    def goals(self) -> tuple[int, int]:
        return self.symbols[GOALS[0]], self.symbols[GOALS[1]]

    def universal_tags(self) -> UniversalTags:
        return UniversalTags(self.folder / "upos.txt")


def grammar_files(folder: Path) -> list[Path]:
    return [*folder.glob("*.lark"), *folder.glob("*.txt"), *kind_files()]


def load_grammar(folder: Path, characters: Tables, save: bool = False) -> Grammar:
    if not folder.is_dir():
        raise AnalyzerError(f"{folder}: no such grammar folder")
    sources = fingerprint(grammar_files(folder), characters)
    found: tuple[Any, Any] | None = None if save else read_compiled(folder, sources)
    if not found:
        from analyzer._grammar.compile import compile_grammar

        found = compile_grammar(folder, characters)
        if save:
            write_compiled(folder, sources, *found)
    tables, (steps, symbols) = found
    return Grammar(folder, list(map(Step._make, steps)), symbols, tables)
