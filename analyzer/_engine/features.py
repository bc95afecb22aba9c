"""What the models look at, for training and analysis alike.

A feature is a hash; masked, it is the start of a row in a table of weights. Changing anything
here changes the meaning of a trained model, and needs a new model format version.
"""

from __future__ import annotations

import cython

from analyzer._engine.arrays import ints
from analyzer._engine.lattice import Lattice
from analyzer._engine.text import Text

if not cython.compiled:
    from analyzer._engine.codes import (
        BAND_MASK,
        CEDICT_SHIFT,
        CHARACTER_FEATURES,
        DICTIONARY_SHIFT,
        DIGIT,
        EVIDENCE_MASK,
        EVIDENCE_SHIFT,
        JOINER,
        LETTER,
        LETTERS,
        MAX_PROPOSAL,
        MAX_UNITS,
        NONE,
        NUMERAL,
        SPAN_FEATURES,
        SPLIT_SHIFT,
        TAG_FEATURES,
        TAG_MASK,
        URL,
        mix,
    )


def word_key(text: Text, start: int, end: int) -> int:
    key = 0
    for unit in range(start, end):
        key = mix(key, text.symbol[unit])
    return key


class Features:
    def __init__(self, text: Text, lattice: Lattice) -> None:
        self.text, self.lattice = text, lattice
        self.rows = ints(max(CHARACTER_FEATURES, SPAN_FEATURES, TAG_FEATURES))

        # Indexed by position + 2, so that a window may hang over either end of the sentence.
        self.symbol = ints(MAX_UNITS + 5)
        self.kind = ints(MAX_UNITS + 5)
        self.unigram = ints(MAX_UNITS + 5)
        self.bigram = ints(MAX_UNITS + 5)

        # The longest listed word of several units that starts at, ends at or passes each unit.
        self.starting = ints(MAX_UNITS)
        self.ending = ints(MAX_UNITS)
        self.passing = ints(MAX_UNITS)

        self.reach = ints(MAX_UNITS + 1)  # the longest unlisted word that may start here
        self.short_edges = ints(MAX_UNITS * MAX_PROPOSAL)

    def prepare(self) -> None:
        size = self.text.size
        for i in range(size + 5):
            inside = 2 <= i < size + 2
            self.symbol[i] = self.text.symbol[i - 2] if inside else 0
            self.kind[i] = min(self.text.kind[i - 2], JOINER + 1) if inside else JOINER + 2
            self.unigram[i] = mix(1, self.symbol[i])
        for i in range(size + 4):
            self.bigram[i] = mix(self.unigram[i], self.symbol[i + 1])

        self.reach[size] = 0
        for unit in range(size - 1, -1, -1):
            self.starting[unit] = self.ending[unit] = self.passing[unit] = NONE
            self.reach[unit] = 1
            joins = unit + 1 < size and not self.text.spaced[unit + 1]
            if joins and self.may_join(unit) and self.may_join(unit + 1):
                self.reach[unit] = min(self.reach[unit + 1] + 1, MAX_PROPOSAL)
        for i in range(size * MAX_PROPOSAL):
            self.short_edges[i] = NONE
        for edge in range(self.lattice.edges):
            self.index_edge(edge)

    def may_join(self, unit: int) -> bool:
        """Whether it may be in an unlisted word: no address, no 5kg, no dot outside a number."""
        if self.text.symbol[unit] == ord("."):
            before, after = self.kind[unit + 1], self.kind[unit + 3]
            return NUMERAL <= before <= DIGIT and NUMERAL <= after <= DIGIT
        if self.text.shape[unit] == LETTERS:
            return not ord("0") <= self.text.chars[self.text.first_char[unit]] <= ord("9")
        return self.text.kind[unit] <= JOINER and self.text.shape[unit] < URL

    def index_edge(self, edge: int) -> None:
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        length = end - start
        self.lattice.key[edge] = word_key(self.text, start, end)
        if length <= MAX_PROPOSAL:
            self.short_edges[start * MAX_PROPOSAL + length - 1] = edge
        if length == 1 or not self.lattice.classes[edge]:
            return
        if length > self.length(self.starting[start]):
            self.starting[start] = edge
        if length > self.length(self.ending[end - 1]):
            self.ending[end - 1] = edge
        for unit in range(start + 1, end - 1):
            if length > self.length(self.passing[unit]):
                self.passing[unit] = edge

    def edge_at(self, start: int, length: int) -> int:
        """The edge that lookup made for a span of up to MAX_PROPOSAL units, or NONE."""
        return self.short_edges[start * MAX_PROPOSAL + length - 1]

    def may_propose(self, start: int, end: int) -> bool:
        """Only digits and letters take a sign before them or a mark such as % after them."""
        if self.edge_at(start, end - start) != NONE:
            return False
        if self.kind[start + 2] == JOINER and self.kind[start + 3] != DIGIT:
            return False
        if self.kind[end + 1] == JOINER and not NUMERAL <= self.kind[end] <= LETTER:
            return False
        # A chain such as 2001-12-09 is one word or falls apart altogether.
        if self.is_link(start + 2) or self.is_link(end + 1):
            return False
        if self.is_link(start + 1) and self.is_link(start + 3):
            return False
        return not (self.is_link(end) and self.is_link(end + 2))

    def is_link(self, i: int) -> bool:
        return self.kind[i] == JOINER and self.kind[i - 1] == DIGIT and self.kind[i + 1] == DIGIT

    def length(self, edge: int) -> int:
        return 0 if edge == NONE else self.lattice.end[edge] - self.lattice.start[edge]

    def evidence(self, edge: int) -> int:
        return 0 if edge == NONE else (self.lattice.profile[edge] >> EVIDENCE_SHIFT) & EVIDENCE_MASK

    def corpus_view(self, edge: int) -> int:
        """A word's length, how often the corpus has it, and how often it cuts it up."""
        return min(self.length(edge), 5) * 64 + (self.evidence(edge) & 63)

    def dictionary_view(self, edge: int) -> int:
        evidence = self.evidence(edge)
        seen = 1 if evidence & BAND_MASK else 0
        return (min(self.length(edge), 5) * 32 + (evidence >> DICTIONARY_SHIFT)) * 2 + seen

    def tag_view(self, edge: int) -> int:
        if edge == NONE or not self.lattice.classes[edge]:
            return 0
        seen = 1 if self.evidence(edge) & BAND_MASK else 0
        return (min(self.length(edge), 5) * 64 + (self.lattice.profile[edge] & TAG_MASK)) * 2 + seen

    def of_character(self, unit: int) -> None:
        """Fill `rows` with rows of four weights: to begin, continue, end or be a word."""
        i = unit + 2
        for k in range(5):  # an n-gram's rows for all offsets share a cache line
            self.rows[k] = (self.unigram[unit + k] >> 1) + 4 * k
        for k in range(4):
            self.rows[5 + k] = (self.bigram[unit + k] >> 1) + 4 * k
        self.rows[9] = mix(self.bigram[i - 1], self.symbol[i + 1])
        self.rows[10] = mix(self.unigram[i - 1] ^ 1, self.symbol[i + 1])
        kinds = (self.kind[i - 1] * 8 + self.kind[i]) * 8 + self.kind[i + 1]
        self.rows[11] = mix(2, (self.kind[i - 2] * 512 + kinds) * 8 + self.kind[i + 2])
        self.rows[12] = mix(3, self.repeats(i) * 8 + self.kind[i])

        starting, ending, passing = self.starting[unit], self.ending[unit], self.passing[unit]
        self.rows[13] = mix(4, self.corpus_view(starting))
        self.rows[14] = mix(5, self.corpus_view(ending))
        self.rows[15] = mix(6, self.corpus_view(passing))
        self.rows[16] = mix(7, self.dictionary_view(starting))
        self.rows[17] = mix(8, self.dictionary_view(ending))
        self.rows[18] = mix(9, self.dictionary_view(passing) * 1024 + self.tag_view(passing))
        before = self.ending[unit - 1] if unit > 0 else NONE
        after = self.starting[unit + 1] if unit + 1 < self.text.size else NONE
        self.rows[19] = mix(self.unigram[i] ^ 2, self.tag_view(before))
        self.rows[20] = mix(self.unigram[i] ^ 3, self.tag_view(after))
        self.rows[21] = mix(10, self.tag_view(starting) * 1024 + self.tag_view(ending))
        lengths = min(self.length(starting), 3) * 4 + min(self.length(ending), 3)
        self.rows[22] = mix(self.unigram[i] ^ 4, lengths * 2 + (1 if passing != NONE else 0))

    def repeats(self, i: int) -> int:
        pattern = 0
        for k in range(i - 2, i + 2):
            pattern = pattern * 2 + (1 if self.symbol[k] == self.symbol[k + 1] else 0)
        for k in range(i - 2, i + 1):
            pattern = pattern * 2 + (1 if self.symbol[k] == self.symbol[k + 2] else 0)
        return pattern

    def of_span(self, start: int, end: int, edge: int) -> None:
        """Fill `rows` with single weights for a word; `edge` is NONE if lookup did not find it."""
        length = min(end - start, MAX_PROPOSAL)
        if edge != NONE and self.lattice.classes[edge]:
            evidence = self.evidence(edge)
            self.rows[0] = mix(11, self.corpus_view(edge))
            self.rows[1] = mix(12, self.dictionary_view(edge) * 8 + (evidence >> SPLIT_SHIFT & 7))
            self.rows[2] = mix(13, self.tag_view(edge) * 4 + (evidence >> CEDICT_SHIFT))
            # A rare word's own weight would only learn its few occurrences by heart.
            self.rows[3] = mix(14, self.lattice.key[edge] if evidence & BAND_MASK > 2 else 0)
            self.rows[4] = mix(self.unigram[end + 1] ^ 5, length * 2 + min(evidence & BAND_MASK, 1))
            return
        first, last = self.unigram[start + 2], self.unigram[end + 1]
        stem = tail = 0
        if 1 < length < 6:
            stem = self.tag_view(self.edge_at(start, length - 1))
            tail = self.tag_view(self.edge_at(start + 1, length - 1))
        self.rows[0] = mix(15, (length * 8 + self.kind[start + 2]) * 8 + self.kind[end + 1])
        self.rows[1] = (first >> 1) + 20 + min(length, 5)
        self.rows[2] = (last >> 1) + 26 + min(length, 5)
        self.rows[3] = mix(last ^ 6, 1 if stem else 0)
        self.rows[4] = mix(16, stem * 1024 + tail)

    def of_tag(self, edge: int) -> None:
        """Fill `rows` with rows of one weight per tag. The neighbours are the likeliest ones."""
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        before, after = self.lattice.best_before[start], self.lattice.best_after[end]
        earlier = NONE if before == NONE else self.lattice.best_before[self.lattice.start[before]]
        later = NONE if after == NONE else self.lattice.best_after[self.lattice.end[after]]
        word, length = self.lattice.key[edge], min(end - start, 5)
        own, left, right = self.tag_view(edge), self.tag_view(before), self.tag_view(after)
        left_word = 0 if before == NONE else self.lattice.key[before]
        right_word = 0 if after == NONE else self.lattice.key[after]
        classes = mix(self.lattice.classes[edge] >> 24, self.lattice.classes[edge] & 0xFFFFFF)
        band = self.evidence(edge) & BAND_MASK

        self.rows[0] = mix(21, word if band else 0)
        self.rows[1] = mix(22, own * 8 + band)
        self.rows[2] = mix(classes, own)
        self.rows[3] = mix(self.unigram[start + 2], length)
        self.rows[4] = mix(self.unigram[end + 1] ^ 1, length)
        self.rows[5] = mix(23, left_word)
        self.rows[6] = mix(24, right_word)
        self.rows[7] = mix(word, left_word)
        self.rows[8] = mix(word ^ 1, right_word)
        self.rows[9] = mix(word ^ 2, left)
        self.rows[10] = mix(word ^ 3, right)
        self.rows[11] = mix(left_word ^ 4, own)
        self.rows[12] = mix(right_word ^ 5, own)
        self.rows[13] = mix(25, (left * 1024 + right) * 1024 + own)
        self.rows[14] = mix(26, (self.tag_view(earlier) * 1024 + left) * 1024 + own)
        self.rows[15] = mix(27, (self.tag_view(later) * 1024 + right) * 1024 + own)
        self.rows[16] = mix(left_word ^ 6, self.tag_view(earlier))
        self.rows[17] = mix(right_word ^ 7, self.tag_view(later))
        self.rows[18] = mix(self.unigram[start + 1] ^ 2, length)
        self.rows[19] = mix(self.unigram[end + 2] ^ 3, length)
        shape = (self.kind[start + 2] * 8 + self.kind[end + 1]) * 8 + length
        self.rows[20] = mix(28, shape * 32 + (self.evidence(edge) >> DICTIONARY_SHIFT))
        self.rows[21] = mix(29, self.bigram[end] if length > 2 else self.repeats(start + 2))
