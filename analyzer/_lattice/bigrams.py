"""Look-ups in the statistics of present-day words and word pairs, which come from libime.

The words are known only by their hashes. Costs and scores here are in eighths of a nat.
"""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence

import cython

from analyzer._base.hashing import hash_table, value_of
from analyzer._base.hints import prefetch
from analyzer._base.numbers import NONE

EIGHTHS = 8

# The fields of a word's entry, by their lowest bit. First comes its cost, or negated log chance.
BACKOFF_SHIFT = 8  # what an unlisted pair costs after it; 0 if it starts no pair
STARTS_LONGER = 1 << 14  # a mere start of longer words has this and nothing else
USUAL_TAG_SHIFT = 15  # one more than the tag that its neighbours suggest
CLUSTER_SHIFT = 21  # words with like neighbours share this number, from 1

# A pair has 11 bits of its hash, and 5 for its mutual information in half nats.
BUCKET = 8
LEAST_INFORMATION = -2 * EIGHTHS
LINK_CODES = 16


def cost_of(entry: int) -> int:
    """0 for a string that is no word."""
    return entry & 255


def backoff_of(entry: int) -> int:
    return entry >> BACKOFF_SHIFT & 63


def tag_code_of(entry: int) -> int:
    return entry >> USUAL_TAG_SHIFT & 63


def cluster_of(entry: int) -> int:
    return entry >> CLUSTER_SHIFT


def rarity_of(entry: int) -> int:
    """0 for no word, and from 1 for the commonest up to 7."""
    return max(1, min(cost_of(entry) // 12 - 3, 7)) if cost_of(entry) else 0


def fingerprint_of(pair: int) -> int:
    return max(1, pair >> 20)


class Bigrams:
    def __init__(self, tables: Mapping[str, Sequence[int]]) -> None:
        self.are_known = "bigrams" in tables  # an older model has none
        self.unigrams = tables["unigrams"] if self.are_known else hash_table({})
        self.pairs = tables["bigrams"] if self.are_known else array("H", [0] * BUCKET)
        self.buckets = len(self.pairs) // BUCKET - 1

    def entry(self, word: int) -> int:
        return value_of(self.unigrams, word)

    def anticipate_word(self, word: int) -> None:
        if cython.compiled:
            prefetch(cython.address(self.unigrams[word & len(self.unigrams) - 2]))

    def anticipate_pair(self, pair: int) -> None:
        if cython.compiled:
            prefetch(cython.address(self.pairs[(pair & self.buckets) * BUCKET]))

    def level(self, pair: int) -> int:
        """The pair's five bits, or NONE if it is not listed."""
        first, wanted, found = (pair & self.buckets) * BUCKET, fingerprint_of(pair), NONE
        for slot in range(first, first + BUCKET):
            found = self.pairs[slot] & 31 if self.pairs[slot] >> 5 == wanted else found
        return found


def link_score(left: int, level: int) -> int:
    return -backoff_of(left) if level == NONE else LEAST_INFORMATION + level * EIGHTHS // 2


def link_code(left: int, right: int, level: int) -> int:
    """0 if a word is unknown; up to 5 by how odd it is that they never meet; then by affinity."""
    if not cost_of(left) or not cost_of(right):
        return 0
    if level == NONE:
        return 1 + max(0, min((26 * EIGHTHS - cost_of(left) - cost_of(right)) // 24, 4))
    return 6 + min(level >> 1, LINK_CODES - 7)
