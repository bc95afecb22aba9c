"""The pre-grammar as the rest of the package sees it."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from analyzer._base.tables import Tables, copied

CLASS_MODELS = ("organisation", "prefix", "suffix", "surname", "given", "foreign", "place")

# In templates: $0 is the whole word, $2 its second part, $2.last that part's last character,
# @2 the word's second character and @-1 its last.
REFERENCE = re.compile(r"\$(\d)(\.last)?|@(-?[1-9])")


class WordRule(NamedTuple):
    name: str
    example: str = ""
    category: int = -1
    pos: str = ""
    type: str = ""
    lemma: str = ""
    value: str = ""
    aspect: str = ""
    relation: str = "compound"  # of its other parts to its head
    head: int = -1
    weight: float = 0
    whole: bool = False  # the word has no parts to show
    length: bool = False  # subject to the Length parameter


COMPOUND = WordRule("Compound")  # a split that Lu's model makes and no rule accounts for


@dataclass(frozen=True)
class PreGrammar:
    folder: Path
    rules: list[WordRule]  # numbered as in the tables
    categories: list[str]
    values: dict[str, dict[str, str]]  # by category and word
    numerals: list[str]  # the categories whose values are digits and units
    families: list[list[str]]  # of tags
    tables: Tables

    def __reduce__(self) -> tuple[object, ...]:
        tables = {name: copied(table) for name, table in self.tables.items()}
        notes = self.rules, self.categories, self.values, self.numerals, self.families
        return PreGrammar, (self.folder, *notes, tables)

    def alike(self, tag: str, other: str) -> bool:
        return tag == other or any(tag in tags and other in tags for tags in self.families)

    def listed_value(self, category: int, word: str) -> str | None:
        return self.values.get(self.categories[category], {}).get(word) if category >= 0 else None

    def names(self) -> list[str]:
        """The rules that make nodes in word trees, and so have a resolution parameter."""
        first_term = self.tables["first_term"]
        branching = (r for i, r in enumerate(self.rules) if first_term[i + 1] - first_term[i] > 2)
        return list(dict.fromkeys(rule.name for rule in (*branching, COMPOUND)))
