"""Label the pieces of a sentence: a linear chain, in which a name that begins must end."""

from __future__ import annotations

from collections.abc import Sequence

import cython

from analyzer._base.arrays import ints, shorts
from analyzer._base.hashing import ROW_PADDING
from analyzer._base.hints import prefetch
from analyzer._base.matrices import add_sixteen
from analyzer._base.numbers import IMPOSSIBLE
from analyzer._morphology.name_features import NAME_FEATURES, NameFeatures
from analyzer._morphology.name_labels import NAME_LABELS, OUTSIDE, TYPES, open_after, open_before
from analyzer._morphology.pieces import BLANKS, Pieces
from analyzer._text.text import MAX_UNITS

ROW = 16  # weights that are added at once; those past the labels are ignored
FORBIDDEN = -(1 << 14)  # not IMPOSSIBLE, so that clashing constraints still leave a path


class NameModel:
    def __init__(self, features: NameFeatures, weights: Sequence[int]) -> None:
        self.features, self.weights = features, weights
        self.pieces: Pieces = features.pieces
        self.mask = len(weights) - ROW_PADDING - 1
        self.scores = shorts(ROW)
        self.best = ints((MAX_UNITS + 2 * BLANKS) * TYPES)  # before a piece, by the type left open
        self.choice = ints((MAX_UNITS + 2 * BLANKS) * TYPES)
        self.label = ints(MAX_UNITS + 2 * BLANKS)

    def run(self) -> None:
        self.features.run()
        for piece in range(BLANKS, self.pieces.end):
            if cython.compiled and self.features.is_doubtful[piece]:
                for k in range(piece * NAME_FEATURES, (piece + 1) * NAME_FEATURES):
                    prefetch(cython.address(self.weights[self.features.rows[k] & self.mask]))
        for state in range(BLANKS * TYPES, (self.pieces.end + 1) * TYPES):
            self.best[state] = IMPOSSIBLE
        self.best[BLANKS * TYPES] = 0
        for piece in range(BLANKS, self.pieces.end):
            if self.features.is_doubtful[piece]:
                self.score(piece)
                for label in range(NAME_LABELS):
                    is_allowed = self.pieces.allowed[piece] >> label & 1
                    self.step(piece, label, self.scores[label] if is_allowed else FORBIDDEN)
            else:
                self.step(piece, OUTSIDE, 0)
        kind = 0
        for piece in range(self.pieces.end - 1, BLANKS - 1, -1):
            self.label[piece] = self.choice[(piece + 1) * TYPES + kind]
            kind = open_before(self.label[piece])

    def score(self, piece: int) -> None:
        for label in range(ROW):
            self.scores[label] = 0
        for k in range(piece * NAME_FEATURES, (piece + 1) * NAME_FEATURES):
            add_sixteen(self.weights, self.features.rows[k] & self.mask, self.scores)

    def step(self, piece: int, label: int, score: int) -> None:
        before, after = piece * TYPES + open_before(label), (piece + 1) * TYPES + open_after(label)
        if self.best[before] != IMPOSSIBLE and self.best[before] + score > self.best[after]:
            self.best[after], self.choice[after] = self.best[before] + score, label
