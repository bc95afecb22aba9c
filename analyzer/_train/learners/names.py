"""Learn the name model as a conditional random field, from labels that may leave a choice."""

from __future__ import annotations

from collections.abc import Sequence

import cython

from analyzer._base.arrays import doubles, ints
from analyzer._base.numbers import NONE
from analyzer._morphology.name_features import NAME_FEATURES
from analyzer._morphology.name_labels import NAME_LABELS, OUTSIDE, TYPES, open_after, open_before
from analyzer._text.text import MAX_UNITS
from analyzer._train.learners.weights import Weights

if not cython.compiled:
    from math import exp

LESSON_FEATURES = NAME_FEATURES + 2  # the last two are the source's own, for its conventions


class NameLearner:
    def __init__(self, weights: Weights, miss_cost: float) -> None:
        """A path gets a head start of `miss_cost` for each piece of a name that it leaves out."""
        self.weights, self.miss_odds = weights, exp(miss_cost)
        self.rows = ints(MAX_UNITS * LESSON_FEATURES)
        self.odds = doubles(MAX_UNITS * NAME_LABELS)
        self.gradient = doubles(MAX_UNITS * NAME_LABELS)
        self.forward = doubles((MAX_UNITS + 1) * TYPES)
        self.backward = doubles((MAX_UNITS + 1) * TYPES)

    def learn(self, rows: Sequence[int], allowed: Sequence[int], right: Sequence[int]) -> None:
        """From one run of doubtful pieces, with a bit for each label that is allowed, or right."""
        count = len(right)
        for piece in range(count):
            self.score(rows, piece)
            if not right[piece] & 1 << OUTSIDE:
                self.odds[piece * NAME_LABELS + OUTSIDE] *= self.miss_odds
        if not (self.add_marginals(right, 1) and self.add_marginals(allowed, -1)):
            return
        for piece in range(count):
            for label in range(NAME_LABELS):
                gradient = self.gradient[piece * NAME_LABELS + label]
                if -2e-3 < gradient < 2e-3:
                    continue
                for k in range(piece * LESSON_FEATURES, (piece + 1) * LESSON_FEATURES):
                    if self.rows[k] != NONE:
                        self.weights.update(self.rows[k] + label, gradient)

    def score(self, rows: Sequence[int], piece: int) -> None:
        first = piece * NAME_LABELS
        for i in range(first, first + NAME_LABELS):
            self.odds[i] = self.gradient[i] = 0
        for k in range(piece * LESSON_FEATURES, (piece + 1) * LESSON_FEATURES):
            self.rows[k] = NONE if rows[k] == NONE else self.weights.sample(rows[k])
            for label in range(0 if self.rows[k] == NONE else NAME_LABELS):
                self.odds[first + label] += self.weights.value[self.rows[k] + label]
        best = self.odds[first]
        for i in range(first, first + NAME_LABELS):
            best = max(best, self.odds[i])
        for i in range(first, first + NAME_LABELS):
            self.odds[i] = exp((self.odds[i] - best) * self.weights.boost)

    def add_marginals(self, labels: Sequence[int], sign: int) -> bool:
        """Of the paths through these labels; say whether there are any."""
        count = len(labels)
        for state in range((count + 1) * TYPES):
            self.forward[state] = self.backward[state] = 0
        self.forward[0] = self.backward[count * TYPES] = 1
        for piece in range(count):
            for label in range(NAME_LABELS):
                odds = self.odds[piece * NAME_LABELS + label] * (labels[piece] >> label & 1)
                odds *= self.forward[piece * TYPES + open_before(label)]
                self.forward[(piece + 1) * TYPES + open_after(label)] += odds
        total = self.forward[count * TYPES]
        if total < 1e-250:
            return False
        for piece in range(count - 1, -1, -1):
            for label in range(NAME_LABELS):
                before = piece * TYPES + open_before(label)
                odds = self.odds[piece * NAME_LABELS + label] * (labels[piece] >> label & 1)
                odds *= self.backward[(piece + 1) * TYPES + open_after(label)]
                self.backward[before] += odds
                self.gradient[piece * NAME_LABELS + label] += (
                    sign * self.forward[before] * odds / total
                )
        return True
