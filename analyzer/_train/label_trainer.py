"""Train the labeller, on the oracle's parses of labelled trees.

The treebank sets the conventions. Our own trees teach the constructions that it lacks, and have
extra features, unused afterwards, to soak up where they differ from it.
"""

from __future__ import annotations

import random
from array import array
from collections.abc import Sequence
from typing import NamedTuple

from tqdm import tqdm

from analyzer._base.hashing import mix
from analyzer._base.numbers import NONE
from analyzer._lexicon.user_layer import UserLayer
from analyzer._model import Model
from analyzer._morphology.rules import PreGrammar
from analyzer._morphology.structure import Morphology
from analyzer._morphology.word_rules import WordRules
from analyzer._parser.grammar.compiled import Grammar
from analyzer._parser.guide import ORACLE_BONUS
from analyzer._parser.label_features import LabelFeatures
from analyzer._parser.labeller import Labeller
from analyzer._results.dependencies import tokens_of
from analyzer._results.oracle import WIDE, Oracle
from analyzer._train.lattice_trainer import quantised
from analyzer._train.learners.classifier import ClassifierLearner
from analyzer._train.learners.weights import Weights
from analyzer._train.tree_lessons import Row, Trees

LABEL_BITS = 21
EPOCHS = 8
OWN_SHARE = 3  # one in so many of our own trees is enough
NEAR = WIDE._replace(chart=WIDE.chart._replace(phrase=3 * ORACLE_BONUS), span=3 * ORACLE_BONUS)


class _Example(NamedTuple):
    features: array[int]
    label: str


def train_labeller(
    folds: Sequence[tuple[Model, Trees]], grammar: Grammar, rules: PreGrammar
) -> dict[str, array[int]]:
    upos, parsed = grammar.universal_tags(), []
    for model, trees in tqdm(folds, "parsing for the labeller", disable=None):
        oracle = Oracle(
            Morphology(WordRules(model, rules), UserLayer(model.lexicon).current()), grammar, NEAR
        )
        for rows in (r for i, r in enumerate(trees) if r[0].upos or i % OWN_SHARE == 0):
            words = ["".join(row.word.split()) for row in rows]
            reading = oracle.reading(words, [row.head for row in rows])
            parsed.append((rows, LabelFeatures(tokens_of(reading, upos))))

    tables = _trained(
        "relation",
        [
            _example(features.of_relation(i), row.relation, row)
            for rows, features in parsed
            for i, row in enumerate(rows)
            if row.head == features.tokens[i].head != NONE
        ],
    )
    # With the relations that it will be given, and not the right ones.
    labeller = Labeller(tables)
    return tables | _trained(
        "upos",
        [
            _example(features.of_upos(i, relation), row.upos or features.tokens[i].upos, row)
            for rows, features in parsed
            for i, (row, relation) in enumerate(
                zip(rows, labeller.relations(features), strict=True)
            )
        ],
    )


def _example(features: list[int], label: str, row: Row) -> _Example:
    extra = [] if row.upos else [mix(feature, 1) for feature in features]
    return _Example(array("i", features + extra), label)


def _trained(name: str, examples: list[_Example]) -> dict[str, array[int]]:
    labels = sorted({example.label for example in examples})
    weights = Weights(LABEL_BITS, rate=0.12, dropout=0.3)
    learner, numbers = ClassifierLearner(weights, len(labels)), {n: i for i, n in enumerate(labels)}
    shuffler = random.Random(0)
    for _ in range(EPOCHS):
        shuffler.shuffle(examples)
        for features, label in examples:
            learner.learn(features, numbers[label])
    return {
        f"{name}_weights": quantised(weights.value),
        f"{name}_names": array("B", " ".join(labels).encode()),
    }
