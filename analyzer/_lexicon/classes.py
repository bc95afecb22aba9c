"""Read lexicon/syntax/: the lexical class of each frequent noun and verb."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from analyzer._base.errors import AnalyzerError
from analyzer._base.files import HOME
from analyzer._base.records import read_records
from analyzer._lexicon.tags import tag_set


class LexicalClass(NamedTuple):
    name: str
    tags: list[str]
    words: list[str]


def class_files() -> list[Path]:
    return sorted((HOME / "lexicon" / "syntax").glob("*.txt"))


def read_classes() -> Iterator[LexicalClass]:
    for path in class_files():
        tags: list[str] = []
        for place, (name, *rest) in read_records(path):
            if name == "%tags" and set(rest) <= set(tag_set().names):
                tags = rest
            elif tags and rest[:1] == [":"]:
                yield LexicalClass(name, tags, rest[1:])
            else:
                raise AnalyzerError(f"{place}: expected %tags TAG..., and then class : WORD...")


@cache
def separable_verbs() -> frozenset[str]:
    return frozenset(w for own in read_classes() if own.name == "separable" for w in own.words)
