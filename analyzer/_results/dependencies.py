"""A reading as Universal Dependencies between the standard's words."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from analyzer._parser.grammar.relations import UNKNOWN_RELATION, UniversalTags
from analyzer._results.readings import Reading
from analyzer._results.trees import Tree
from analyzer._results.words import Word


class Dependent(NamedTuple):
    word: Word
    upos: str
    head: int  # counted from 1; 0 for the root
    relation: str


def dependents(reading: Reading, upos: UniversalTags) -> Iterator[Dependent]:
    words = list(reading.tree.leaves())
    numbers = {word.start: number for number, word in enumerate(words, 1)}
    arcs: dict[int, tuple[int, str]] = {}

    def attach_parts(node: Tree | Word) -> int:
        """Return the number of the node's head word."""
        if isinstance(node, Word):
            return numbers[node.start]
        assert node.word
        heads = list(map(attach_parts, node.children))
        rule = node.word._structure.rules[-1]
        head = heads[0] if rule.relation.startswith("flat") else heads[node.head]
        arcs.update({part: (head, rule.relation) for part in heads if part != head})
        return head

    heads = list(map(attach_parts, reading._word_nodes()))
    for word_number, (head, relation) in zip(heads, reading._arcs(), strict=True):
        arcs[word_number] = (heads[head] if head >= 0 else 0, relation)

    for number, word in enumerate(words, 1):
        head, relation = arcs[number]
        tag = upos.of(word._tag, relation)
        if tag == "PUNCT" and (
            relation == UNKNOWN_RELATION or relation.startswith(("flat", "comp"))
        ):
            relation = "punct"
        yield Dependent(word, tag, head, relation)
