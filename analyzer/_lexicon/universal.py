"""Read lexicon/universal.txt: what UD allows, and the functions of phrases."""

from __future__ import annotations

from functools import cache

from analyzer._base.errors import AnalyzerError
from analyzer._base.files import HOME
from analyzer._base.records import read_records


class Universal:
    def __init__(self) -> None:
        self.upos: dict[str, list[str]] = {}
        self.children: dict[str, list[str]] = {}
        self.following: dict[str, list[str]] = {}
        self.single: dict[str, list[str]] = {}  # each relation's group
        self.functions: dict[str, list[str]] = {}
        tables = {
            "upos": self.upos,
            "children": self.children,
            "following": self.following,
            "single": self.single,
            "function": self.functions,
        }
        for place, (kind, *fields) in read_records(HOME / "lexicon" / "universal.txt"):
            if kind not in tables or ":" not in fields:
                raise AnalyzerError(
                    f"{place}: expected {' or '.join(tables)}, relations and a lone ':'"
                )
            relations, values = fields[: fields.index(":")], fields[fields.index(":") + 1 :]
            tables[kind].update(dict.fromkeys(relations, values or relations))

    def function(self, relation: str) -> str | None:
        names = self.functions.get(relation) or self.functions.get(main_type(relation))
        return names[0] if names else None


def main_type(relation: str) -> str:
    return relation.partition(":")[0]


@cache
def universal() -> Universal:
    return Universal()
