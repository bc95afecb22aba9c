"""Train the name model on the words that the pipeline itself finds."""

from __future__ import annotations

import random
from array import array
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from analyzer._base.characters import normalise, word_hash
from analyzer._base.hashing import ROW_PADDING, hash_table, mix
from analyzer._base.numbers import NONE
from analyzer._base.tables import Tables
from analyzer._lexicon.profile import MAX_TAGS
from analyzer._lexicon.tags import tag_set
from analyzer._model import Model
from analyzer._morphology.name_features import NAME_FEATURES
from analyzer._morphology.name_labels import ANY_LABEL, OUTSIDE, PERSON, name_label
from analyzer._morphology.pieces import BLANKS
from analyzer._parser.grammar.compiled import Grammar
from analyzer._pipeline import TO_WORDS, Pipeline
from analyzer._train.lattice_trainer import quantised
from analyzer._train.learners.names import NameLearner
from analyzer._train.learners.weights import Weights

NAME_BITS = 22
UNSURE = -1  # in place of a type: the labels do not say
FEWEST_ENDINGS = 3


class NameSchedule(NamedTuple):
    epochs: int = 10
    rate: float = 0.12
    dropout: float = 0.3
    miss_cost: float = 1


class Named(NamedTuple):
    text: str
    names: Sequence[tuple[int, int, int]]  # start, end and type
    source: int = 0  # sources other than 0 may have conventions of their own


class Run(NamedTuple):
    rows: array[int]
    allowed: array[int]
    right: array[int]


NameFolds = Sequence[tuple[Model, Sequence[Named]]]  # each model analyses text that it has not seen


def name_endings(folds: NameFolds, grammar: Grammar, patterns: Tables) -> array[int]:
    """For a word, or a long word's last character: the type that it ends, and how surely."""
    uses, ends = Counter[int](), Counter[tuple[int, int]]()
    for model, lessons in folds:
        pipeline = Pipeline(model, patterns, grammar, tag_set())
        for text, names, _ in (lesson for lesson in lessons if lesson.names):
            closing, end = {end: (start, kind) for start, end, kind in names}, 0
            for word in pipeline.segment(text, False):
                start = text.index(word, end)
                end, spelling = start + len(word), normalise(word, model.tables)
                first, kind = closing.get(end, (start, 0))
                for key in (word_hash(spelling), mix(1, ord(spelling[-1])))[: 1 + (len(word) > 2)]:
                    uses[key] += 1
                    ends[key, kind] += first < start and kind > PERSON
    found = {
        key: 4 * bisect_right((0.2, 0.5), times / uses[key]) + kind
        for (key, kind), times in reversed(ends.most_common())
        if times >= FEWEST_ENDINGS and times > 0.07 * uses[key]
    }
    return hash_table(found)


def name_runs(folds: NameFolds, endings: Tables, grammar: Grammar, patterns: Tables) -> list[Run]:
    blank, runs = {**endings, "names": array("b", bytes(ROW_PADDING + 1))}, list[Run]()
    for model, lessons in folds:
        pipeline = Pipeline(model.with_tables(blank), patterns, grammar, tag_set())
        for lesson in lessons:
            position = 0
            while position < len(lesson.text):
                position = pipeline.text.load(lesson.text, position)
                if pipeline.text.size:
                    pipeline.run(TO_WORDS)
                    runs += _runs(pipeline, lesson)
    return runs


def _runs(pipeline: Pipeline, lesson: Named) -> Iterator[Run]:
    features, text, lattice = pipeline.naming.model.features, pipeline.text, pipeline.lattice
    numbers, allowed = range(BLANKS, features.pieces.end), features.pieces.allowed
    edges = [features.pieces.edge[piece] for piece in numbers]
    spans = [(text.start[lattice.start[edge]], text.end[lattice.end[edge] - 1]) for edge in edges]
    right = list(_right_labels(spans, lesson.names))
    for is_doubtful, group in groupby(numbers, features.is_doubtful.__getitem__):
        if is_doubtful:
            pieces, rows = list(group), array("i")
            for piece in pieces:
                rows.extend(features.rows[piece * NAME_FEATURES : (piece + 1) * NAME_FEATURES])
                rows.extend(
                    mix(100 + lesson.source, own) for own in (MAX_TAGS, features.tag[piece])
                )
                if not lesson.source:  # these rows are all that analysis has
                    rows[-2:] = array("i", [NONE, NONE])
            own = array("i", [allowed[piece] for piece in pieces])
            yield Run(rows, own, array("i", [allowed[p] & right[p - BLANKS] for p in pieces]))


def _right_labels(
    spans: Sequence[tuple[int, int]], names: Iterable[tuple[int, int, int]]
) -> Iterator[int]:
    """Where a piece reaches over the edge of a name, the pieces have no right labels."""
    starts, ends = ({span[side] for span in spans} for side in (0, 1))
    for start, end in spans:
        labels = 1 << OUTSIDE
        for first, last, kind in names:
            if first < end and start < last:
                fits = first in starts and last in ends and kind != UNSURE
                labels = 1 << name_label(kind, start == first, end == last) if fits else ANY_LABEL
        yield labels


def train_names(runs: Sequence[Run], schedule: NameSchedule) -> array[int]:
    weights = Weights(NAME_BITS, schedule.rate, schedule.dropout)
    learner, shuffled, shuffler = (
        NameLearner(weights, schedule.miss_cost),
        list(runs),
        random.Random(0),
    )
    mean, averaged = np.zeros_like(weights.value), (schedule.epochs + 1) // 2
    for epoch in range(schedule.epochs):
        shuffler.shuffle(shuffled)
        for run in shuffled:
            learner.learn(*run)
        if epoch >= schedule.epochs - averaged:
            mean += np.asarray(weights.value) / averaged
    return quantised(mean)
