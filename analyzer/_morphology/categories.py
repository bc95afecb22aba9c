"""Read categories.txt."""

from __future__ import annotations

import re
from pathlib import Path

from analyzer._base.errors import AnalyzerError, suggestion
from analyzer._base.records import read_records
from analyzer._lexicon.tags import tag_set

# In the order of their
BUILT_IN = (
    "Word",
    "Common",
    "Char",
    "Digits",
    "Decimal",
    "Clock",
    "Ratio",
    "Letters",
    "Url",
    "Email",
)
_NAME = re.compile(r"[A-Z]\w*")


def tag_mask(tags: list[str], place: str) -> int:
    for tag in tags:
        if tag not in tag_set().numbers:
            raise AnalyzerError(f"{place}: unknown tag {tag}{suggestion(tag, tag_set().names)}")
    return tag_set().mask(tags)


class Categories:
    def __init__(self, path: Path) -> None:
        self.numbers = {name: number for number, name in enumerate(BUILT_IN)}
        self.tags: dict[str, int] = {}
        self.members: dict[str, dict[str, int]] = {}  # by word: the tags needed, by category
        self.values: dict[str, dict[str, str]] = {}  # by category and word
        self.opened_tags = 0
        self.families: list[list[str]] = []
        self.numerals: list[str] = []
        for place, fields in read_records(path):
            if fields[0] == "%open":
                self.opened_tags |= tag_mask(fields[1:], place)
            elif fields[0] == "%alike":
                self.families.append(tag_set().unmask(tag_mask(fields[1:], place)))
            elif fields[0] == "%numerals":
                for name in fields[1:]:
                    if not all(map(str.isdecimal, self.values.get(name, {"": ""}).values())):
                        raise AnalyzerError(f"{place}: {name} is not a list of numbers above")
                self.numerals += fields[1:]
            else:
                self._read(place, fields)

    def _read(self, place: str, fields: list[str]) -> None:
        if len(fields) < 3 or fields[1] != ":" or not _NAME.fullmatch(fields[0]):
            raise AnalyzerError(f"{place}: expected a Category, a lone ':' and then tags or words")
        name, _, *rest = fields
        if name in BUILT_IN:
            raise AnalyzerError(f"{place}: {name} is built in")
        self.declare(name)
        if "=" not in rest:
            self.tags[name] = self.tags.get(name, 0) | tag_mask(rest, place)
            return
        sign = rest.index("=")
        tags = tag_mask(rest[:sign], place)
        for field in rest[sign + 1 :]:
            word, colon, value = field[1:].partition(":")
            self.add_member(name, field[0] + word, tags)
            if colon:
                self.values.setdefault(name, {})[field[0] + word] = value

    def declare(self, name: str) -> int:
        return self.numbers.setdefault(name, len(self.numbers))

    def add_member(self, name: str, word: str, tags: int = 0) -> None:
        self.members.setdefault(word, {})[name] = tags
