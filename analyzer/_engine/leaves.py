"""What the parser knows of each token, worked out once for all the phrases that hold it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import cython

from analyzer._engine.arrays import ints
from analyzer._engine.class_models import ClassModels
from analyzer._engine.lattice import Lattice
from analyzer._engine.rules import Rules
from analyzer._engine.text import Text

if not cython.compiled:
    from analyzer._engine.codes import (
        AS_DEPENDENT,
        AS_FIRST,
        AS_HEAD,
        AS_LAST,
        AS_MARKER,
        BAND,
        BAND_MASK,
        CLASS_SET,
        ENDS_AT,
        EVIDENCE_SHIFT,
        FOREIGN,
        IS_CLASSIFIER,
        JOINER,
        KEPT,
        KIND,
        LEAF_SIZE,
        LEXEME,
        MAX_TAGS,
        MAX_TOKENS,
        MAX_UNITS,
        MAX_WORD,
        NAT,
        NONE,
        SLOTS,
        SPELLING,
        STARTS_AT,
        TAG,
        mix,
        prefetch,
    )
    from analyzer._engine.lexicon import probe


class Leaves:
    def __init__(
        self, text: Text, lattice: Lattice, rules: Rules, syntax: Mapping[str, Sequence[int]]
    ) -> None:
        self.text, self.lattice, self.rules = text, lattice, rules
        self.facts = syntax["facts"]  # a hash table: valency, and which classifiers fit
        self.pairs = syntax["pairs"]
        self.pairs_mask = len(self.pairs) - 1
        self.models = ClassModels(syntax)
        self.mask = len(syntax["syntax"]) - SLOTS - 1
        self.fields = ints(MAX_TOKENS * LEAF_SIZE)
        self.described = ints(MAX_TOKENS)

        # The likeliest neighbours of each position.
        self.tag_before = ints(MAX_UNITS + 1)
        self.tag_after = ints(MAX_UNITS + 1)
        self.context_before = ints(MAX_UNITS + 1)
        self.context_after = ints(MAX_UNITS + 1)
        self.next_word = ints(MAX_UNITS + 1)

    def begin(self) -> None:
        for token in range(self.lattice.tokens):
            self.described[token] = False
        for position in range(self.lattice.size + 1):
            before, after = self.lattice.best_before[position], self.lattice.best_after[position]
            self.tag_before[position] = self.likeliest_tag(before)
            self.tag_after[position] = self.likeliest_tag(after)
            self.context_before[position] = self.context(before, self.tag_before[position])
            self.context_after[position] = self.context(after, self.tag_after[position])
            self.next_word[position] = position + 1 if after == NONE else self.lattice.end[after]

    def context(self, edge: int, tag: int) -> int:
        """The word itself if it is among the commonest, or else its tag."""
        if tag < MAX_TAGS and self.lattice.profile[edge] >> EVIDENCE_SHIFT & BAND_MASK == BAND_MASK:
            return self.lattice.key[edge]
        return tag

    def likeliest_tag(self, edge: int) -> int:
        if edge == NONE:
            return MAX_TAGS
        if self.lattice.status[edge] != KEPT or not self.lattice.end_token[edge]:
            return MAX_TAGS + 1
        return self.lattice.token_tag[self.lattice.first_token[edge]]

    def anticipate(self, token: int) -> None:
        """Ask memory for what `describe` will look up."""
        key = self.lattice.head_key[self.lattice.token_edge[token]]
        word, mask = mix(key, self.lattice.token_tag[token]), len(self.facts) - 2
        prefetch(cython.address(self.rules.named_words[word & len(self.rules.named_words) - 2]))
        prefetch(cython.address(self.facts[word & mask]))
        prefetch(cython.address(self.facts[mix(key, MAX_TAGS) & mask]))

    def describe(self, token: int) -> None:
        if self.described[token]:
            return
        self.described[token] = True
        edge, tag = self.lattice.token_edge[token], self.lattice.token_tag[token]
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        key, derived = self.lattice.head_key[edge], self.lattice.form[edge] != NONE
        word = mix(key, tag)
        entry = probe(self.rules.named_words, mix(self.lattice.key[edge], tag))
        if entry == NONE and derived:
            entry = probe(self.rules.named_words, word)
        kind = 0 if entry == NONE else self.rules.kinds[entry]
        ending = mix(mix(0, self.text.symbol[end - 1]), tag)
        if not kind:
            kind = self.fact(word)  # its valency
        if not kind and end - start > 1:
            alike = probe(self.rules.named_words, ending)  # a compound is what its last part is
            kind = 0 if alike == NONE else self.rules.kinds[alike]
        band = self.lattice.profile[edge] >> EVIDENCE_SHIFT & BAND_MASK
        if not band and not derived and end - start > 1 and not self.lattice.origin[edge]:
            self.judge_unseen(edge)
        if band < 2 and not derived and entry == NONE and end - start > 1:
            word = ending ^ 1
        kind = mix(kind, tag)

        at = token * LEAF_SIZE
        self.fields[at + LEXEME], self.fields[at + TAG], self.fields[at + KIND] = word, tag, kind
        self.fields[at + SPELLING], self.fields[at + BAND] = key, band
        self.fields[at + CLASS_SET] = tag if entry == NONE else entry
        self.fields[at + IS_CLASSIFIER] = self.fact(mix(key, MAX_TAGS))
        self.fields[at + STARTS_AT], self.fields[at + ENDS_AT] = start, end

        # Rows of weights, with one for each step that the token may play this part in.
        self.fields[at + AS_HEAD] = mix(1, word) & self.mask
        self.fields[at + AS_HEAD + 1] = mix(2, tag * 4 + min(end - start, 3)) & self.mask
        self.fields[at + AS_HEAD + 2] = mix(3, kind) & self.mask
        self.fields[at + AS_DEPENDENT] = mix(4, word) & self.mask
        self.fields[at + AS_DEPENDENT + 1] = mix(5, tag * 4 + min(end - start, 3)) & self.mask
        self.fields[at + AS_DEPENDENT + 2] = mix(6, kind) & self.mask
        self.fields[at + AS_FIRST] = mix(7, self.context_before[start]) & self.mask
        self.fields[at + AS_LAST] = mix(8, self.context_after[end]) & self.mask
        self.fields[at + AS_MARKER] = mix(13, word) & self.mask
        self.fields[at + AS_MARKER + 1] = mix(14, word) & self.mask

    def judge_unseen(self, edge: int) -> None:
        """How much a word that the corpus lacks looks like a transliteration, and its ends."""
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        count = min(end - start, MAX_WORD)
        for i in range(count):
            self.models.elements[i] = self.text.symbol[start + i]
        foreign = max(0, min(self.models.score(FOREIGN, count) + 16 * NAT, 32 * NAT)) // (2 * NAT)
        listed = 1 if self.lattice.classes[edge] else 0
        self.lattice.origin[edge] = mix(foreign * 2 + listed, min(count, 4)) | 1
        self.lattice.build[edge] = mix(self.text.symbol[end - 1], listed)

    def company(self, left: int, right: int) -> int:
        """How often the corpus has two tokens side by side: 0 to 3."""
        one, other = (
            self.fields[left * LEAF_SIZE + SPELLING],
            self.fields[right * LEAF_SIZE + SPELLING],
        )
        key = mix(one, other)
        found = self.pairs[key & self.pairs_mask]
        return found & 3 if found >> 2 == key >> 25 else 0

    def fact(self, key: int) -> int:
        return max(0, probe(self.facts, key))

    def between(self, left: int, right: int) -> int:
        """How many words part two tokens, how many are marks, and how many are like either."""
        words = marks = like_left = like_right = 0
        position = self.fields[left * LEAF_SIZE + ENDS_AT]
        while position < self.fields[right * LEAF_SIZE + STARTS_AT]:
            tag = self.tag_after[position]
            words += 1
            marks += 1 if self.text.kind[position] > JOINER else 0
            like_left += 1 if tag == self.fields[left * LEAF_SIZE + TAG] else 0
            like_right += 1 if tag == self.fields[right * LEAF_SIZE + TAG] else 0
            position = self.next_word[position]
        distance = words if words < 5 else min(4 + words // 4, 7)
        return ((min(marks, 2) * 3 + min(like_left, 2)) * 3 + min(like_right, 2)) * 8 + distance
