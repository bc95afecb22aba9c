"""Read relations.txt and upos.txt, which tie the grammar to Universal Dependencies."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path

from analyzer._base.errors import AnalyzerError, suggestion
from analyzer._base.records import read_records

UNKNOWN_RELATION = "dep"
UNIVERSAL = """acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det
    discourse dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan
    parataxis punct reparandum vocative xcomp""".split()  # noqa: SIM905


def checked_relation(name: str, place: str) -> str:
    """Any subtype may follow a colon."""
    if name.partition(":")[0] not in UNIVERSAL:
        raise AnalyzerError(f"{place}: {name} is no UD relation{suggestion(name, UNIVERSAL)}")
    return name


class Relations:
    def __init__(self, path: Path) -> None:
        self.usual: dict[str, str] = {}  # by symbol
        self.linking: set[str] = set()
        self.marking: set[str] = set()
        self.shared: set[str] = set()
        self.balanced: set[str] = set()
        lists = {
            "%linking": self.linking,
            "%marking": self.marking,
            "%shared": self.shared,
            "%balanced": self.balanced,
        }
        for place, (name, *rest) in read_records(path) if path.exists() else ():
            if name in lists:
                lists[name].update(rest)
            elif rest[:1] == [":"]:
                self.usual |= dict.fromkeys(rest[1:], checked_relation(name, place))
            else:
                raise AnalyzerError(f"{place}: expected a relation, a lone ':' and then symbols")


class UniversalTags:
    def __init__(self, path: Path) -> None:
        self.by_tag: dict[str, str] = {}
        self.by_relation: dict[str, str] = {}
        self.tags: dict[str, list[str]] = defaultdict(list)  # all that fit each UPOS
        for place, (name, *rest) in read_records(path) if path.exists() else ():
            sign, *values = rest or [""]
            if sign not in (":", "~", "<"):
                raise AnalyzerError(f"{place}: expected a UPOS, then a lone ':', '~' or '<'")
            if sign != "~":
                (self.by_tag if sign == ":" else self.by_relation).update(
                    dict.fromkeys(values, name)
                )
            if sign != "<":
                self.tags[name] += values

    def of(self, tag: str, relation: str) -> str:
        return self.by_relation.get(relation) or self.by_tag.get(tag, "X")
