"""A reading as Universal Dependencies between the standard's words."""

from __future__ import annotations

from typing import NamedTuple

from analyzer._base.characters import normalise
from analyzer._base.numbers import NONE
from analyzer._parser.dependencies import Arc
from analyzer._parser.grammar.relations import UniversalTags
from analyzer._parser.label_features import Token
from analyzer._parser.labeller import Labeller
from analyzer._results.readings import Reading
from analyzer._results.trees import Tree
from analyzer._results.words import Word


class Dependent(NamedTuple):
    word: Word
    upos: str
    head: int  # counted from 1; 0 for the root
    relation: str


def dependents(reading: Reading, upos: UniversalTags, labeller: Labeller) -> list[Dependent]:
    tokens = tokens_of(reading, upos)
    return [
        Dependent(word, label, token.head + 1, relation)
        for word, token, (label, relation) in zip(
            reading.tree.leaves(), tokens, labeller.label(tokens), strict=True
        )
    ]


def tokens_of(reading: Reading, upos: UniversalTags) -> list[Token]:
    """With the relations that the grammar and the word-formation rules give."""
    words, characters = list(reading.tree.leaves()), reading._parse.morphology.model.tables
    numbers = {word.start: number for number, word in enumerate(words)}
    arcs: dict[int, Arc] = {}

    def attach_parts(node: Tree | Word, relation: str = "") -> int:
        """Return the number of the node's head word."""
        if isinstance(node, Word):
            return numbers[node.start]
        assert node.word
        heads, inner = (
            list(map(attach_parts, node.children)),
            node.word._structure.rules[-1].relation,
        )
        head = heads[0] if inner.startswith("flat") else heads[node.head]
        if inner == relation == "nummod":  # in 三本书 the number heads its classifier
            head, inner = heads[0], "clf"
        arcs.update({part: (head, inner) for part in heads if part != head})
        return head

    outer = reading._arcs()
    heads = [
        attach_parts(node, relation)
        for node, (_, relation) in zip(reading._word_nodes(), outer, strict=True)
    ]
    for number, (head, relation) in zip(heads, outer, strict=True):
        arcs[number] = (NONE if head == NONE else heads[head], relation)
    return [
        Token(normalise(word.text, characters), word._tag, upos.of(word._tag, arcs[i][1]), *arcs[i])
        for i, word in enumerate(words)
    ]
