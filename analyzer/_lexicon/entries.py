"""Lexicon entries, to and from the trie that the engine reads."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import accumulate

from analyzer._engine import codes
from analyzer._engine.lexicon import Lexicon
from analyzer._lexicon.tags import tag_set

CONDITIONS = {
    "LeftCond1": codes.LEFT_COND1,
    "RightCond1": codes.RIGHT_COND1,
    "LeftCond2": codes.LEFT_COND2,
    "RightCond2": codes.RIGHT_COND2,
}


@dataclass(slots=True)
class Entry:
    word: str  # normalised
    tags: list[str]  # the commonest first
    frequency: int = 1  # in 100 million words
    evidence: int = 0  # for the model: see codes.py
    flags: int = 0
    conditions: Mapping[str, str] = field(default_factory=dict)  # characters, by list


def compile_entries(entries: Iterable[Entry]) -> dict[str, array[int]]:
    by_word = {entry.word: entry for entry in entries}
    prefixes = {word[:length] for word in by_word for length in range(1, len(word) + 1)}
    nodes = ["", *sorted(sorted(prefixes), key=len)]
    children = Counter(node[:-1] for node in nodes[1:])
    tags = tag_set()

    classes, profile, frequency = array("q"), array("i"), array("i")
    first_condition, conditions = array("i"), array("i")
    for node in nodes:
        entry = by_word.get(node)
        first_condition.append(len(conditions))
        classes.append(tags.mask(entry.tags) if entry else 0)
        frequency.append(entry.frequency if entry else 0)
        profile.append(
            tags.numbers[entry.tags[0]] | entry.evidence << codes.EVIDENCE_SHIFT | entry.flags
            if entry
            else 0
        )
        if entry and entry.conditions:
            conditions.extend(
                sorted(
                    ord(character) * 16 + CONDITIONS[name]
                    for name, characters in entry.conditions.items()
                    for character in characters
                )
            )
    first_condition.append(len(conditions))
    return {
        "label": array("i", [0, *(ord(node[-1]) for node in nodes[1:])]),
        "first_child": array("i", accumulate((children[node] for node in nodes), initial=1)),
        "classes": classes,
        "profile": profile,
        "frequency": frequency,
        "first_condition": first_condition,
        "conditions": conditions,
    }


def read_entry(lexicon: Lexicon, word: str) -> Entry | None:
    node = lexicon.find(word)
    return None if node == codes.NONE else _entry_at(lexicon, node, word)


def all_entries(lexicon: Lexicon) -> Iterator[Entry]:
    words = [""]  # in the order of the nodes
    for node, word in enumerate(words):
        children = range(lexicon.first_child[node], lexicon.first_child[node + 1])
        words += [word + chr(lexicon.label[child]) for child in children]
        if lexicon.classes[node]:
            yield _entry_at(lexicon, node, word)


def _entry_at(lexicon: Lexicon, node: int, word: str) -> Entry:
    profile = lexicon.profile[node]
    commonest = tag_set().names[profile & codes.TAG_MASK]
    tags = sorted(tag_set().unmask(lexicon.classes[node]), key=lambda tag: tag != commonest)
    packed = [
        lexicon.conditions[i]
        for i in range(lexicon.first_condition[node], lexicon.first_condition[node + 1])
    ]
    conditions = {
        name: characters
        for name, code in CONDITIONS.items()
        if (characters := "".join(chr(value // 16) for value in packed if value % 16 == code))
    }
    evidence = profile >> codes.EVIDENCE_SHIFT & codes.EVIDENCE_MASK
    flags = profile & -codes.IS_ATOMIC
    return Entry(word, tags, lexicon.frequency[node], evidence, flags, conditions)
