"""Train the word and tag weights on a tagged corpus."""

from __future__ import annotations

import random
import re
from array import array
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from analyzer._base.hashing import ROW_PADDING
from analyzer._base.numbers import NAT, NONE
from analyzer._base.tables import Tables
from analyzer._lattice.beams import LatticeBeams
from analyzer._lattice.features import Features
from analyzer._lattice.lattice import Lattice
from analyzer._lattice.lookup import Lookup
from analyzer._lattice.tagger import Tagger
from analyzer._lexicon.curated import SharedLayers, curated_files
from analyzer._lexicon.tags import tag_set
from analyzer._lexicon.trie import Trie
from analyzer._text.text import Text
from analyzer._train.learners.tags import TagLearner
from analyzer._train.learners.weights import Weights
from analyzer._train.learners.words import WordLearner

Paragraph = Sequence[tuple[str, str]]  # words with their tags, which may be empty

_LATIN_SEAM = re.compile("[A-Za-z][A-Za-z0-9]|[0-9][A-Za-z]")
WORD_BITS = 23  # of the hash that indexes the weights
TAG_BITS = 22


class LatticeSchedule(NamedTuple):
    word_epochs: int = 8
    tag_epochs: int = 5
    rate: float = 0.06
    dropout: float = 0.25
    margin: float = 3.0  # nats of head start for a word that crosses a right one
    contrived: float = 0.5  # the importance of a sentence that was written to be ambiguous


class Fold(NamedTuple):
    """Part of a corpus, with a lexicon that has not seen it: its rare words are unlisted."""

    paragraphs: Sequence[Paragraph]
    lexicon: Trie
    contrived: Sequence[Paragraph] = ()


class Example(NamedTuple):
    sentence: str
    ends: list[int]  # of the words, in units
    tags: list[int]


def train(
    folds: Sequence[Fold], tables: Tables, schedule: LatticeSchedule
) -> dict[str, array[int]]:
    """From nothing, or onward from any weights among the `tables` of characters and bigrams."""
    text, lattice = Text(tables), Lattice()
    features = Features(text, lattice, tables)
    word_weights = Weights(WORD_BITS, schedule.rate, schedule.dropout)
    tag_weights = Weights(TAG_BITS, rate=0.15, dropout=0.25)
    if "words" in tables:
        np.asarray(word_weights.value)[:] = np.asarray(tables["words"]) / NAT
        np.asarray(tag_weights.value)[:] = np.asarray(tables["tags"]) / NAT
    word_learner = WordLearner(features, word_weights, schedule.margin)
    untrained = array("b", bytes(ROW_PADDING + 1))
    tagger = Tagger(features, untrained, tag_set(), LatticeBeams())
    tag_learner = TagLearner(tagger, tag_weights)

    examples = []
    for paragraphs, lexicon, contrived in folds:
        lookup = Lookup(text, lattice, SharedLayers(lexicon, curated_files(), tables))
        for own, importance in ((paragraphs, 1), (contrived, schedule.contrived)):
            examples += [
                (lookup, importance, one) for line in own for one in examples_of(line, text)
            ]

    shuffler, mean = random.Random(0), np.zeros_like(word_weights.value)
    averaged = (schedule.word_epochs + 1) // 2
    for epoch in range(schedule.word_epochs):
        shuffler.shuffle(examples)
        for lookup, importance, example in examples:
            text.load(example.sentence, 0)
            lookup.match()
            word_learner.learn(example.ends, importance)
            if epoch < schedule.tag_epochs:
                tag_learner.learn(example.ends, example.tags)
        if epoch >= schedule.word_epochs - averaged:
            mean += np.asarray(word_weights.value) / averaged
    return {"words": quantised(mean), "tags": quantised(tag_weights.value)}


def quantised(weights: ArrayLike) -> array[int]:
    return array("b", np.rint(np.asarray(weights) * NAT).astype(np.int8).tobytes())


def examples_of(paragraph: Paragraph, text: Text) -> Iterator[Example]:
    """Its sentences as the engine cuts them. Words that share a unit become one."""
    line, tag_at = "", {}
    for word, tag in paragraph:
        line += " " * bool(_LATIN_SEAM.fullmatch(line[-1:] + word[0])) + word
        tag_at[len(line)] = tag_set().numbers.get(tag, NONE)
    start = 0
    while start < len(line):
        end = text.load(line, start)
        last_units = [unit for unit in range(text.size) if text.end[unit] in tag_at]
        if last_units and last_units[-1] == text.size - 1:
            tags = [tag_at[text.end[unit]] for unit in last_units]
            yield Example(line[start:end], [unit + 1 for unit in last_units], tags)
        start = end
