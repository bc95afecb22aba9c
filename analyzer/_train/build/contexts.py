"""What a word's neighbours say of it: a tag, a cluster, and a classified word that is like it."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping

import numpy as np
import torch

from analyzer._base.characters import word_hash
from analyzer._base.hashing import hash_table, value_of
from analyzer._base.tables import Tables
from analyzer._lexicon.classes import read_classes
from analyzer._lexicon.tags import tag_set
from analyzer._parser.network import VECTOR
from analyzer._train.build.libime import LanguageModel, build_bigrams
from analyzer._train.build.tag_guesser import guess_tags

CLUSTERS = 400
ROUNDS = 12
SURE = 0.5  # the least probability at which a word is given a class


class Contexts:
    def __init__(self, words: Iterable[str], vectors: Tables) -> None:
        """The commonest words come first."""
        self._words = list(words)
        rows = [value_of(vectors["vector_index"], word_hash(word)) for word in self._words]
        table = np.asarray(vectors["vectors"], np.float32).reshape(-1, VECTOR)
        self._vectors = torch.nn.functional.normalize(torch.from_numpy(table[rows]))

    def clusters(self) -> dict[str, int]:
        """Spherical k-means, numbered from 1. A word without a vector has 0."""
        centres = self._vectors[: 60 * CLUSTERS : 60]
        for _ in range(ROUNDS):
            nearest = (self._vectors @ centres.T).argmax(1)
            sums = (centres / 100).index_add(0, nearest, self._vectors)
            centres = torch.nn.functional.normalize(sums)
        numbers = (nearest + 1) * self._vectors.any(1)
        return dict(zip(self._words, numbers.tolist(), strict=True))

    def tags(self, known: Mapping[str, str]) -> dict[str, int]:
        """Guessed even for the known words, which would otherwise make the guesses look perfect."""
        guesses = guess_tags(self._words, known, self._vectors)
        return {word: tag_set().numbers[tag] for word, tag in guesses.items()}

    def likenesses(self, tags: Mapping[str, int]) -> array[int]:
        """For a noun or verb without a class, the key of a word from its likeliest one."""
        table = {}
        for tag in ("n", "v"):
            classes = [own for own in read_classes() if tag in own.tags]
            members = {own.name: own.words[0] for own in reversed(classes)}
            known = {word: own.name for own in classes for word in own.words}
            for word, name in guess_tags(self._words, known, self._vectors, SURE).items():
                if tags[word] == tag_set().numbers[tag] and len(word) > 1 and word not in known:
                    table[word_hash(word)] = word_hash(members[name])
        return hash_table(table)


def build_usage(
    model: LanguageModel, vectors: Tables, known_tags: Mapping[str, str]
) -> dict[str, array[int]]:
    contexts = Contexts(sorted(model.unigrams, key=lambda word: -model.unigrams[word]), vectors)
    tags = contexts.tags(known_tags)
    return build_bigrams(model, tags, contexts.clusters()) | {"alike": contexts.likenesses(tags)}
