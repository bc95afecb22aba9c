"""Train the word and tag weights on a tagged corpus."""

from __future__ import annotations

import random
from array import array
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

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

WORD_BITS = 23  # of the hash that indexes the weights
TAG_BITS = 22
WORD_EPOCHS = 12
TAG_EPOCHS = 6


class Fold(NamedTuple):
    """Part of a corpus, with a lexicon that has not seen it: its rare words are unlisted."""

    paragraphs: Sequence[Paragraph]
    lexicon: Trie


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
        np.asarray(word_weights.value)[:] = np.asarray(start["words"]) / NAT
        np.asarray(tag_weights.value)[:] = np.asarray(start["tags"]) / NAT
    word_learner = WordLearner(features, word_weights)
    untrained = array("b", bytes(ROW_PADDING + 1))
    tagger = Tagger(features, untrained, tag_set(), LatticeBeams())
    tag_learner = TagLearner(tagger, tag_weights)

    examples = []
    for paragraphs, lexicon in folds:
        lookup = Lookup(text, lattice, SharedLayers(lexicon, curated_files(), characters))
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
    return {"words": quantised(word_weights), "tags": quantised(tag_weights)}


def quantised(weights: Weights) -> array[int]:
    return array("b", np.rint(np.asarray(weights.value) * NAT).astype(np.int8).tobytes())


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
