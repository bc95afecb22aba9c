"""Weights under AdaGrad, with a rounded copy for the engine and their average over time."""

from __future__ import annotations

from array import array
from collections.abc import Sequence

import cython

from analyzer._base.arrays import ints
from analyzer._base.numbers import NAT
from analyzer._parser.scorer import MAX_RECORD
from analyzer._text.text import MAX_UNITS

if not cython.compiled:
    from math import floor, sqrt


class AveragedWeights:
    def __init__(self, start: Sequence[int], rate: float) -> None:
        self.size, self.rate, self.steps = len(start), rate, 0.0
        self.table = self.rounded = array("b", start)
        self.value = array("f", bytes(4 * self.size))
        self.squares = array("f", bytes(4 * self.size))
        self.lag = array("f", bytes(4 * self.size))  # each change, times the steps before it
        for i in range(self.size):
            self.value[i] = 1.0 * self.rounded[i] / NAT

        # The gradient of the step in hand.
        self.count = ints(self.size)
        self.indices = ints(MAX_RECORD * MAX_UNITS * 16)
        self.touched = 0

    def note(self, index: int, sign: int) -> None:
        if not self.count[index] and self.touched < MAX_RECORD * MAX_UNITS * 16:
            self.indices[self.touched] = index
            self.touched += 1
        self.count[index] += sign

    def step(self, size: float) -> None:
        for i in range(self.touched):
            index = self.indices[i]
            if self.count[index]:
                gradient = size * self.count[index]
                self.count[index] = 0
                self.squares[index] += gradient * gradient
                change = self.rate * gradient / sqrt(self.squares[index] + 1)
                self.value[index] += change
                self.lag[index] += change * self.steps
                self.rounded[index] = self.quantise(self.value[index])
        self.touched = 0
        self.steps += 1

    def quantise(self, value: float) -> int:
        return cython.cast(cython.int, floor(max(-127.0, min(127.0, value * NAT)) + 0.5))  # type: ignore[no-any-return]

    def average(self, scale: float) -> array[int]:
        table, steps = array("b", bytes(self.size)), max(self.steps, 1)
        for i in range(self.size):
            table[i] = self.quantise(scale * (self.value[i] - self.lag[i] / steps))
        return table
