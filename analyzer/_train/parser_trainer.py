"""Train the parser that chooses the words, on segmented text and on dependency trees."""

from __future__ import annotations

import random
from array import array
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

from tqdm import tqdm

from analyzer._base.errors import AnalyzerError
from analyzer._base.hashing import SLOTS
from analyzer._base.numbers import NAT
from analyzer._base.tables import Tables
from analyzer._lattice.beams import LatticeBeams
from analyzer._lexicon.tags import tag_set
from analyzer._model import Model
from analyzer._parser.beams import ChartBeams
from analyzer._parser.grammar.compiled import Grammar, name_key
from analyzer._parser.scorer import MAX_RELATIONS
from analyzer._pipeline import Pipeline
from analyzer._text.text import Text
from analyzer._train.lattice_trainer import Paragraph, examples_of
from analyzer._train.learners.averaged import AveragedWeights
from analyzer._train.learners.syntax import SyntaxLearner
from analyzer._train.tree_lessons import ANY_TAG, Trees, tag_masks, tree_lesson

SYNTAX_BITS = 22


class Schedule(NamedTuple):
    epochs: int = 6
    tree_passes: int = 2  # over the trees, in each epoch
    rate: float = 0.06
    costs: tuple[float, float, float, float] = (3, 1, 1, 2.5)  # see SyntaxLearner
    # Wider than in use: for more rivals, and so that a rule out of favour can still be found right.
    lattice_beams: LatticeBeams = LatticeBeams(
        keep=6 * NAT,
        parse=12 * NAT,
        short_margin=2 * NAT,
        overlap_margin=0,
        tag=4 * NAT,
        short_tag_margin=NAT,
    )
    chart_beams: ChartBeams = ChartBeams(phrase=14 * NAT, step_margin=14 * NAT)
    scale: float = 1  # of the result, against the lattice's weights


def untrained(grammar: Grammar, final: bool = False) -> dict[str, array[int]]:
    """The tables of the parser that chooses the words, or of the final one."""
    tables = grammar.tables
    used = [step for step, is_core in enumerate(tables["is_core"]) if is_core or final]
    order = {tables["step_keys"][step]: step for step in used}
    symbols = {*tables["classes"], *(tables["parent"][step] for step in used)}
    keys = {*order, *(tables["symbol_keys"][symbol] for symbol in symbols)}
    slots = sorted(keys, key=lambda key: (order.get(key, -1), key))
    relations = sorted({tables["relation_keys"][step] for step in used})
    if len(slots) >= SLOTS or len(relations) > MAX_RELATIONS:
        raise AnalyzerError(f"{grammar.folder}: too many rules or relations to learn weights for")
    prefix = "tree_" * final
    return {
        prefix + "syntax": array("b", bytes((1 << SYNTAX_BITS) + SLOTS)),
        prefix + "slot_keys": array("i", slots),  # in the steps' order: a rule's share a cache line
        prefix + "relation_keys": array("i", relations),
    }


def train_parser(
    folds: Sequence[tuple[Model, Sequence[Paragraph], Trees]],
    treebank: Trees,
    model: Model,
    grammar: Grammar,
    patterns: Tables,
    schedule: Schedule,
) -> array[int]:
    """Go on from `model`. Each fold's model builds the lattices of paragraphs it has not seen."""
    weights = AveragedWeights(model.tables["syntax"], schedule.rate)
    # Without the rules' preferences, which training would cancel.
    written = {**grammar.tables, "weight": grammar.tables["training_weight"]}
    grammar = grammar._replace(tables=written)

    def learner(source: Model) -> SyntaxLearner:
        source = source.with_tables({"syntax": weights.table})
        beams = schedule.lattice_beams, schedule.chart_beams
        pipeline = Pipeline(source, patterns, grammar, tag_set(), *beams)
        return SyntaxLearner(pipeline, weights, schedule.costs)

    lessons = list(_tree_lessons(learner(model), treebank, model, grammar)) * schedule.tree_passes
    for source, paragraphs, trees in folds:
        own = learner(source)
        lessons += _word_lessons(own, paragraphs)
        lessons += list(_tree_lessons(own, trees, model, grammar)) * schedule.tree_passes
    shuffler = random.Random(0)
    with tqdm(
        desc="training the parser", total=len(lessons) * schedule.epochs, disable=None
    ) as bar:
        for _ in range(schedule.epochs):
            shuffler.shuffle(lessons)
            for text, sentence, learn in lessons:
                text.load(sentence, 0, True)
                learn()
                bar.update()
    return weights.average(schedule.scale)


Lesson = tuple[Text, str, Callable[[], None]]


def _word_lessons(learner: SyntaxLearner, paragraphs: Sequence[Paragraph]) -> Iterator[Lesson]:
    text = learner.pipeline.text
    for paragraph in paragraphs:
        for sentence, ends, tags in examples_of(paragraph, text):
            masks = [ANY_TAG if tag < 0 else 1 << tag for tag in tags]
            yield text, sentence, partial(learner.learn_words, ends, masks)


def _tree_lessons(
    learner: SyntaxLearner, trees: Trees, model: Model, grammar: Grammar
) -> Iterator[Lesson]:
    """Each tree twice: as given words are parsed, and with derived words, as plain text is."""
    text = learner.pipeline.text
    slots = {key: slot for slot, key in enumerate(model.tables["relation_keys"], 1)}
    mask_of = tag_masks(grammar)
    for rows, derive in product(trees, (False, True)):
        if lesson := tree_lesson(rows, text, derive):
            relations = [slots.get(name_key(row.relation), 0) for row in rows]
            gold = lesson.ends, list(map(mask_of, rows)), [row.head for row in rows], relations
            yield text, lesson.sentence, partial(learner.learn_arcs, *gold, derive)
