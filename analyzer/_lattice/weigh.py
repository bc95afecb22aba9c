"""Weigh: score every candidate, propose unlisted words, and drop what lies on no likely path.

A word's weight is the sum of its characters' scores for their positions (Xue 2003) and of a few
scores for the word as a whole. A path's weight is its log probability, up to a constant.
"""

from __future__ import annotations

from collections.abc import Sequence

import cython

from analyzer._base.arrays import ints
from analyzer._base.hashing import ROW_PADDING
from analyzer._base.hints import prefetch
from analyzer._base.numbers import IMPOSSIBLE, NAT, NONE
from analyzer._lattice.beams import LatticeBeams, margin_for
from analyzer._lattice.fates import (
    BEST_PATH,
    DROPPED,
    GIVEN,
    KEPT,
    POSTPONED,
    PROPOSED,
    REMOVED,
    UNLIKELY,
)
from analyzer._lattice.features import Features
from analyzer._lattice.given import GivenWords
from analyzer._lattice.lattice import MAX_EDGES, Lattice
from analyzer._lattice.templates import CHARACTER_FEATURES
from analyzer._text.text import MAX_UNITS

HOPELESS = -16 * NAT  # the characters' score below which no unlisted word is tried

# A character's position in its word.
BEGIN = 0
MIDDLE = 1
END = 2
SINGLE = 3


