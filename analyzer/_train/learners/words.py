"""Learn the lattice's weights as a semi-Markov conditional random field."""

from __future__ import annotations

from collections.abc import Sequence

import cython

from analyzer._base.arrays import doubles, ints
from analyzer._base.numbers import IMPOSSIBLE, NONE
from analyzer._lattice.features import Features
from analyzer._lattice.lattice import MAX_EDGES, Lattice
from analyzer._lattice.templates import CHARACTER_FEATURES, SPAN_FEATURES
from analyzer._lattice.weigh import BEGIN, END, MIDDLE, SINGLE
from analyzer._text.text import MAX_UNITS
from analyzer._train.learners.weights import Weights

if not cython.compiled:
    from math import exp, log1p


NEGLIGIBLE = 20  # nats by which an unlisted word's characters may fall short, and it still counts


def log_add(a: float, b: float) -> float:
    high, low = max(a, b), min(a, b)
    return high if high - low > 20 else high + log1p(exp(low - high))


def position_in(unit: int, start: int, end: int) -> int:
    if unit == start:
        return SINGLE if end - start == 1 else BEGIN
    return END if unit == end - 1 else MIDDLE


class WordLearner:
    def __init__(self, features: Features, weights: Weights, margin: float) -> None:
        self.features, self.weights = features, weights
        self.lattice: Lattice = features.lattice
        self.gold_end = ints(MAX_UNITS)
        self.unit_rows = ints(MAX_UNITS * CHARACTER_FEATURES)
        self.unit_score = doubles(4 * MAX_UNITS)
        self.unit_gradient = doubles(4 * MAX_UNITS)
        self.importance, self.margin = 1.0, margin
        self.spans = 0
        self.span_start = ints(MAX_EDGES)
        self.span_end = ints(MAX_EDGES)
        self.span_rows = ints(MAX_EDGES * SPAN_FEATURES)
        self.span_score = doubles(MAX_EDGES)
        self.forward = doubles(MAX_UNITS + 1)
        self.backward = doubles(MAX_UNITS + 1)

    def learn(self, ends: Sequence[int], importance: float) -> None:
        """Take one step on the matched lattice, whose right words end at `ends`."""
        self.importance = importance
        for unit in range(self.lattice.size):
            self.gold_end[unit] = NONE
        start = 0
        for end in ends:
            self.gold_end[start] = end
            start = end
        with cython.nogil:
            self.features.prepare()
            self.score_units()
            # A sentence with a word that can be neither listed nor proposed teaches nothing.
            if self.score_spans():
                self.sum_paths()
                self.update_spans()
                self.update_units()

    def score_units(self) -> None:
        for unit in range(self.lattice.size):
            self.features.of_character(unit)
            for i in range(4 * unit, 4 * unit + 4):
                self.unit_score[i] = self.unit_gradient[i] = 0
            for k in range(self.features.per_character):
                row = self.weights.sample(self.features.rows[k])
                self.unit_rows[unit * CHARACTER_FEATURES + k] = row
                if row != NONE:
                    for i in range(4):
                        self.unit_score[4 * unit + i] += self.weights.value[row + i]

    def score_spans(self) -> bool:
        """List and score all spans; say whether the right ones are among them."""
        self.spans = 0
        for start in range(self.lattice.size):
            found = self.gold_end[start] == NONE
            edge = self.lattice.first[start]
            while edge != NONE:
                found |= self.add_span(start, self.lattice.end[edge], edge)
                edge = self.lattice.next[edge]
            so_far = self.shortfall(start, BEGIN)
            for end in range(start + 2, start + self.features.longest_proposal[start] + 1):
                as_word = so_far + self.shortfall(end - 1, END)
                so_far += self.shortfall(end - 1, MIDDLE)
                if as_word > NEGLIGIBLE and end != self.gold_end[start]:
                    continue
                if self.features.may_propose(start, end):
                    found |= self.add_span(start, end, NONE)
            if not found:
                return False
        return True

    def shortfall(self, unit: int, position: int) -> float:
        best = max(self.unit_score[4 * unit + BEGIN], self.unit_score[4 * unit + MIDDLE])
        best = max(best, self.unit_score[4 * unit + END], self.unit_score[4 * unit + SINGLE])
        return (best - self.unit_score[4 * unit + position]) * self.weights.boost

    def add_span(self, start: int, end: int, edge: int) -> bool:
        span = self.spans
        self.spans += 1
        self.span_start[span], self.span_end[span] = start, end
        score = 0.0
        for unit in range(start, end):
            score += self.unit_score[4 * unit + position_in(unit, start, end)]
        self.features.of_span(start, end, edge)
        for k in range(self.features.per_span):
            row = self.weights.sample(self.features.rows[k])
            self.span_rows[span * SPAN_FEATURES + k] = row
            if row != NONE:
                score += self.weights.value[row]
        self.span_score[span] = score * self.weights.boost + self.margin * self.crosses(start, end)
        return self.gold_end[start] == end

    def crosses(self, start: int, end: int) -> bool:
        if self.gold_end[start] != NONE and (
            end == self.lattice.size or self.gold_end[end] != NONE
        ):
            return False
        for position in range(start + 1, end):
            if self.gold_end[position] != NONE:
                return True
        return False

    def sum_paths(self) -> None:
        for position in range(self.lattice.size + 1):
            self.forward[position] = self.backward[position] = IMPOSSIBLE
        self.forward[0] = self.backward[self.lattice.size] = 0
        for span in range(self.spans):
            start, end = self.span_start[span], self.span_end[span]
            score = self.forward[start] + self.span_score[span]
            self.forward[end] = log_add(self.forward[end], score)
        for span in range(self.spans - 1, -1, -1):
            start, end = self.span_start[span], self.span_end[span]
            score = self.span_score[span] + self.backward[end]
            self.backward[start] = log_add(self.backward[start], score)

    def update_spans(self) -> None:
        for span in range(self.spans):
            start, end = self.span_start[span], self.span_end[span]
            score = self.forward[start] + self.span_score[span] + self.backward[end]
            gradient = (1.0 if self.gold_end[start] == end else 0.0) - exp(score - self.backward[0])
            gradient *= self.importance
            if -1e-4 < gradient < 1e-4:
                continue
            for unit in range(start, end):
                self.unit_gradient[4 * unit + position_in(unit, start, end)] += gradient
            for k in range(span * SPAN_FEATURES, span * SPAN_FEATURES + self.features.per_span):
                if self.span_rows[k] != NONE:
                    self.weights.update(self.span_rows[k], gradient)

    def update_units(self) -> None:
        for unit in range(self.lattice.size):
            for i in range(4):
                gradient = self.unit_gradient[4 * unit + i]
                if -1e-3 < gradient < 1e-3:
                    continue
                first = unit * CHARACTER_FEATURES
                for k in range(first, first + self.features.per_character):
                    if self.unit_rows[k] != NONE:
                        self.weights.update(self.unit_rows[k] + i, gradient)
