"""An entry as the layers store it, and its way to and from a trie."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from analyzer._base.numbers import NONE
from analyzer._lexicon.profile import (
    ALL_FLAGS,
    CEDICT_SHIFT,
    CORPUS_SHIFT,
    DICTIONARY_SHIFT,
    HAS_NEW_TAG,
    IS_ATOMIC,
    IS_CURATED,
    IS_REMOVED,
    LISTS_SHIFT,
    SPLIT_SHIFT,
    WEB_SHIFT,
    cedict_class,
    commonest_tag,
    corpus_band,
    dictionary_band,
    lists_of,
    split_band,
    web_band,
)
from analyzer._lexicon.tags import tag_set
from analyzer._lexicon.trie import (
    CONDITION_CODES,
    LEFT_COND1,
    LEFT_COND2,
    RIGHT_COND1,
    RIGHT_COND2,
    Trie,
)

CONDITIONS = {
    "LeftCond1": LEFT_COND1,
    "RightCond1": RIGHT_COND1,
    "LeftCond2": LEFT_COND2,
    "RightCond2": RIGHT_COND2,
}
TRIE_TABLES = (
    *("label", "first_child", "classes", "profile", "frequency"),
    *("first_condition", "conditions"),
)


class Bands(NamedTuple):
    """The evidence that a string is a word (see profile.py)."""

    corpus: int = 0
    split: int = 0
    dictionary: int = 0
    cedict: int = 0
    web: int = 0
    lists: int = 0


@dataclass(slots=True)
class Record:
    word: str  # normalised
    tags: list[str]  # the commonest first
    frequency: int = 1  # in 100 million words
    bands: Bands = field(default_factory=Bands)
    flags: int = 0
    conditions: Mapping[str, str] = field(default_factory=dict)  # characters, by list

    def profile(self) -> int:
        corpus, split, dictionary, cedict, web, lists = self.bands
        return (
            tag_set().numbers[self.tags[0]]
            | corpus << CORPUS_SHIFT
            | split << SPLIT_SHIFT
            | dictionary << DICTIONARY_SHIFT
            | cedict << CEDICT_SHIFT
            | web << WEB_SHIFT
            | lists << LISTS_SHIFT
            | self.flags
        )

    def set_tags(self, tags: Iterable[str]) -> None:
        """These and no others, whatever the tagger would like."""
        known, self.tags = self.tags, list(dict.fromkeys(tags))
        self.flags = self.flags & ~IS_REMOVED | IS_CURATED
        if not set(self.tags) <= set(known):
            self.flags |= HAS_NEW_TAG

    def set_atomic(self, atomic: bool) -> None:
        self.flags = self.flags & ~IS_ATOMIC | atomic * IS_ATOMIC

    def set_condition(self, name: str, characters: str) -> None:
        """A character is in one list at most on each side."""
        others = {
            other: "".join(c for c in listed if c not in characters or other[:-1] != name[:-1])
            for other, listed in self.conditions.items()
        }
        self.conditions = others | {name: characters}


def packed_conditions(conditions: Mapping[str, str]) -> list[int]:
    return sorted(
        ord(character) * CONDITION_CODES + CONDITIONS[name]
        for name, characters in conditions.items()
        for character in characters
    )


def compile_records(records: Iterable[Record]) -> dict[str, array[int]]:
    by_word = {record.word: record for record in records}
    prefixes = {word[:length] for word in by_word for length in range(1, len(word) + 1)}
    nodes = ["", *sorted(sorted(prefixes), key=len)]
    children = Counter(node[:-1] for node in nodes[1:])

    tags, profile, frequency = array("q"), array("i"), array("i")
    first_condition, conditions = array("i"), array("i")
    for record in map(by_word.get, nodes):
        first_condition.append(len(conditions))
        tags.append(tag_set().mask(record.tags) if record else 0)
        frequency.append(record.frequency if record else 0)
        profile.append(record.profile() if record else 0)
        if record and record.conditions:
            conditions.extend(packed_conditions(record.conditions))
    first_condition.append(len(conditions))
    labels = array("i", [0, *(ord(node[-1]) for node in nodes[1:])])
    first_child = array("i", accumulate((children[node] for node in nodes), initial=1))
    tables = labels, first_child, tags, profile, frequency, first_condition, conditions
    return dict(zip(TRIE_TABLES, tables, strict=True))


def read_record(trie: Trie, word: str) -> Record | None:
    node = trie.find(word)
    return None if node == NONE else _record_at(trie, node, word)


def all_words(trie: Trie) -> Iterator[str]:
    first_child, label, tags = trie.first_child, trie.label, trie.tags
    prefixes = [""]  # in the order of the nodes
    for node, prefix in enumerate(prefixes):
        children = range(first_child[node], first_child[node + 1])
        prefixes += [prefix + chr(label[child]) for child in children]
        if tags[node]:
            yield prefix


def all_records(trie: Trie) -> Iterator[Record]:
    return (_record_at(trie, trie.find(word), word) for word in all_words(trie))


def _record_at(trie: Trie, node: int, word: str) -> Record:
    profile = trie.profile[node]
    conditions: dict[str, str] = {}
    for i in range(trie.first_condition[node], trie.first_condition[node + 1]):
        character, code = divmod(trie.conditions[i], CONDITION_CODES)
        name = list(CONDITIONS)[code - LEFT_COND1]
        conditions[name] = conditions.get(name, "") + chr(character)
    tags = list(_tags(trie.tags[node], commonest_tag(profile)))
    fields = corpus_band, split_band, dictionary_band, cedict_class, web_band, lists_of
    bands = Bands(*(read(profile) for read in fields))
    return Record(word, tags, trie.frequency[node], bands, profile & ALL_FLAGS, conditions)


@cache
def _tags(mask: int, commonest: int) -> list[str]:
    return sorted(tag_set().unmask(mask), key=lambda tag: tag != tag_set().names[commonest])


def with_changes(
    tables: Mapping[str, array[int]], changes: Mapping[str, Record | None]
) -> dict[str, array[int]]:
    """Quicker than compiling anew, for words that are all in the trie. None takes one out."""
    trie, tags, profile = Trie(tables), tables["classes"][:], tables["profile"][:]
    for word, record in changes.items():
        node = trie.find(word)
        tags[node] = tag_set().mask(record.tags) if record else 0
        profile[node] = record.profile() if record else 0
    return {**tables, "classes": tags, "profile": profile}
