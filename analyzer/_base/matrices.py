"""Products and sums of whole numbers. matrices.pxd has the products in C, for vector instructions.

Those need a vector's size to be a multiple of 16, and room for rows up to a multiple of 4.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence

import cython

from analyzer._base.arrays import ints

if not cython.compiled:

    def multiply(
        matrix: Sequence[int], at: int, rows: int, vector: Sequence[int], size: int, out: array[int]
    ) -> None:
        """Put in `out` the product of `vector[:size]` with the rows that start at `matrix[at]`."""
        multiply_each(matrix, at, rows, vector, 1, 0, size, out)

    def multiply_each(
        matrix: Sequence[int],
        at: int,
        rows: int,
        vectors: Sequence[int],
        count: int,
        step: int,
        size: int,
        out: array[int],
    ) -> None:
        """The same for `count` vectors, each `step` after the last. The products lie in a row."""
        for number in range(count):
            values = vectors[number * step : number * step + size]
            for row in range(rows):
                weights = matrix[at + row * size : at + (row + 1) * size]
                out[number * rows + row] = sum(map(int.__mul__, weights, values))

    def add_sixteen(weights: Sequence[int], at: int, sums: array[int]) -> None:
        for column in range(16):
            sums[column] += weights[at + column]


def sum_rows(weights: Sequence[int], starts: list[int], width: int) -> list[int]:
    sums = ints(width)
    for start in starts:
        for column in range(width):
            sums[column] += weights[start + column]
    return list(sums)
