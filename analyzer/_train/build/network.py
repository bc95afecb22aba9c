"""Train the network of _parser/network.py with PyTorch, and round it to whole numbers."""

from __future__ import annotations

import random
from array import array
from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional
from tqdm import tqdm

from analyzer._base.numbers import NONE
from analyzer._lexicon.profile import MAX_TAGS
from analyzer._parser.grammar.compiled import Grammar
from analyzer._parser.grammar.relations import UNIVERSAL
from analyzer._parser.network import (
    CURVE_SIZE,
    CURVE_STEPS,
    EMBEDDING,
    FARTHEST,
    HIDDEN,
    INPUT,
    NETWORK_WEIGHTS,
    ONE,
    PRODUCT_ONE,
    ROLE,
    SEAM_LAYER,
    SEAM_UNITS,
    STATE,
    VECTOR,
    WEIGHT_SHIFT,
    WORD_FEATURES,
    WordInputs,
)
from analyzer._pipeline import Pipeline
from analyzer._train.tree_lessons import ANY_TAG, Row, TreeLesson, tag_masks, tree_lesson

EMBEDDING_ROWS = 1 << 15
EPOCHS = 16
SELF_TRAINING_EPOCHS = 24
BATCH_WORDS = 700
RATE = 5e-3
DROPOUT = 0.2
FEATURE_DROPOUT = 0.15
NONSENSE_SHARE = 0.7  # strings in an epoch, for each tree
OWN_SHARE = 0.7  # and the parser's own trees
RELATIONS = len(UNIVERSAL) + 1  # and the root
UNKNOWN = -100  # a label that is not learned from


class Sample(NamedTuple):
    """The columns hold a number for each word."""

    vectors: list[int]
    features: list[int]  # WORD_FEATURES for each word
    heads: list[int]
    relations: list[int]  # this and the next are learned only because that helps with the heads
    tags: list[int]  # a mask of those that are right
    broken: list[int]


class Reader:
    """Makes samples of the sentences that one model tags."""

    def __init__(self, pipeline: Pipeline, vector_index: Sequence[int], grammar: Grammar) -> None:
        self._pipeline, self._mask_of = pipeline, tag_masks(grammar)
        self._inputs = WordInputs(pipeline.text, pipeline.lattice, vector_index)

    def of_tree(self, rows: Sequence[Row]) -> list[Sample]:
        """With given words, and with derived ones."""
        samples = []
        for derive in (False, True):
            if lesson := tree_lesson(rows, self._pipeline.text, derive):
                vectors, features = self._read(lesson)
                labels = lesson.labels(self._pipeline)
                heads = [UNKNOWN if head == NONE else head for head in labels.heads]
                relations = [
                    UNIVERSAL.index(name.partition(":")[0]) if name != "root" else len(UNIVERSAL)
                    for name in labels.relations
                ]
                tags = list(map(self._mask_of, labels.rows))
                samples.append(Sample(vectors, features, heads, relations, tags, [0] * len(heads)))
        return samples

    def of_nonsense(self, words: list[str], broken: set[int], derive: bool) -> list[Sample]:
        lesson = tree_lesson(
            [Row(word, "", "", NONE, "") for word in words], self._pipeline.text, derive
        )
        if not lesson:
            return []
        vectors, features = self._read(lesson)
        units, starts = {lesson.ends[word - 1] for word in broken}, self._pipeline.lattice.start
        # A word that was moved may have left a gap, so the other places are not known to be sound.
        marks = [
            1 if starts[self._inputs.edge[i]] in units else UNKNOWN for i in range(len(vectors))
        ]
        unknown = [UNKNOWN] * len(marks)
        return [Sample(vectors, features, unknown, unknown, [ANY_TAG] * len(marks), marks)]

    def _read(self, lesson: TreeLesson) -> tuple[list[int], list[int]]:
        lesson.begin(self._pipeline)
        self._inputs.read()
        size = self._inputs.size
        features = np.asarray(self._inputs.features)[: size * WORD_FEATURES] % EMBEDDING_ROWS
        return np.asarray(self._inputs.vector)[:size].tolist(), features.tolist()


