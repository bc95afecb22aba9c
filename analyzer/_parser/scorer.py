"""The learned part of a tree's score: rules in their context, and the affinities of words.

templates.py names the features.
"""

from __future__ import annotations

from collections.abc import Sequence

from analyzer._base.arrays import ints, longs
from analyzer._base.hashing import SLOTS, mix
from analyzer._base.numbers import NAT, NONE
from analyzer._lattice.bigrams import rarity_of
from analyzer._lattice.lattice import MAX_TOKENS, Lattice
from analyzer._lexicon.profile import commonest_tag
from analyzer._parser.guide import Guide
from analyzer._parser.items import Items
from analyzer._parser.leaves import (
    AS_DEPENDENT,
    AS_DEPENDENT_MARKER,
    AS_FIRST,
    AS_HEAD,
    AS_HEAD_MARKER,
    AS_LAST,
    CORPUS_BAND,
    ENDS_AT,
    IS_CLASSIFIER,
    IS_COUNTED,
    LEAF_SIZE,
    LEXEME,
    LEXICAL_CLASS,
    SPELLING,
    STARTS_AT,
    TAG,
    USAGE_ENTRY,
    WORD_NUMBER,
    Leaves,
)
from analyzer._parser.steps import Steps
from analyzer._parser.templates import (
    ARC_BETWEEN,
    ARC_CLASS_WORD,
    ARC_CLASSES,
    ARC_DISTANCE,
    ARC_INNER_TAGS,
    ARC_LIKENESS,
    ARC_TAG_WORD,
    ARC_TAGS_AFTER,
    ARC_TAGS_BEFORE,
    ARC_WORD_CLASS,
    ARC_WORD_TAG,
    ARC_WORDS,
    AS_PIECE,
    BUILD_TAG,
    CLASSIFIER_FIT,
    DEPENDENT_MAKE_UP,
    GOVERNOR_CLASS,
    GOVERNOR_TAG,
    GOVERNOR_WORD,
    HEAD_MAKE_UP,
    LEXEME_ALONE,
    ORIGIN_TAG,
    PHRASE_LENGTH,
    SEAM_CLASS_WORD,
    SEAM_CLASSES,
    SEAM_COMPANY,
    SEAM_TAG_WORD,
    SEAM_TAGS,
    SEAM_USAGE,
    SEAM_WORD_CLASS,
    SEAM_WORD_TAG,
    SEAM_WORDS,
    SOURCE_GAP,
    SOURCE_LENGTH_TAG,
    TAG_IS_SPARE,
    TAG_OVERRULED,
    TAGS_AT_JOINT,
    USUAL_TAG_SOURCE,
    WORD_IN_USE,
)

# A pair of words has a column for each relation and direction, and the same again for markers.
MAX_RELATIONS = 63
GOVERNMENT = 128  # added to the column
SEAM = 256  # the column of two adjacent words
CACHED_PAIRS = 4096
MAX_RECORD = 256  # weights read for one item

# A token's source is its corpus band if it is listed, or else one of these.
FROM_CHARACTERS = 8
FROM_RULES = 9

CLASH = 5 * NAT  # the cost of a classifier that plainly belongs to the start of its noun
IMBALANCE = NAT // 6  # the cost of each character by which two conjuncts differ in length

# What training makes of an arc.
RIGHT_HEAD = 3
RIGHT_ARC = 5  # its relation too


