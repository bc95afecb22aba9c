"""A hashed table of weights under AdaGrad, with feature dropout."""

from __future__ import annotations

from array import array

import cython

from analyzer._base.hashing import ROW_PADDING
from analyzer._base.numbers import NAT

if not cython.compiled:
    from math import sqrt


class Weights:
    def __init__(self, bits: int, rate: float, dropout: float) -> None:
        size = (1 << bits) + ROW_PADDING
        self.mask = (1 << bits) - 1
        self.value = array("f", bytes(4 * size))
        self.squares = array("f", bytes(4 * size))
        self.rate = rate
        self.dropout = int(dropout * 1024)
        self.boost = 1 / (1 - self.dropout / 1024)  # makes up for the features left out
        self.limit = 127 / NAT  # what fits a byte
        self.random = 1

    def sample(self, feature: int) -> int:
        """The feature's row, or -1 if it sits this example out."""
        self.random = self.random * 48271 % 2147483647
        return -1 if (self.random >> 8) & 1023 < self.dropout else feature & self.mask

    def update(self, index: int, gradient: float) -> None:
        self.squares[index] += gradient * gradient
        value = self.value[index] + self.rate * gradient / sqrt(self.squares[index] + 0.1)
        self.value[index] = max(-self.limit, min(self.limit, value))
