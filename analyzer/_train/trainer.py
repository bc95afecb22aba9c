"""Train the word and tag weights on a tagged corpus."""

from __future__ import annotations

import random
from array import array
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from analyzer._engine.codes import NONE, ROW_PADDING
from analyzer._engine.features import Features
from analyzer._engine.lattice import Lattice
from analyzer._engine.lexicon import Lexicon
from analyzer._engine.lookup import Lookup
from analyzer._engine.tagger import Tagger
from analyzer._engine.text import Text
from analyzer._lexicon.curated import curated_files, read_curated
from analyzer._lexicon.tags import tag_set
from analyzer._tables import Tables
from analyzer._train.tags import TagLearner
from analyzer._train.weights import Weights
from analyzer._train.words import WordLearner

Paragraph = Sequence[tuple[str, str]]  # words with their tags, which may be empty

WORD_BITS = 23  # of the hash that indexes the weights
TAG_BITS = 22
WORD_EPOCHS = 12
TAG_EPOCHS = 6


class Fold(NamedTuple):
    """Part of a corpus, with a lexicon that has not seen it: its rare words are unlisted."""

    paragraphs: Sequence[Paragraph]
    lexicon: Lexicon


class Example(NamedTuple):
    sentence: str
    ends: list[int]  # of the words, in units
    tags: list[int]


def train(
    folds: Sequence[Fold], characters: Tables, start: Tables | None = None
) -> dict[str, array[int]]:
    """From nothing, or onward from the weights in `start`."""
    text, lattice = Text(characters), Lattice()
    features = Features(text, lattice)
    word_weights = Weights(WORD_BITS, rate=0.06, dropout=0.25)
    tag_weights = Weights(TAG_BITS, rate=0.15, dropout=0.25)
    if start:
        word_weights.resume(start["words"])
        tag_weights.resume(start["tags"])
    word_learner = WordLearner(features, word_weights)
    untrained = array("b", bytes(ROW_PADDING + 1))
    tagger = Tagger(features, untrained, tag_set(), 0)
    tag_learner = TagLearner(tagger, tag_weights)

    examples = []
    for paragraphs, lexicon in folds:
        curated = read_curated(curated_files(), lexicon, characters)
        lookup = Lookup(text, lattice, lexicon, curated.lexicon)
        for paragraph in paragraphs:
            examples += [(lookup, example) for example in examples_of(paragraph, text)]

    shuffler = random.Random(0)
    for epoch in range(WORD_EPOCHS):
        shuffler.shuffle(examples)
        for lookup, example in examples:
            text.load(example.sentence, 0)
            lookup.match()
            word_learner.learn(example.ends)
            if epoch < TAG_EPOCHS:
                tag_learner.learn(example.ends, example.tags)
    return {"words": word_weights.quantised(), "tags": tag_weights.quantised()}


def examples_of(paragraph: Paragraph, text: Text) -> Iterator[Example]:
    """Its sentences as the engine cuts them. Words that share a unit become one."""
    line, tag_at = "", {}
    for word, tag in paragraph:
        line += word
        tag_at[len(line)] = tag_set().numbers.get(tag, NONE)
    start = 0
    while start < len(line):
        end = text.load(line, start)
        last_units = [unit for unit in range(text.size) if text.end[unit] in tag_at]
        if last_units and last_units[-1] == text.size - 1:
            tags = [tag_at[text.end[unit]] for unit in last_units]
            yield Example(line[start:end], [unit + 1 for unit in last_units], tags)
        start = end
