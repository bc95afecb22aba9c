"""Train the final parser on dependency trees."""

from __future__ import annotations

import random
from array import array
from collections.abc import Sequence
from typing import NamedTuple

from tqdm import tqdm

from analyzer._base.numbers import NAT
from analyzer._base.tables import Tables
from analyzer._lexicon.tags import tag_set
from analyzer._model import Model
from analyzer._parser.beams import ChartBeams, TreeBeams
from analyzer._parser.grammar.compiled import Grammar, name_key
from analyzer._pipeline import Pipeline
from analyzer._train.learners.averaged import AveragedWeights
from analyzer._train.learners.trees import TreeLearner
from analyzer._train.learners.updater import Updater
from analyzer._train.parser_trainer import untrained
from analyzer._train.tree_lessons import Trees, tag_masks, tree_lesson, with_fragments


class TreeSchedule(NamedTuple):
    epochs: int = 3
    rate: float = 0.08
    costs: tuple[float, float, float, float] = (1, 1.5, 0.5, 2)  # see TreeLearner
    # The network has seen these trees. At its full weight it would leave nothing to learn.
    beams: TreeBeams = TreeBeams(
        ChartBeams(phrase=16 * NAT, step_margin=8 * NAT),
        span=5 * NAT,
        guide_weight=1,
        break_odds=99 * NAT,
    )


def train_tree_parser(
    folds: Sequence[tuple[Model, Trees]],
    tables: Tables,
    grammar: Grammar,
    patterns: Tables,
    schedule: TreeSchedule,
) -> dict[str, array[int]]:
    """`tables` has the network. Each fold's model tags trees that it has not seen."""
    blank = untrained(grammar, final=True)
    weights = AveragedWeights(blank["tree_syntax"], schedule.rate)
    slots = {key: slot for slot, key in enumerate(blank["tree_relation_keys"], 1)}
    updater, mask_of, lessons = Updater(weights), tag_masks(grammar), []
    for model, trees in folds:
        model = model.with_tables({**tables, **blank, "tree_syntax": weights.table})
        pipeline = Pipeline(model, patterns, grammar, tag_set(), tree_beams=schedule.beams)
        learner = TreeLearner(pipeline, updater, schedule.costs)
        for rows in with_fragments(trees):
            ways = [way for d in (False, True) if (way := tree_lesson(rows, pipeline.text, d))]
            lessons += [(learner, ways)] * bool(ways)

    shuffler, total = random.Random(0), len(lessons) * schedule.epochs
    with tqdm(desc="training the final parser", total=total, disable=None) as bar:
        for _ in range(schedule.epochs):
            shuffler.shuffle(lessons)
            for learner, ways in lessons:
                lesson = shuffler.choice(ways)
                lesson.begin(learner.pipeline)
                heads, relations, words = lesson.labels(learner.pipeline)
                wanted = array("i", [slots.get(name_key(name), 0) for name in relations])
                learner.learn(heads, wanted, list(map(mask_of, words)))
                bar.update()
    return blank | {"tree_syntax": weights.average(1)}
