"""Read classes.txt: which terminals of the grammar a tagged word counts as."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from analyzer._errors import AnalyzerError, suggestion
from analyzer._files import read_records
from analyzer._lexicon.kinds import read_kinds
from analyzer._lexicon.tags import tag_set

_CLASS_NAME = re.compile("[A-Z][A-Z0-9_]*")


class WordClasses:
    def __init__(self, path: Path) -> None:
        self.kinds = list(read_kinds())
        self.names: dict[str, None] = {}  # in order
        self.by_tag: dict[str, list[str]] = {tag: [] for tag in tag_set().names}
        self._by_word: dict[tuple[str, str], list[str]] = defaultdict(list)
        self._exclusive: set[tuple[str, str]] = set()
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
