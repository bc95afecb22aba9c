"""How present-day usage would divide the sentence, as evidence for the lattice's weights.

The bigram model has its own words and its own grain, so it does not score our paths. It divides
the sentence by itself, and says how sure it is of each cut and each word. In 我马上到 it is sure
that 马上 is one word, because 马上 到 is a common pair. Training finds what that is worth.
"""

from __future__ import annotations

from array import array

from analyzer._base.arrays import ints
from analyzer._base.characters import NUMERAL
from analyzer._base.hashing import mix
from analyzer._base.numbers import IMPOSSIBLE, NONE
from analyzer._lattice.bigrams import (
    EIGHTHS,
    STARTS_LONGER,
    Bigrams,
    backoff_of,
    cost_of,
    link_code,
    link_score,
)
from analyzer._text.text import MAX_UNITS, Text

LONGEST_USED = 8  # units in one of its words
UNKNOWN_COST = 17 * EIGHTHS

# Its verdict on a position runs from 0, sure that a word passes, to 15, sure of a cut.
FIRST_CUT = 8
NOTHING_PASSES = 16
NOT_BETWEEN_HAN = 17
VERDICTS = 18
NO_SUCH_WORD = 9  # in place of its doubt about a word


class Usage:
    def __init__(self, text: Text, bigrams: Bigrams) -> None:
        self.text, self.bigrams = text, bigrams
        most = MAX_UNITS * LONGEST_USED
        self.first = ints(MAX_UNITS + 1)  # the words from a position are adjacent, shortest first
        self.last_ending = ints(MAX_UNITS + 1)  # those up to it are chained through `earlier`
        self.earlier = ints(most)
        self.end = ints(most)
        self.key = ints(most)
        self.entry = ints(most)
        self.forward = ints(most)  # the best score up to its end, and from there on
        self.backward = ints(most)
        self.best_link = ints(most)  # to the word before it on that path
        self.pair = ints(most * LONGEST_USED)  # each pair's hash, and later its score
        self.pairs = self.best = 0
        self.cut_gap = ints(MAX_UNITS + 1)
        self.join_gap = ints(MAX_UNITS + 1)
        # Gaps in half nats, in eight bands that widen.
        limits = 2, 4, 7, 10, 14, 20, 28
        self.bands = array("i", [sum(gap >= limit for limit in limits) for gap in range(29)])

        # The results, by position.
        self.verdict = ints(MAX_UNITS + 1)
        self.link = ints(MAX_UNITS + 1)  # the `link_code` of the best two words that meet there
        self.covering = ints(MAX_UNITS + 1)  # the entry of the best path's word over the unit
        self.place = ints(MAX_UNITS + 1)  # that word's length, and whether it starts or ends here

    def run(self) -> None:
        self.find_words()
        self.score_forward()
        self.score_backward()
        self.judge()

    def find_words(self) -> None:
        size, word = self.text.size, 0
        for start in range(size):
            key = mix(0, self.text.symbol[start])
            self.bigrams.anticipate_word(key)
            if start + 1 < size:
                self.bigrams.anticipate_word(mix(key, self.text.symbol[start + 1]))
            self.last_ending[start + 1] = NONE
        self.last_ending[0] = NONE
        for start in range(size):
            self.first[start], key = word, 0
            for end in range(start + 1, min(start + LONGEST_USED, size) + 1):
                key = mix(key, self.text.symbol[end - 1])
                entry = self.bigrams.entry(key)
                if cost_of(entry) or end == start + 1:
                    self.end[word], self.key[word], self.entry[word] = end, key, entry
                    self.earlier[word], self.last_ending[end] = self.last_ending[end], word
                    word += 1
                if not entry & STARTS_LONGER or end == size or self.text.spaced[end]:
                    break
        self.first[size] = word

    def cost(self, word: int) -> int:
        return cost_of(self.entry[word]) or UNKNOWN_COST

    def hash_pairs(self) -> None:
        """All of them first, so that memory fetches them together."""
        pair = 0
        for position in range(1, self.text.size):
            for word in range(self.first[position], self.first[position + 1]):
                before = self.last_ending[position]
                while before != NONE:
                    self.pair[pair] = NONE
                    if backoff_of(self.entry[before]) and cost_of(self.entry[word]):
                        self.pair[pair] = mix(self.key[before], self.key[word])
                        self.bigrams.anticipate_pair(self.pair[pair])
                    pair += 1
                    before = self.earlier[before]

    def score_forward(self) -> None:
        self.hash_pairs()
        pair = 0
        for position in range(self.text.size):
            for word in range(self.first[position], self.first[position + 1]):
                best, link = IMPOSSIBLE if position else 0, 0
                before = self.last_ending[position]
                while before != NONE:
                    level, score = NONE, 0
                    if self.pair[pair] != NONE:
                        level = self.bigrams.level(self.pair[pair])
                        score = link_score(self.entry[before], level)
                    self.pair[pair] = score
                    if self.forward[before] + score > best:
                        best = self.forward[before] + score
                        link = link_code(self.entry[before], self.entry[word], level)
                    pair += 1
                    before = self.earlier[before]
                self.forward[word], self.best_link[word] = best - self.cost(word), link
                self.backward[word] = 0 if self.end[word] == self.text.size else IMPOSSIBLE
        self.pairs = pair

    def score_backward(self) -> None:
        pair, self.best = self.pairs, IMPOSSIBLE
        for position in range(self.text.size - 1, 0, -1):
            ending, before = 0, self.last_ending[position]
            while before != NONE:
                ending, before = ending + 1, self.earlier[before]
            for word in range(self.first[position + 1] - 1, self.first[position] - 1, -1):
                pair -= ending
                before, onward = self.last_ending[position], self.backward[word] - self.cost(word)
                for i in range(pair, pair + ending):
                    self.backward[before] = max(self.backward[before], onward + self.pair[i])
                    before = self.earlier[before]
        for word in range(self.first[min(1, self.text.size)]):
            self.best = max(self.best, self.forward[word] + self.backward[word])

    def gap(self, word: int) -> int:
        return self.best - self.forward[word] - self.backward[word]

    def band(self, gap: int) -> int:
        return self.bands[min(gap >> 2, 28)]

    def judge(self) -> None:
        size, reached = self.text.size, 0
        for position in range(size + 1):
            self.cut_gap[position] = self.join_gap[position] = -IMPOSSIBLE
        for start in range(size):
            likeliest = self.first[start]
            for word in range(self.first[start], self.first[start + 1]):
                gap = self.gap(word)
                if gap < self.cut_gap[start]:
                    self.cut_gap[start], likeliest = gap, word
                for position in range(start + 1, self.end[word]):
                    self.join_gap[position] = min(self.join_gap[position], gap)
            self.link[start] = self.best_link[likeliest]
            self.verdict[start] = self.verdict_at(start)
            if start == reached:
                reached = self.end[likeliest]
                for unit in range(start, reached):
                    ends = 2 * (unit == start) + (unit == reached - 1)
                    self.covering[unit] = self.entry[likeliest]
                    self.place[unit] = min(reached - start, 4) * 4 + ends
        self.verdict[size], self.link[size] = NOT_BETWEEN_HAN, 0

    def verdict_at(self, position: int) -> int:
        if not position or max(self.text.kind[position - 1], self.text.kind[position]) > NUMERAL:
            return NOT_BETWEEN_HAN
        if self.join_gap[position] == -IMPOSSIBLE:
            return NOTHING_PASSES
        if self.cut_gap[position]:
            return FIRST_CUT - 1 - self.band(self.cut_gap[position])
        return FIRST_CUT + self.band(self.join_gap[position])

    def find(self, start: int, end: int) -> int:
        for word in range(self.first[start], self.first[start + 1]):
            if self.end[word] == end:
                return word
        return NONE

    def entry_at(self, start: int, end: int) -> int:
        word = self.find(start, end)
        return 0 if word == NONE else self.entry[word]

    def doubt(self, word: int) -> int:
        """0 for a word of its best path, and up to 8 by its gap."""
        if word == NONE:
            return NO_SUCH_WORD
        return 1 + self.band(self.gap(word)) if self.gap(word) else 0
