"""The class models of Gao et al. (2003), and the weights of affixes.

A class model is a bigram model of names of one kind: over characters, or for organisations over
words, with the names among them reduced to their tags. Its scores are log ratios to ordinary text.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from analyzer._base.arrays import ints
from analyzer._base.hashing import mix, probe
from analyzer._base.numbers import NONE
from analyzer._lexicon.trie import MAX_WORD

# Class models and their special elements. Any other element is a character or a word's hash.
ORGANISATION = 0  # the one model over words
PREFIX = 1
SUFFIX = 2
FOREIGN = 5
EDGE_OF_NAME = 0
NO_CONTEXT = 1
UNSEEN = 2
NAME_CLASS = 3  # plus a tag


def pair_key(model: int, previous: int, element: int) -> int:
    return mix(mix(model, previous), element)


class ClassModels:
    def __init__(self, tables: Mapping[str, Sequence[int]]) -> None:
        self.scores = tables["class_scores"]  # a hash table of twice each score, so none is NONE
        self.name_tags = tables["name_tags"][0]
        self.elements = ints(MAX_WORD)

    def score(self, model: int, count: int) -> int:
        """The score of the first `count` of `elements`."""
        total, previous = 0, EDGE_OF_NAME
        for i in range(count + 1):
            element = self.elements[i] if i < count else EDGE_OF_NAME
            found = probe(self.scores, pair_key(model, previous, element))
            if found != NONE:
                total += found >> 1
            else:
                total += self.get(model, previous, UNSEEN, 0) + self.alone(model, element)
            previous = element
        return total

    def alone(self, model: int, element: int) -> int:
        return self.get(model, NO_CONTEXT, element, self.get(model, NO_CONTEXT, UNSEEN, 0))

    def get(self, model: int, previous: int, element: int, otherwise: int) -> int:
        found = probe(self.scores, pair_key(model, previous, element))
        return otherwise if found == NONE else found >> 1

    def score_string(self, model: int, string: str) -> int:
        count = min(len(string), MAX_WORD)
        for i in range(count):
            self.elements[i] = ord(string[i])
        return self.score(model, count)