class Scorer:
    def __init__(
        self, leaves: Leaves, items: Items, weights: Sequence[int], guide: Guide | None
    ) -> None:
        self.guide: Guide = guide  # type: ignore[assignment]
        self.is_guided = guide is not None
        self.leaves, self.items, self.weights = leaves, items, weights
        self.lattice: Lattice = leaves.lattice
        self.steps: Steps = leaves.steps
        self.mask, self.has_usage = leaves.mask, leaves.bigrams.are_known

        # Many phrases share a pair of words.
        self.stamp = 1
        self.cached_key = longs(CACHED_PAIRS)
        self.cached_score = ints(CACHED_PAIRS)

        # For training: a list of the weights read, and a bonus for each right arc or relation.
        self.recording = False
        self.recorded = self.arc_bonus = self.relation_bonus = 0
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
        source = self.of(token, CORPUS_BAND)
        if not self.lattice.tags[edge]:
            source = FROM_CHARACTERS if self.lattice.form[edge] == NONE else FROM_RULES
        score = self.row(SOURCE_LENGTH_TAG, (source * 8 + length) * 64 + tag, 0)
        score += self.row(SOURCE_GAP, source * 16 + min(self.lattice.gap[edge] // NAT, 15), 0)
        score += self.row(
            USUAL_TAG_SOURCE, commonest_tag(self.lattice.profile[edge]) * 16 + source, tag
        )
        if self.lattice.origin[edge]:
            score += self.row(ORIGIN_TAG, self.lattice.origin[edge], tag)
            score += self.row(BUILD_TAG, self.lattice.build[edge], tag)
        if self.has_usage:
            score += self.small(
                WORD_IN_USE, source * 8 + length, rarity_of(self.of(token, USAGE_ENTRY))
            )
        if self.is_guided:
            is_spare = 1 if token >= self.lattice.end_token[edge] else 0
            score += self.row(TAG_IS_SPARE, source * 2 + is_spare, tag)
            score += self.row(TAG_OVERRULED, self.lattice.best_tag(edge), tag)
        return score + self.row(LEXEME_ALONE, self.of(token, LEXEME), 0)

    def leaf(self, token: int, symbol: int) -> int:
        slot = self.steps.symbol_slot[symbol]
        return self.at(slot) + self.at(self.of(token, AS_HEAD) + slot) if slot else 0

    def piece(self, item: int) -> int:
        """For standing in a partial tree."""
        slot = self.steps.symbol_slot[self.items.symbol[item]]
        return self.small(AS_PIECE, 0, slot) if slot else 0

    def unary(self, step: int, child: int) -> int:
        slot, head = self.steps.step_slot[step], self.items.head[child]
        if not slot:
            return self.steps.weight[step]
        score = self.at(self.of(head, AS_HEAD) + slot) + self.at(self.of(head, AS_HEAD + 1) + slot)
        return score + self.steps.weight[step] + self.frame(slot, child, child, child)

    def binary(self, step: int, left: int, right: int) -> int:
        side, slot = self.steps.head_side[step], self.steps.step_slot[step]
        head, other = (right, left) if side else (left, right)
        word, dependent = self.items.head[head], self.items.head[other]
        marker, column = self.items.marker[other], 2 * self.steps.relation_slot[step] + side
        score = self.steps.weight[step] + self.pair(word, dependent, column)
        if marker != dependent:
            score += self.pair(word, marker, GOVERNMENT + column)
        if not slot:
            return score
        first, last = self.items.first[left], self.items.last[right]
        length = self.of(last, ENDS_AT) - self.of(first, STARTS_AT)
        tags = self.of(self.items.last[left], TAG) * 64 + self.of(self.items.first[right], TAG)
        score += self.small(
            PHRASE_LENGTH, length if length < 8 else min(6 + (length >> 2), 12), slot
        )
        score += self.small(TAGS_AT_JOINT, tags, slot) + self.small(
            DEPENDENT_MAKE_UP, self.core_slot(other), slot
        )
        score += self.three(word, AS_HEAD, slot) + self.three(dependent, AS_DEPENDENT, slot)
        if marker != dependent:
            score += self.at(self.of(marker, AS_DEPENDENT_MARKER) + slot)
        return score + self.frame(slot, head, left, right)

    def guided(self, step: int, left: int, right: int) -> int:
        """The part of a binary step's score that is not learned with the rest."""
        head, other = (right, left) if self.steps.head_side[step] else (left, right)
        dependent = self.of(self.items.head[other], WORD_NUMBER)
        score = self.guide.arc(self.of(self.items.head[head], WORD_NUMBER), dependent)
        score -= self.guide.seam_cost(self.of(self.items.first[right], WORD_NUMBER))
        if self.steps.balances[step]:
            # 经济 改革 和 发展 has the same arcs however it is bracketed, so no tree teaches this.
            surplus = self.length(left) + 1 - self.length(right)
            score -= min(max(surplus, -surplus), 8) * IMBALANCE
        return score

    def length(self, item: int) -> int:
        return self.of(self.items.last[item], ENDS_AT) - self.of(self.items.first[item], STARTS_AT)

    def frame(self, slot: int, head: int, left: int, right: int) -> int:
        """A step with its head's make-up and marker, and with what lies beyond its ends."""
        score = self.small(HEAD_MAKE_UP, self.core_slot(head), slot)
        if self.items.marker[head] != self.items.head[head]:
            score += self.at(self.of(self.items.marker[head], AS_HEAD_MARKER) + slot)
        score += self.at(self.of(self.items.first[left], AS_FIRST) + slot)
        return score + self.at(self.of(self.items.last[right], AS_LAST) + slot) + self.at(slot)

    def core_slot(self, item: int) -> int:
        core = self.items.core[item]
        return SLOTS if core < 0 else self.steps.step_slot[core]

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
            if self.relation_bonus and self.gold_relation[b] == column >> 1:
                score += self.relation_bonus
        self.cached_key[place], self.cached_score[place] = key, score
        return score

    def seam(self, left: int, right: int) -> int:
        """Two words side by side, wherever in the tree they meet."""
        word, tag, kind = self.of(left, LEXEME), self.of(left, TAG), self.of(left, LEXICAL_CLASS)
        other, other_tag = self.of(right, LEXEME), self.of(right, TAG)
        lengths = min(self.of(left, ENDS_AT) - self.of(left, STARTS_AT), 3) * 4
        lengths += min(self.of(right, ENDS_AT) - self.of(right, STARTS_AT), 3)
        usage = (
            self.small(SEAM_USAGE, lengths, self.leaves.link(left, right)) if self.has_usage else 0
        )
        return usage + (
            self.row(word ^ SEAM_WORDS, other, 0)
            + self.row(word ^ SEAM_WORD_TAG, other_tag, 0)
            + self.row(other ^ SEAM_TAG_WORD, tag, 0)
            + self.row(kind ^ SEAM_CLASSES, self.of(right, LEXICAL_CLASS), 0)
            + self.row(word ^ SEAM_WORD_CLASS, self.of(right, LEXICAL_CLASS), 0)
            + self.row(other ^ SEAM_CLASS_WORD, kind, 0)
            + self.row(SEAM_TAGS, (tag * 64 + other_tag) * 16 + lengths, 0)
            + self.row(SEAM_COMPANY, self.bands(left, right), self.leaves.company(left, right))
        )

    def affinity(self, head: int, dependent: int, column: int) -> int:
        """From the two words, backing off to their classes and tags."""
        word, tag, kind = self.of(head, LEXEME), self.of(head, TAG), self.of(head, LEXICAL_CLASS)
        other, other_tag = self.of(dependent, LEXEME), self.of(dependent, TAG)
        other_kind, tags = self.of(dependent, LEXICAL_CLASS), tag * 64 + other_tag
        left, right = (dependent, head) if column & 1 else (head, dependent)
        between = self.leaves.between(left, right)
        before = self.leaves.tag_before[self.of(left, STARTS_AT)]
        after = self.leaves.tag_after[self.of(right, ENDS_AT)]
        inner_left = self.leaves.tag_after[self.of(left, ENDS_AT)]
        inner_right = self.leaves.tag_before[self.of(right, STARTS_AT)]
        side, distance, intervening = column & 1, between % 8, between // 8
        return (
            self.row(word ^ ARC_WORDS, other, side)
            + self.row(word ^ ARC_WORD_TAG, other_tag, column)
            + self.row(other ^ ARC_TAG_WORD, tag, column)
            + self.row(word ^ ARC_WORD_CLASS, other_kind, column)
            + self.row(other ^ ARC_CLASS_WORD, kind, column)
            + self.rows(kind ^ ARC_CLASSES, other_kind, column)
            + self.rows(ARC_DISTANCE, tags * 8 + distance, column)
            + self.row(ARC_BETWEEN, tags * 32 + intervening, side)
            + self.row(ARC_INNER_TAGS, (tags * 64 + inner_left) * 64 + inner_right, side)
            + self.row(ARC_TAGS_BEFORE, (tags * 64 + before) * 64 + inner_right, side)
            + self.row(ARC_TAGS_AFTER, (tags * 64 + inner_left) * 64 + after, side)
            + self.small(
                ARC_LIKENESS, distance * 4 + (word == other) * 2 + (kind == other_kind), column
            )
            + self.fit(head, dependent)
        )

    def bands(self, one: int, other: int) -> int:
        return self.of(one, CORPUS_BAND) * 8 + self.of(other, CORPUS_BAND)

    def government(self, head: int, marker: int, column: int) -> int:
        """A head with its dependent's preposition, classifier or the like."""
        word = self.of(marker, LEXEME)
        return (
            self.row(word ^ GOVERNOR_WORD, self.of(head, LEXEME), column & 1)
            + self.row(word ^ GOVERNOR_CLASS, self.of(head, LEXICAL_CLASS), column & 1)
            + self.row(word ^ GOVERNOR_TAG, self.of(head, TAG), column)
            + self.fit(head, marker)
        )

    def fit(self, noun: int, classifier: int) -> int:
        noun_range = self.of(classifier, IS_CLASSIFIER)
        if not noun_range or self.of(classifier, STARTS_AT) > self.of(noun, STARTS_AT):
            return 0
        spelling = self.of(noun, SPELLING)
        fits = self.leaves.fact(mix(spelling, self.of(classifier, SPELLING)))
        counted = self.leaves.fact(mix(spelling, IS_COUNTED))
        score = self.row(
            CLASSIFIER_FIT,
            ((noun_range * 4 + counted) * 4 + fits) * 64 + self.of(classifier, TAG),
            0,
        )
        # Few training sentences turn on this, so it starts from a prior.
        if noun_range < 3 and counted > 1:
            score += NAT if fits else -2 * NAT
        if not fits and self.has_usage and not self.is_guided and self.is_stolen(noun, classifier):
            score -= CLASH
        return score

    def is_stolen(self, noun: int, classifier: int) -> bool:
        """In 这棵树叶, 棵 counts 树 but neither 树叶 nor 叶, so the compound has taken its noun."""
        start, end = self.of(noun, STARTS_AT), self.of(noun, ENDS_AT)
        if end - start < 2 or start != self.of(classifier, ENDS_AT):
            return False
        spelling = self.of(classifier, SPELLING)
        first = self.leaves.fact(mix(mix(0, self.leaves.text.symbol[start]), spelling))
        last = self.leaves.fact(mix(mix(0, self.leaves.text.symbol[end - 1]), spelling))
        return first > 1 and not last

    def arc_merit(self, head: int, dependent: int, relation: int) -> int:
        if not self.of(head, STARTS_AT) <= self.gold_head[dependent] < self.of(head, ENDS_AT):
            return 0
        return RIGHT_ARC if self.gold_relation[dependent] == relation else RIGHT_HEAD