class _Network(nn.Module):  # type: ignore[misc]
    def __init__(self, vectors: Sequence[int]) -> None:
        super().__init__()
        self.vectors = torch.tensor(np.asarray(vectors).reshape(-1, VECTOR) * (2 / ONE)).float()
        self.embedding = nn.Parameter(torch.zeros(EMBEDDING_ROWS, EMBEDDING))
        self.layers = nn.ModuleList(
            nn.LSTM(width, HIDDEN, bidirectional=True, batch_first=True) for width in (INPUT, STATE)
        )
        self.roles = nn.Linear(STATE, 2 * ROLE + SEAM_UNITS)
        self.fit = nn.Linear(ROLE, ROLE + 1)
        self.seam = nn.Linear(SEAM_UNITS, 1)
        self.distance = nn.Parameter(torch.zeros(2 * FARTHEST + 1))
        self.labels = nn.Linear(STATE, RELATIONS + MAX_TAGS)

    def loss(self, batch: Sequence[Sample]) -> Tensor:
        """The samples are of one length."""
        vectors, features, heads, relations, tags, broken = (
            torch.from_numpy(np.array(column)) for column in zip(*batch, strict=True)
        )
        count, size = vectors.shape
        kept = (torch.rand(count, size, WORD_FEATURES + 1, 1) > FEATURE_DROPOUT).float()
        rows = functional.embedding(features.view(count, size, -1), self.embedding)
        states = torch.cat(
            [self.vectors[vectors] * kept[:, :, -1], (rows * kept[:, :, :-1]).sum(2)], 2
        )
        for layer in self.layers:
            states, _ = layer(_dropped(states))
        states = _dropped(states)
        as_head, as_dependent, seams = (
            self.roles(states).clamp(0, 16).split([ROLE, ROLE, SEAM_UNITS], 2)
        )
        sought, as_root = self.fit(as_dependent).split([ROLE, 1], 2)
        distances = (torch.arange(size) - torch.arange(size)[:, None]).clamp(-FARTHEST, FARTHEST)
        arcs = sought @ as_head.transpose(1, 2) + self.distance[distances + FARTHEST]
        arcs = torch.cat([arcs - 1e4 * torch.eye(size), as_root], 2)

        def summed(scores: Tensor, labels: Tensor) -> Tensor:
            return functional.cross_entropy(scores.flatten(0, 1), labels.flatten(), reduction="sum")

        breaks = functional.pad(self.seam(seams), (1, 0))
        relation_scores, tag_scores = self.labels(states).split([RELATIONS, MAX_TAGS], 2)
        is_right = tags[:, :, None] >> torch.arange(MAX_TAGS) & 1
        tag_loss = -((tag_scores.softmax(2) * is_right).sum(2) + 1e-6).log().sum()
        lesser = summed(relation_scores, relations) + tag_loss + summed(breaks, broken)
        return (summed(arcs, heads) + 0.5 * lesser) / BATCH_WORDS

    def tables(self) -> dict[str, array[int]]:
        weights, biases = [], []
        for layer, way in product(self.layers, ("_l0", "_l0_reverse")):
            own = dict(layer.named_parameters())
            weights += [own["weight_ih" + way], own["weight_hh" + way]]
            biases.append(own["bias_ih" + way] + own["bias_hh" + way])
        weights += [self.roles.weight, self.fit.weight, self.seam.weight]
        weights.append(torch.zeros(NETWORK_WEIGHTS - SEAM_LAYER - SEAM_UNITS))
        biases += [self.roles.bias, self.fit.bias, self.seam.bias, self.distance]
        arguments = (torch.arange(CURVE_SIZE) - CURVE_SIZE // 2 + 0.5) / CURVE_STEPS
        return {
            "embedding": _rounded("b", [self.embedding], ONE // 2),
            "network_weights": _rounded("h", weights, 1 << WEIGHT_SHIFT),
            "network_biases": _rounded("i", biases, PRODUCT_ONE),
            "sigmoid": _rounded("h", [arguments.sigmoid()], 1 << WEIGHT_SHIFT),
            "tanh": _rounded("h", [arguments.tanh()], 1 << WEIGHT_SHIFT),
        }


def _dropped(states: Tensor) -> Tensor:
    """The same units all along a sentence."""
    kept = torch.rand(len(states), 1, states.shape[2]) > DROPOUT
    return states * (kept / (1 - DROPOUT))


def _rounded(typecode: str, parts: Sequence[Tensor], scale: int) -> array[int]:
    values, limit = (
        torch.cat([part.flatten() for part in parts]).detach().numpy(),
        np.iinfo(typecode).max,
    )
    return array(typecode, np.rint(values * scale).clip(-limit, limit).astype(typecode).tobytes())


def _batches(samples: Sequence[Sample], shuffler: random.Random) -> list[list[Sample]]:
    by_length = defaultdict(list)
    for sample in shuffler.sample(samples, len(samples)):
        by_length[len(sample.heads)].append(sample)
    batches = []
    for length, alike in by_length.items():
        count = 1 + length * len(alike) // BATCH_WORDS
        batches += [alike[k::count] for k in range(min(count, len(alike)))]
    return shuffler.sample(batches, len(batches))


def train_network(
    trees: Sequence[Sequence[Sample]],
    own_trees: Sequence[Sequence[Sample]],
    strings: Sequence[Sample],
    vectors: Sequence[int],
) -> dict[str, array[int]]:
    """An epoch takes each tree in one of its ways, and some of the own trees and strings."""
    torch.manual_seed(0)
    torch.set_num_threads(1)  # the matrices are small, and a run should not depend on the cores
    torch.set_flush_denormal(True)
    network, shuffler = _Network(vectors), random.Random(0)
    optimiser = torch.optim.AdamW(
        network.parameters(), RATE, (0.9, 0.98), weight_decay=0.03, fused=True
    )
    epochs = SELF_TRAINING_EPOCHS if own_trees else EPOCHS
    for epoch in tqdm(range(epochs), "training the network", disable=None):
        share = OWN_SHARE if epoch < 0.8 * epochs else 0  # the labelled trees have the last word
        own = shuffler.sample(own_trees, min(len(own_trees), int(share * len(trees))))
        samples = [shuffler.choice(ways) for ways in (*trees, *own) if ways]
        samples += shuffler.sample(strings, min(len(strings), int(NONSENSE_SHARE * len(trees))))
        batches = _batches(samples, shuffler)
        for number, batch in enumerate(batches):
            done = (epoch + number / len(batches)) / epochs
            optimiser.param_groups[0]["lr"] = RATE * min(50 * done + 0.01, 1.01 - done)
            optimiser.zero_grad()
            network.loss(batch).backward()
            optimiser.step()
    with torch.no_grad():
        # In use no feature is left out.
        network.embedding *= 1 - FEATURE_DROPOUT
        for way in ("weight_ih_l0", "weight_ih_l0_reverse"):
            getattr(network.layers[0], way)[:, :VECTOR] *= 1 - FEATURE_DROPOUT
    return network.tables()
