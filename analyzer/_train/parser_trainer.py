"""Train the parser on segmented text and on dependency trees."""

from __future__ import annotations

import random
from array import array
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate, product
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

SYNTAX_BITS = 22
ANY_TAG = -1


class Row(NamedTuple):
    """A word of a treebank."""

    word: str
    upos: str  # if it is empty, `xpos` is one of our tags
    xpos: str
    head: int  # an index into its sentence, or -1
    relation: str


Trees = Sequence[Sequence[Row]]


class Schedule(NamedTuple):
    epochs: int = 7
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
    scale: float = 1.15  # of the result, against the lattice's weights


def untrained(grammar: Grammar) -> dict[str, array[int]]:
    slots = sorted({*grammar.tables["step_keys"], *grammar.tables["symbol_keys"][1:]})
    order = {key: i for i, key in enumerate(grammar.tables["step_keys"])}
    slots.sort(key=lambda key: order.get(key, -1))  # a rule's steps share a cache line
    relations = sorted(set(grammar.tables["relation_keys"]))
    if len(slots) >= SLOTS or len(relations) > MAX_RELATIONS:
        raise AnalyzerError(f"{grammar.folder}: too many rules or relations to learn weights for")
    return {
        "syntax": array("b", bytes((1 << SYNTAX_BITS) + SLOTS)),
        "slot_keys": array("i", slots),
        "relation_keys": array("i", relations),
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
    fitting = {name: [name] for name in tag_set().names} | grammar.universal_tags().tags
    masks = {name: tag_set().mask(tags) for name, tags in fitting.items() if name != "X"}
    for rows, space in product(trees, (" ", "")):
        words = ["".join(row.word.split()) for row in rows]
        sentence = space.join(words)
        text.load(sentence, 0, True)
        units = {text.end[unit] + len(space): unit + 1 for unit in range(text.size)}
        ends = [units.get(end) for end in accumulate(len(word + space) for word in words)]
        if all(ends):
            tags = [masks.get(row.upos or row.xpos, ANY_TAG) for row in rows]
            relations = [slots.get(name_key(row.relation), 0) for row in rows]
            gold = list(filter(None, ends)), tags, [row.head for row in rows], relations
            yield text, sentence, partial(learner.learn_arcs, *gold, not space)
