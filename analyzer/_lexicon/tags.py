from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from analyzer._base.errors import AnalyzerError
from analyzer._base.files import HOME
from analyzer._base.records import read_records
from analyzer._lexicon.profile import MAX_TAGS


class TagSet:
    def __init__(self) -> None:
        self.names: list[str] = []
        self.aliases: dict[str, str] = {}
        self.conversions: dict[str, str] = {}
        self.classes: dict[str, str] = {}
        groups: dict[str, set[str]] = {}
        self.proper = groups["%proper"] = set[str]()
        self.foreign = groups["%foreign"] = set[str]()
        self.nominal = groups["%nominal"] = set[str]()
        self.modifying = groups["%modifying"] = set[str]()
        self.marking = groups["%marking"] = set[str]()
        self.namelike = groups["%namelike"] = set[str]()
        self.breaking = groups["%breaking"] = set[str]()
        self.unrenamed = groups["%unrenamed"] = set[str]()
        masks = {"open": 0, "symbol": 0, "closed": 0}
        for place, (name, *fields) in read_records(HOME / "lexicon" / "tags.txt"):
            if name == "%converts" and len(fields) == 2:
                self.conversions[fields[0]] = fields[1]
                continue
            if name == "%class":
                self.classes |= dict.fromkeys(fields, fields[0])
                continue
            if name in groups:
                groups[name].update(fields)
                continue
            if not fields or fields[0] not in masks:
                raise AnalyzerError(f"{place}: expected open, closed or symbol after the tag")
            if len(self.names) == MAX_TAGS:
                raise AnalyzerError(f"{place}: there is room for only {MAX_TAGS} tags")
            masks[fields[0]] |= 1 << len(self.names)
            self.names.append(name)
            self.aliases = dict.fromkeys([name, *fields[1:]], name) | self.aliases
        self.open, self.symbol = masks["open"], masks["symbol"]
        self.numbers = {name: number for number, name in enumerate(self.names)}

    def mask(self, names: Iterable[str]) -> int:
        return sum({1 << self.numbers[name] for name in names})

    def unmask(self, mask: int) -> list[str]:
        return [name for number, name in enumerate(self.names) if mask >> number & 1]


@cache
def tag_set() -> TagSet:
    return TagSet()
