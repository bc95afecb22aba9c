"""Learn a classifier's weights by logistic regression."""

from __future__ import annotations

from collections.abc import Sequence

import cython

from analyzer._base.arrays import doubles, ints
from analyzer._base.numbers import NONE
from analyzer._parser.scorer import MAX_RECORD
from analyzer._train.learners.weights import Weights

if not cython.compiled:
    from math import exp


class ClassifierLearner:
    def __init__(self, weights: Weights, labels: int) -> None:
        self.weights, self.labels = weights, labels
        self.rows, self.odds = ints(MAX_RECORD), doubles(labels)

    def learn(self, features: Sequence[int], gold: int) -> None:
        count, total = 0, 0.0
        for k in range(len(features)):
            self.rows[count] = self.weights.sample(features[k])
            count += self.rows[count] != NONE
        for label in range(self.labels):
            score = 0.0
            for k in range(count):
                score += self.weights.value[self.rows[k] + label]
            self.odds[label] = exp(score * self.weights.boost)
            total += self.odds[label]
        for label in range(self.labels):
            gradient = (1.0 if label == gold else 0.0) - self.odds[label] / total
            for k in range(0 if -2e-3 < gradient < 2e-3 else count):
                self.weights.update(self.rows[k] + label, gradient)
