"""The learned part of a tree's score: rules in their context, and the affinities of words.

As in features.py, a change here changes the meaning of a trained model.
"""

from __future__ import annotations

from collections.abc import Sequence

import cython

from analyzer._engine.arrays import ints, longs
from analyzer._engine.items import Items
from analyzer._engine.lattice import Lattice
from analyzer._engine.leaves import Leaves
from analyzer._engine.rules import Rules

if not cython.compiled:
    from analyzer._engine.codes import (
        AS_DEPENDENT,
        AS_FIRST,
        AS_HEAD,
        AS_LAST,
        AS_MARKER,
        BAND,
        CACHED_PAIRS,
        ENDS_AT,
        GOVERNMENT,
        IS_CLASSIFIER,
        KIND,
        LEAF_SIZE,
        LEXEME,
        MAX_RECORD,
        MAX_TAGS,
        MAX_TOKENS,
        NAT,
        NONE,
        SEAM,
        SLOTS,
        SPELLING,
        STARTS_AT,
        TAG,
        TAG_MASK,
        mix,
    )


class Scorer:
    def __init__(self, leaves: Leaves, items: Items, weights: Sequence[int]) -> None:
        self.leaves, self.items, self.weights = leaves, items, weights
        self.lattice: Lattice = leaves.lattice
        self.rules: Rules = leaves.rules
        self.mask = leaves.mask

        # Many phrases share a pair of words.
        self.stamp = 1
        self.cached_key = longs(CACHED_PAIRS)
        self.cached_score = ints(CACHED_PAIRS)

        # For training: a list of the weights read, and a bonus for each right arc.
        self.recording = False
        self.recorded = self.arc_bonus = 0
        self.record = ints(MAX_RECORD)
        self.gold_head = ints(MAX_TOKENS)  # the unit at which the token's head starts
        self.gold_relation = ints(MAX_TOKENS)

    def forget(self) -> None:
        self.stamp += 1
        if self.stamp == 1 << 19:
            self.stamp = 1
            for i in range(CACHED_PAIRS):
                self.cached_key[i] = 0

    def at(self, index: int) -> int:
        if self.recording:
            self.record[self.recorded] = index
            self.recorded += 1
        return self.weights[index]

    def row(self, a: int, b: int, column: int) -> int:
        return self.at((mix(a, b) & self.mask) + column)

    def rows(self, a: int, b: int, column: int) -> int:
        """For one relation, and for any relation in the same direction."""
        start = mix(a, b) & self.mask
        return self.at(start + column) + self.at(start + (column & 1))

    def small(self, feature: int, value: int, column: int) -> int:
        """The same as `row` with a cheaper hash, for a value below 65,536."""
        product = feature * 0x10000 + value
        return self.at((product * 0x4F1BBCDD >> 9 & self.mask) + column)

    def of(self, token: int, field: int) -> int:
        return self.leaves.fields[token * LEAF_SIZE + field]

    def three(self, token: int, field: int, slot: int) -> int:
        score = self.at(self.of(token, field) + slot) + self.at(self.of(token, field + 1) + slot)
        return score + self.at(self.of(token, field + 2) + slot)

    def word(self, token: int) -> int:
        """Corrects the lattice's weight, by the kind of candidate."""
        edge, tag = self.lattice.token_edge[token], self.of(token, TAG)
        length = min(self.of(token, ENDS_AT) - self.of(token, STARTS_AT), 5)
        source = self.of(token, BAND)
        if not self.lattice.classes[edge]:
            source = 8 if self.lattice.form[edge] == NONE else 9
        score = self.row(20, (source * 8 + length) * 64 + tag, 0)
        score += self.row(21, source * 16 + min(self.lattice.gap[edge] // NAT, 15), 0)
        score += self.row(36, (self.lattice.profile[edge] & TAG_MASK) * 16 + source, tag)
        if self.lattice.origin[edge]:
            score += self.row(37, self.lattice.origin[edge], tag)
            score += self.row(38, self.lattice.build[edge], tag)
        return score + self.row(22, self.of(token, LEXEME), 0)

    def leaf(self, token: int, symbol: int) -> int:
        slot = self.rules.symbol_slot[symbol]
        return self.at(slot) + self.at(self.of(token, AS_HEAD) + slot) if slot else 0

    def piece(self, item: int) -> int:
        """For standing in a partial tree."""
        slot = self.rules.symbol_slot[self.items.symbol[item]]
        return self.small(5, 0, slot) if slot else 0

    def unary(self, step: int, child: int) -> int:
        slot, head = self.rules.step_slot[step], self.items.head[child]
        if not slot:
            return self.rules.weight[step]
        score = self.at(self.of(head, AS_HEAD) + slot) + self.at(self.of(head, AS_HEAD + 1) + slot)
        return score + self.rules.weight[step] + self.frame(slot, child, child, child)

    def binary(self, step: int, left: int, right: int) -> int:
        side, slot = self.rules.head_side[step], self.rules.step_slot[step]
        head, other = (right, left) if side else (left, right)
        word, dependent = self.items.head[head], self.items.head[other]
        marker, column = self.items.marker[other], 2 * self.rules.relation_slot[step] + side
        score = self.rules.weight[step] + self.pair(word, dependent, column)
        if marker != dependent:
            score += self.pair(word, marker, GOVERNMENT + column)
        if not slot:
            return score
        first, last = self.items.first[left], self.items.last[right]
        length = self.of(last, ENDS_AT) - self.of(first, STARTS_AT)
        tags = self.of(self.items.last[left], TAG) * 64 + self.of(self.items.first[right], TAG)
        score += self.small(1, length if length < 8 else min(6 + (length >> 2), 12), slot)
        score += self.small(2, tags, slot) + self.small(3, self.core_slot(other), slot)
        score += self.three(word, AS_HEAD, slot) + self.three(dependent, AS_DEPENDENT, slot)
        if marker != dependent:
            score += self.at(self.of(marker, AS_MARKER + 1) + slot)
        return score + self.frame(slot, head, left, right)

    def frame(self, slot: int, head: int, left: int, right: int) -> int:
        """A step with its head's make-up and marker, and with what lies beyond its ends."""
        score = self.small(4, self.core_slot(head), slot)
        if self.items.marker[head] != self.items.head[head]:
            score += self.at(self.of(self.items.marker[head], AS_MARKER) + slot)
        score += self.at(self.of(self.items.first[left], AS_FIRST) + slot)
        return score + self.at(self.of(self.items.last[right], AS_LAST) + slot) + self.at(slot)

    def core_slot(self, item: int) -> int:
        core = self.items.core[item]
        return SLOTS if core < 0 else self.rules.step_slot[core]

    def pair(self, a: int, b: int, column: int) -> int:
        key = ((self.stamp * MAX_TOKENS + a) * MAX_TOKENS + b) * 512 + column
        place = (a * 521 + b * 37 + column * 1201) & (CACHED_PAIRS - 1)
        if self.cached_key[place] == key and not self.recording:
            return self.cached_score[place]
        if column == SEAM:
            score = self.seam(a, b)
        elif column >= GOVERNMENT:
            score = self.government(a, b, column - GOVERNMENT)
        else:
            score = self.affinity(a, b, column)
            if self.arc_bonus:
                score += self.arc_bonus * self.arc_merit(a, b, column >> 1)
        self.cached_key[place], self.cached_score[place] = key, score
        return score

    def seam(self, left: int, right: int) -> int:
        """Two words side by side, wherever in the tree they meet."""
        word, tag, kind = self.of(left, LEXEME), self.of(left, TAG), self.of(left, KIND)
        other, other_tag = self.of(right, LEXEME), self.of(right, TAG)
        lengths = min(self.of(left, ENDS_AT) - self.of(left, STARTS_AT), 3) * 4
        lengths += min(self.of(right, ENDS_AT) - self.of(right, STARTS_AT), 3)
        return (
            self.row(word ^ 1, other, 0)
            + self.row(word ^ 2, other_tag, 0)
            + self.row(other ^ 3, tag, 0)
            + self.row(kind ^ 4, self.of(right, KIND), 0)
            + self.row(word ^ 5, self.of(right, KIND), 0)
            + self.row(other ^ 6, kind, 0)
            + self.row(26, (tag * 64 + other_tag) * 16 + lengths, 0)
            + self.row(39, self.bands(left, right), self.leaves.company(left, right))
        )

    def affinity(self, head: int, dependent: int, column: int) -> int:
        """From the two words, backing off to their classes and tags."""
        word, tag, kind = self.of(head, LEXEME), self.of(head, TAG), self.of(head, KIND)
        other, other_tag = self.of(dependent, LEXEME), self.of(dependent, TAG)
        other_kind, tags = self.of(dependent, KIND), tag * 64 + other_tag
        left, right = (dependent, head) if column & 1 else (head, dependent)
        between = self.leaves.between(left, right)
        before = self.leaves.tag_before[self.of(left, STARTS_AT)]
        after = self.leaves.tag_after[self.of(right, ENDS_AT)]
        inner_left = self.leaves.tag_after[self.of(left, ENDS_AT)]
        inner_right = self.leaves.tag_before[self.of(right, STARTS_AT)]
        side = column & 1
        return (
            self.row(word ^ 7, other, side)
            + self.row(word ^ 8, other_tag, column)
            + self.row(other ^ 9, tag, column)
            + self.row(word ^ 11, other_kind, column)
            + self.row(other ^ 12, kind, column)
            + self.rows(kind ^ 10, other_kind, column)
            + self.rows(27, tags * 8 + (between & 7), column)
            + self.row(28, tags * 32 + (between >> 3), side)
            + self.row(29, (tags * 64 + inner_left) * 64 + inner_right, side)
            + self.row(30, (tags * 64 + before) * 64 + inner_right, side)
            + self.row(31, (tags * 64 + inner_left) * 64 + after, side)
            + self.small(6, (between & 7) * 4 + (word == other) * 2 + (kind == other_kind), column)
            + self.fit(head, dependent)
        )

    def bands(self, one: int, other: int) -> int:
        return self.of(one, BAND) * 8 + self.of(other, BAND)

    def government(self, head: int, marker: int, column: int) -> int:
        """A head with its dependent's preposition, classifier or the like."""
        word = self.of(marker, LEXEME)
        return (
            self.row(word ^ 14, self.of(head, LEXEME), column & 1)
            + self.row(word ^ 15, self.of(head, KIND), column & 1)
            + self.row(word ^ 16, self.of(head, TAG), column)
            + self.fit(head, marker)
        )

    def fit(self, noun: int, classifier: int) -> int:
        choosiness = self.of(classifier, IS_CLASSIFIER)
        if not choosiness or self.of(classifier, STARTS_AT) > self.of(noun, STARTS_AT):
            return 0
        spelling = self.of(noun, SPELLING)
        fits = self.leaves.fact(mix(spelling, self.of(classifier, SPELLING)))
        counted = self.leaves.fact(mix(spelling, MAX_TAGS + 1))
        score = self.row(
            33, ((choosiness * 4 + counted) * 4 + fits) * 64 + self.of(classifier, TAG), 0
        )
        # Few training sentences turn on this, so it starts from a prior.
        if choosiness < 3 and counted > 1:
            score += NAT if fits else -2 * NAT
        return score

    def arc_merit(self, head: int, dependent: int, relation: int) -> int:
        """3 for the right head, and 2 more for the right relation."""
        if not self.of(head, STARTS_AT) <= self.gold_head[dependent] < self.of(head, ENDS_AT):
            return 0
        return 5 if self.gold_relation[dependent] == relation else 3
