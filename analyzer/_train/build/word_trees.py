"""Learn the scores of Lu's bracketing from labelled word trees."""

from __future__ import annotations

import random
import re
from array import array
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from itertools import pairwise
from math import sqrt

import numpy as np

from analyzer._base.characters import word_hash
from analyzer._base.files import HOME
from analyzer._base.hashing import hash_table
from analyzer._base.records import read_records
from analyzer._model import Model
from analyzer._morphology import bracketing
from analyzer._morphology.bracketing import Bracketing, Choices
from analyzer._morphology.class_models import ClassModels
from analyzer._train.build.sources import Sense
from analyzer._train.tree_lessons import Row

LABELLED = HOME / "lexicon" / "labelled" / "word-trees.txt"
AFFIX_CODES = 0xA000  # the common ideographs lie below
EPOCHS = 10
RATE = 0.12
DROPOUT = 0.15
TELLING = 0.015  # a stem in a larger share of the glosses says nothing


def read_tree(tree: str) -> tuple[str, Bracketing]:
    """The word, and where each of its spans of three or more characters splits."""
    word, cuts = "", Bracketing()
    open_nodes: list[list[int]] = [[]]  # the starts of each one's children
    for token in re.findall(r"[][]|[^][\s]+", tree):
        if token == "]":
            start, cut = open_nodes.pop()
            cuts[start, len(word)] = cut
            continue
        open_nodes[-1].append(len(word))
        if token == "[":
            open_nodes.append([])
        else:
            cuts[len(word), len(word) + len(token)] = bracketing.WHOLE
            word += token
    return word, {span: cut for span, cut in cuts.items() if span[1] - span[0] > 2}


def affix_types(words: set[str]) -> dict[str, array[int]]:
    """For each character, how many words are another word with it before, or after."""
    long = [word for word in words if len(word) > 2]
    prefixes = [ord(word[0]) for word in long if word[1:] in words]
    suffixes = [ord(word[-1]) for word in long if word[:-1] in words]
    return {
        name: array("H", np.bincount(codes, minlength=AFFIX_CODES)[:AFFIX_CODES].tolist())
        for name, codes in (("prefix_types", prefixes), ("suffix_types", suffixes))
    }


def gloss_echoes(cedict: Mapping[str, list[Sense]]) -> array[int]:
    """For each cut of each word, two bits: whether its gloss shares a stem with each part's.

    重金属 is "heavy metal", and so is made of 金属, "metal", and not of 重金, "a large sum".
    """
    stems = {
        word: {
            stem[:5]
            for s in senses
            for stem in re.findall(r"\b[a-z]+\b", " ".join(s.glosses).lower())
        }
        for word, senses in cedict.items()
    }
    counts = Counter(stem for own in stems.values() for stem in own)
    idle = {stem for stem, count in counts.items() if count > TELLING * len(stems)}
    echoes = {}
    for word, own in stems.items():
        if 2 < len(word) < bracketing.MAX_LENGTH:
            parts = (part for cut in range(1, len(word)) for part in (word[:cut], word[cut:]))
            shares = (bool((own & stems.get(part, set())) - idle) for part in parts)
            echoes[word_hash(word)] = 1 + sum(bit << i for i, bit in enumerate(shares, 2))
    return hash_table(echoes)


def labelled_trees(treebank: Iterable[list[Row]]) -> list[str]:
    """Our own, and the three-character words of which the treebank sets an affix apart."""
    affixed = {
        f"[{left.word} {right.word}]"
        for sentence in treebank
        for second, (left, right) in enumerate(pairwise(sentence), 1)
        if len(word := left.word + right.word) == 3 and left.head == second and not word.isascii()
        if (right.xpos, len(right.word)) == ("SFN", 1) or (left.xpos, len(left.word)) == ("PFA", 1)
    }
    return sorted(affixed | {" ".join(fields) for _, fields in read_records(LABELLED)})


def examples(trees: Iterable[str], model: Model) -> list[tuple[Choices, Bracketing]]:
    entry, models, found = cache(model.lexicon.record), ClassModels(model.tables), []
    for word, cuts in map(read_tree, trees):
        listed = entry(word)
        pos = listed.tags[0] if listed else "n"
        evidence = bracketing.Evidence(word, pos, entry, models, model.tables)
        found.append((bracketing.choices_for(evidence), cuts))
    return found


def train_bracketing(labelled: Iterable[tuple[Choices, Bracketing]]) -> array[int]:
    """A structured hinge loss under AdaGrad, summed over the passes to steady it."""
    weights, squares = [0.0] * bracketing.TABLE_SIZE, [1.0] * bracketing.TABLE_SIZE
    sums = np.zeros(bracketing.TABLE_SIZE)
    shuffled, generator = list(labelled), random.Random(0)
    for _ in range(EPOCHS):
        generator.shuffle(shuffled)
        for complete, gold in shuffled:
            choices = {
                span: {
                    cut: [row for row in rows if generator.random() > DROPOUT]
                    for cut, rows in cuts.items()
                }
                for span, cuts in complete.items()
            }
            guess = bracketing.best_bracketing(choices, weights, avoid=gold)
            gradient = Counter(row for span, cut in gold.items() for row in choices[span][cut])
            gradient.subtract(row for span, cut in guess.items() for row in choices[span][cut])
            for row, step in gradient.items():
                squares[row] += step * step
                weights[row] += RATE * step / sqrt(squares[row])
        sums += weights
    return array("h", np.rint(1000 * sums / EPOCHS).astype(np.int16).tobytes())