class Weigher:
    def __init__(self, features: Features, weights: Sequence[int], beams: LatticeBeams) -> None:
        self.features = features
        self.lattice: Lattice = features.lattice
        self.weights = weights
        self.mask = len(weights) - ROW_PADDING - 1
        self.keep_beam, self.drop_beam = beams.keep, beams.drop
        self.proposal_beam = beams.proposal
        self.short_margin, self.overlap_margin = beams.short_margin, beams.overlap_margin
        self.rows = ints(MAX_UNITS * CHARACTER_FEATURES)
        self.position_score = ints(4 * MAX_UNITS)
        self.middles = ints(MAX_UNITS + 1)  # running total of the MIDDLE scores
        self.forward = ints(MAX_UNITS + 1)
        self.backward = ints(MAX_UNITS + 1)
        self.in_removed = ints(MAX_UNITS)

        # Every span in the running, by start; only the likely unlisted ones become edges.
        self.spans = 0
        self.span_start = ints(MAX_EDGES)
        self.span_end = ints(MAX_EDGES)
        self.span_edge = ints(MAX_EDGES)
        self.span_weight = ints(MAX_EDGES)
        self.span_gap = ints(MAX_EDGES)

    def score(self) -> None:
        self.features.prepare()
        self.score_characters()
        if self.score_spans():
            self.withdraw_removed()

    def prune(self) -> None:
        margin = margin_for(self.lattice.size, self.short_margin)
        self.measure_gaps()
        for position in range(self.lattice.size):
            self.lattice.margin[position] = margin
        for span in range(self.spans if margin < self.overlap_margin else 0):
            if 0 < self.span_gap[span] <= self.keep_beam + self.overlap_margin:
                self.widen_if_overlapping(self.span_start[span], self.span_end[span])
        for span in range(self.spans):
            self.settle(span)
        self.lattice.link_best_paths()

    def score_characters(self) -> None:
        # All the rows first: the reads below then wait for memory together, not in turn.
        for unit in range(self.lattice.size):
            self.features.of_character(unit)
            for k in range(self.features.per_character):
                row = self.features.rows[k] & self.mask
                self.rows[unit * CHARACTER_FEATURES + k] = row
                if cython.compiled:
                    prefetch(cython.address(self.weights[row]))
        for unit in range(self.lattice.size):
            begin = middle = end = single = 0
            for k in range(self.features.per_character):
                row = self.rows[unit * CHARACTER_FEATURES + k]
                begin += self.weights[row + BEGIN]
                middle += self.weights[row + MIDDLE]
                end += self.weights[row + END]
                single += self.weights[row + SINGLE]
            best = max(begin, middle, end, single)  # every path pays it, so it may be taken out
            self.position_score[4 * unit + BEGIN] = begin - best
            self.position_score[4 * unit + END] = end - best
            self.position_score[4 * unit + SINGLE] = single - best
            self.middles[unit + 1] = self.middles[unit] + middle - best

    def score_spans(self) -> bool:
        """Say whether a word that was removed from the lexicon is among them."""
        self.spans, has_removed = 0, False
        for start in range(self.lattice.size):
            edge = self.lattice.first[start]
            while edge != NONE:
                end = self.lattice.end[edge]
                self.lattice.weight[edge] = self.weigh(start, end, edge)
                if self.lattice.status[edge] != DROPPED or self.is_removed(edge):
                    has_removed = has_removed or self.is_removed(edge)
                    self.add_span(start, end, edge, self.lattice.weight[edge])
                edge = self.lattice.next[edge]
            for end in range(start + 2, start + self.features.longest_proposal[start] + 1):
                so_far = self.middles[end - 1] - self.middles[start + 1]
                so_far += self.position_score[4 * start + BEGIN]
                if so_far < HOPELESS:
                    break
                if so_far + self.position_score[4 * end - 4 + END] < HOPELESS:
                    continue
                if self.features.may_propose(start, end):
                    self.add_span(start, end, NONE, self.weigh(start, end, NONE))
        return has_removed

    def is_removed(self, edge: int) -> bool:
        return edge != NONE and self.lattice.reason[edge] == REMOVED

    def withdraw_removed(self) -> None:
        """Without 领导, its characters would still stick together, and 的领导 would be proposed.

        So an unlisted word that touches a removed one stays only if it would have beaten it.
        """
        self.measure_gaps()
        for unit in range(self.lattice.size):
            self.in_removed[unit] = False
        for span in range(self.spans):
            if self.is_removed(self.span_edge[span]):
                for unit in range(self.span_start[span], self.span_end[span]):
                    self.in_removed[unit] = True
        kept = 0
        for span in range(self.spans):
            goes = self.is_removed(self.span_edge[span])
            if self.span_edge[span] == NONE and self.span_gap[span] > 0:
                for unit in range(self.span_start[span], self.span_end[span]):
                    goes = goes or self.in_removed[unit] != 0
            if not goes:
                self.copy_span(span, kept)
                kept += 1
        self.spans = kept

    def weigh(self, start: int, end: int, edge: int) -> int:
        weight = self.position_score[4 * start + SINGLE]
        if end - start > 1:
            weight = self.position_score[4 * start + BEGIN] + self.position_score[4 * end - 4 + END]
            weight += self.middles[end - 1] - self.middles[start + 1]
        self.features.of_span(start, end, edge)
        for k in range(self.features.per_span):
            weight += self.weights[self.features.rows[k] & self.mask]
        return weight

    def impose(self, given: GivenWords) -> None:
        """In the weighed lattice, leave only the given words."""
        found = self.lattice.edges
        self.lattice.keep_only(given)
        for edge in range(found, self.lattice.edges):
            start, end = self.lattice.start[edge], self.lattice.end[edge]
            self.lattice.key[edge] = self.features.text.word_key(start, end)
            self.lattice.weight[edge] = self.weigh(start, end, NONE)
        self.lattice.link_best_paths()

    def admit(self, given: GivenWords) -> None:
        """In the weighed lattice, keep the given words beside the others.

        They may go through the sentence more than once.
        """
        start = 0
        for word in range(given.count):
            end = given.end[word]
            edge = self.lattice.find(start, end)
            if edge == NONE:
                edge = self.lattice.add(start, end, GIVEN)
                self.lattice.key[edge] = self.features.text.word_key(start, end)
                self.lattice.weight[edge] = self.weigh(start, end, NONE)
            self.lattice.status[edge], start = KEPT, end % self.lattice.size
        self.lattice.link_best_paths()
        start = 0
        for word in range(given.count):
            edge = self.lattice.find(start, given.end[word])
            gap = self.lattice.trail(start, given.end[word], self.lattice.weight[edge])
            self.lattice.gap[edge] = gap
            self.lattice.margin[start] = max(self.lattice.margin[start], gap - self.keep_beam)
            start = given.end[word] % self.lattice.size

    def add_span(self, start: int, end: int, edge: int, weight: int) -> None:
        span = self.spans
        self.spans += 1
        self.span_start[span], self.span_end[span] = start, end
        self.span_edge[span], self.span_weight[span] = edge, weight

    def first_span(self, start: int) -> int:
        low, high = 0, self.spans
        while low < high:
            middle = (low + high) >> 1
            if self.span_start[middle] < start:
                low = middle + 1
            else:
                high = middle
        return low

    def remove_span(self, start: int, end: int) -> None:
        for span in range(self.first_span(start), self.first_span(start + 1)):
            if self.span_end[span] == end:
                self.spans -= 1
                for later in range(span, self.spans):
                    self.copy_span(later + 1, later)
                return

    def remove_proposals_over(self, start: int, end: int) -> None:
        kept = 0
        for span in range(self.spans):
            covers = self.span_start[span] <= start and end <= self.span_end[span]
            if self.span_edge[span] != NONE or not covers:
                self.copy_span(span, kept)
                kept += 1
        self.spans = kept

    def put_span(self, start: int, end: int, edge: int, weight: int) -> None:
        self.remove_span(start, end)
        span = self.first_span(start)
        self.add_span(start, end, edge, weight)
        for later in range(self.spans - 1, span - 1, -1):
            self.copy_span(later, later + 1)
        self.copy_span(self.spans, span)

    def copy_span(self, source: int, target: int) -> None:
        self.span_start[target], self.span_end[target] = (
            self.span_start[source],
            self.span_end[source],
        )
        self.span_edge[target] = self.span_edge[source]
        self.span_weight[target] = self.span_weight[source]

    def measure_gaps(self) -> None:
        """Max-marginals: how far the best path through each span trails the best of all."""
        size = self.lattice.size
        for position in range(size + 1):
            self.forward[position] = self.backward[position] = IMPOSSIBLE
        self.forward[0] = self.backward[size] = 0
        for span in range(self.spans):
            end = self.span_end[span]
            score = self.forward[self.span_start[span]] + self.span_weight[span]
            self.forward[end] = max(self.forward[end], score)
        for span in range(self.spans - 1, -1, -1):
            start = self.span_start[span]
            score = self.span_weight[span] + self.backward[self.span_end[span]]
            self.span_gap[span] = self.forward[size] - self.forward[start] - score
            self.backward[start] = max(self.backward[start], score)

    def widen_if_overlapping(self, start: int, end: int) -> None:
        """Syntax judges between words that cross far better than it judges grain."""
        crosses = False
        for position in range(start + 1, end):
            crosses = crosses or self.is_best_boundary(position)
        if not crosses or (self.is_best_boundary(start) and self.is_best_boundary(end)):
            return
        while not self.is_best_boundary(start):
            start -= 1
        while not self.is_best_boundary(end):
            end += 1
        for position in range(start, end):
            self.lattice.margin[position] = self.overlap_margin

    def is_best_boundary(self, position: int) -> bool:
        return self.forward[position] + self.backward[position] == self.backward[0]

    def settle(self, span: int) -> None:
        edge, gap = self.span_edge[span], self.span_gap[span]
        if edge == NONE:
            start, end = self.span_start[span], self.span_end[span]
            if gap > self.drop_beam or (
                gap > self.proposal_beam and not self.features.may_be_name(start, end)
            ):
                return
            edge = self.lattice.add(start, end, PROPOSED)
            self.lattice.key[edge] = self.features.text.word_key(start, end)
            self.lattice.weight[edge] = self.span_weight[span]
        self.lattice.gap[edge] = gap
        if gap > self.drop_beam:
            self.lattice.mark(edge, DROPPED, UNLIKELY, NONE)
        elif (
            self.lattice.trails_by_more(edge, self.keep_beam) and self.lattice.status[edge] == KEPT
        ):
            self.lattice.status[edge] = POSTPONED
        elif gap == 0 and self.lattice.status[edge] == POSTPONED:
            # A Cond2 list knows one neighbour; the model has seen that one and more.
            self.lattice.mark(edge, KEPT, BEST_PATH, NONE)
