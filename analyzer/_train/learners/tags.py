"""Learn the tagger's weights by logistic regression over each word's possible tags."""

from __future__ import annotations

from collections.abc import Sequence

import cython

from analyzer._base.arrays import doubles, ints
from analyzer._base.numbers import NONE
from analyzer._lattice.given import GivenWords
from analyzer._lattice.tagger import Tagger
from analyzer._lattice.templates import TAG_FEATURES
from analyzer._lexicon.profile import MAX_TAGS
from analyzer._train.learners.weights import Weights

if not cython.compiled:
    from math import exp


class TagLearner:
    def __init__(self, tagger: Tagger, weights: Weights) -> None:
        self.tagger, self.weights = tagger, weights
        self.rows = ints(TAG_FEATURES)
        self.odds = doubles(MAX_TAGS)

    def learn(self, ends: Sequence[int], tags: Sequence[int]) -> None:
        """Take one step for each word of the matched lattice's right path."""
        self.tagger.lattice.keep_only(GivenWords(ends))
        self.tagger.features.prepare()
        edge = self.tagger.lattice.best_after[0]
        for tag in tags:
            self.learn_word(edge, tag)
            edge = self.tagger.lattice.best_after[self.tagger.lattice.end[edge]]

    def learn_word(self, edge: int, gold: int) -> None:
        count = self.tagger.list_tags(edge)
        possible = False
        for i in range(count):
            possible = possible or self.tagger.tags[i] == gold
        if count == 1 or not possible:
            return
        self.tagger.features.of_tag(edge)
        for k in range(self.tagger.features.per_tag):
            self.rows[k] = self.weights.sample(self.tagger.features.rows[k])
        total = 0.0
        for i in range(count):
            score = 0.0
            for k in range(self.tagger.features.per_tag):
                if self.rows[k] != NONE:
                    score += self.weights.value[self.rows[k] + self.tagger.tags[i]]
            self.odds[i] = exp(score * self.weights.boost)
            total += self.odds[i]
        for i in range(count):
            gradient = (1.0 if self.tagger.tags[i] == gold else 0.0) - self.odds[i] / total
            if -2e-3 < gradient < 2e-3:
                continue
            for k in range(self.tagger.features.per_tag):
                if self.rows[k] != NONE:
                    self.weights.update(self.rows[k] + self.tagger.tags[i], gradient)
