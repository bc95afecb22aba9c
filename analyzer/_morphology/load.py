"""Load a folder of word-formation rules: its stored tables if they are fresh, or else its text."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from analyzer._base.errors import AnalyzerError
from analyzer._base.stored import fingerprint, read_compiled, write_compiled
from analyzer._base.tables import Tables
from analyzer._morphology.rules import PreGrammar, WordRule


def rule_files(folder: Path) -> list[Path]:
    return [*folder.glob("*.rules"), folder / "categories.txt"]


def load_pre_grammar(
    folder: Path, characters: Tables, files: Sequence[Path] | None = None, save: bool = False
) -> PreGrammar:
    """`files` keeps only some of the folder's rules."""
    if not folder.is_dir():
        raise AnalyzerError(f"{folder}: no such folder of rules")
    sources = fingerprint(rule_files(folder), characters)
    found: tuple[Any, Any] | None = None
    if files is not None or save or not (found := read_compiled(folder, sources)):
        from analyzer._morphology.compile import compile_rules  # Lark is slow to import

        found = compile_rules(folder, characters, files)
        if save:
            write_compiled(folder, sources, *found)
    tables, (rules, categories, values, numerals, families) = found
    rules = list(map(WordRule._make, rules))
    return PreGrammar(folder, rules, categories, values, numerals, families, tables)
