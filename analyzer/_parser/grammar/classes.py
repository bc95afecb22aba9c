"""Read classes.txt: which terminals of the grammar a tagged word counts as."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path

from analyzer._base.errors import AnalyzerError, suggestion
from analyzer._base.records import read_records
from analyzer._lexicon.classes import read_classes
from analyzer._lexicon.tags import tag_set

_CLASS_NAME = re.compile("[A-Z][A-Z0-9_]*")


class WordClasses:
    def __init__(self, path: Path) -> None:
        self.kinds = list(read_classes())
        self.names: dict[str, None] = {}  # in order
        self.by_tag: dict[str, list[str]] = {tag: [] for tag in tag_set().names}
        self._by_word: dict[tuple[str, str], list[str]] = defaultdict(list)
        self._exclusive: set[tuple[str, str]] = set()
        self._by_kind: dict[tuple[str, str], list[str]] = defaultdict(list)  # through @name
        self._signs: dict[tuple[str, str], set[str]] = defaultdict(set)  # by class and tag
        self._named: dict[str, list[str]] = defaultdict(list)  # the classes that spell a word out
        for place, fields in read_records(path):
            self._add(place, fields)
        if missing := [tag for tag, names in self.by_tag.items() if not names]:
            raise AnalyzerError(f"{path}: every tag needs a class, but not {' '.join(missing)}")

    def _add(self, place: str, fields: list[str]) -> None:
        if len(fields) < 3 or fields[1] != ":" or not _CLASS_NAME.fullmatch(fields[0]):
            raise AnalyzerError(f"{place}: expected a CLASS in capitals, a lone ':' and then tags")
        name, _, *rest = fields
        sign = next((i for i, field in enumerate(rest) if field in ("=", "+")), len(rest))
        self.names[name] = None
        for tag in rest[:sign]:
            if tag not in self.by_tag:
                raise AnalyzerError(f"{place}: unknown tag {tag}{suggestion(tag, self.by_tag)}")
            if sign == len(rest):
                self.by_tag[tag].append(name)
            self._signs[name, tag].update(rest[sign : sign + 1])
            for member in rest[sign + 1 :]:
                (self._by_kind[member, tag] if member[0] == "@" else self._named[member]).append(
                    name
                )
            for word in self._words(place, rest[sign + 1 :]):
                self._by_word[word, tag].append(name)
                if rest[sign] == "=":
                    self._exclusive.add((word, tag))

    def _words(self, place: str, fields: list[str]) -> Iterator[str]:
        kinds = {f"@{kind.name}": kind.words for kind in self.kinds}
        for field in fields:
            if field[0] == "@" and len(field) > 1 and field not in kinds:
                raise AnalyzerError(f"{place}: unknown class {field}{suggestion(field, kinds)}")
            yield from kinds.get(field, [field])

    def by_word(self) -> dict[tuple[str, str], list[str]]:
        """All the classes of each named word and tag."""
        return {
            (word, tag): names + ([] if (word, tag) in self._exclusive else self.by_tag[tag])
            for (word, tag), names in self._by_word.items()
        }

    @cached_property
    def tags_by_class(self) -> dict[str, list[str]]:
        """For each class that an entry can have, lexical or the grammar's: the tags it needs."""
        tags = {kind.name: kind.tags for kind in self.kinds}
        for name, tag in self._signs:
            tags.setdefault(name, []).append(tag)
        return tags

    @cached_property
    def classes_by_word(self) -> dict[str, list[str]]:
        classes = defaultdict(list)
        for kind in self.kinds:
            for word in kind.words:
                classes[word].append(kind.name)
        return {
            word: list(dict.fromkeys(classes[word] + self._named.get(word, [])))
            for word in {*classes, *self._named}
        }

    def resolve(self, names: Iterable[str], tag: str) -> tuple[set[str], str]:
        """The terminals and the lexical class of a word with these classes and this tag."""
        fitting = [name for name in names if tag in self.tags_by_class.get(name, ())]
        lexical = [name for name in fitting if name not in self.names]
        terminals = {name for name in fitting if name in self.names}
        if not any(self._signs[name, tag] == {"="} for name in terminals):
            terminals.update(self.by_tag[tag])
        terminals.update(*(self._by_kind.get((f"@{name}", tag), ()) for name in lexical))
        return terminals, "".join(lexical[:1])
