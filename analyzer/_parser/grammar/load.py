"""Load a grammar: its stored tables if they are fresh, or else its text."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product
from pathlib import Path
from typing import Any

from analyzer._base.errors import AnalyzerError
from analyzer._base.stored import fingerprint, read_compiled, write_compiled
from analyzer._base.tables import Tables, copied
from analyzer._lexicon.classes import class_files
from analyzer._lexicon.profile import MAX_TAGS
from analyzer._lexicon.tags import tag_set
from analyzer._parser.grammar.classes import WordClasses
from analyzer._parser.grammar.compiled import Grammar, Step, name_key


def grammar_files(folder: Path) -> list[Path]:
    return [*folder.glob("*.lark"), *folder.glob("*.txt"), *class_files()]


def load_grammar(folder: Path, characters: Tables, save: bool = False) -> Grammar:
    if not folder.is_dir():
        raise AnalyzerError(f"{folder}: no such grammar folder")
    sources = fingerprint(grammar_files(folder), characters)
    found: tuple[Any, Any] | None = None if save else read_compiled(folder, sources)
    if not found:
        from analyzer._parser.grammar.compile import compile_grammar  # Lark is slow to import

        found = compile_grammar(folder, characters)
        if save:
            write_compiled(folder, sources, *found)
    tables, (steps, symbols) = found
    return Grammar(folder, list(map(Step._make, steps)), symbols, tables)


def tables_with(class_sets: Iterable[str], classes: WordClasses, grammar: Grammar) -> Tables:
    """The grammar's entries for word classes, and then those for the user's sets of classes."""
    tables = {name: copied(grammar.tables[name]) for name in ("first_class", "classes", "kinds")}
    for names, tag in product(class_sets, (tag_set().names + [""] * MAX_TAGS)[:MAX_TAGS]):
        terminals, lexical = classes.resolve(names.split(), tag) if tag else ((), "")
        tables["classes"].extend(sorted(grammar.symbols[name] for name in terminals))
        tables["first_class"].append(len(tables["classes"]))
        tables["kinds"].append(name_key(lexical) if lexical else 0)
    return tables
