"""Weighted CKY over a lattice: each cell keeps the best item for each symbol.

Items outlive the chart that built them, so one chart's results can seed the next.
"""

from __future__ import annotations

import cython

from analyzer._engine.arrays import ints
from analyzer._engine.rules import Rules

if not cython.compiled:
    from analyzer._engine.codes import IMPOSSIBLE, JOIN, MAX_NODES, NONE, PARTIAL


class Chart:
    def __init__(self, rules: Rules, capacity: int = 1 << 15) -> None:
        self.rules = rules
        self.allocate(capacity)
        self.nodes = 0
        self.first_seed = ints(MAX_NODES * MAX_NODES)
        self.cell_start = ints(MAX_NODES * MAX_NODES)  # a cell's items are adjacent
        self.cell_end = ints(MAX_NODES * MAX_NODES)

        # The best offer so far for each symbol, in the cell being built.
        self.offer_score = ints(rules.symbols)
        self.offer_step = ints(rules.symbols)
        self.offer_left = ints(rules.symbols)
        self.offer_right = ints(rules.symbols)
        self.offered = ints(rules.symbols)  # those symbols, highest first
        self.offers = 0
        for symbol in range(self.rules.symbols):
            self.offer_score[symbol] = IMPOSSIBLE

        self.cover_score = ints(MAX_NODES)
        self.cover_item = ints(MAX_NODES)
        self.cover_from = ints(MAX_NODES)

    def allocate(self, capacity: int) -> None:
        self.capacity = capacity
        self.symbol = ints(capacity)
        self.score = ints(capacity)
        self.step = ints(capacity)
        self.left = ints(capacity)  # for a leaf, its token
        self.right = ints(capacity)
        self.next_seed = ints(capacity)
        self.clear()

    def clear(self) -> None:
        self.items = 0
        self.overflowed = False

    def add(self, symbol: int, score: int, step: int, left: int, right: int) -> int:
        """Make an item. With no room left, set `overflowed` and return some valid item."""
        if self.items == self.capacity:
            self.overflowed = True
            return 0
        item = self.items
        self.items += 1
        self.symbol[item], self.score[item], self.step[item] = symbol, score, step
        self.left[item], self.right[item] = left, right
        return item

    def begin(self, nodes: int) -> None:
        self.nodes = nodes
        for cell in range(nodes * nodes):
            self.first_seed[cell] = NONE

    def seed(self, start: int, end: int, item: int) -> None:
        if not self.overflowed:
            self.next_seed[item] = self.first_seed[start * self.nodes + end]
            self.first_seed[start * self.nodes + end] = item

    def fill(self) -> None:
        for end in range(1, self.nodes):
            for start in range(end - 1, -1, -1):
                cell = start * self.nodes + end
                item = self.first_seed[cell]
                while item != NONE:
                    self.offer(
                        self.symbol[item],
                        self.score[item],
                        self.step[item],
                        self.left[item],
                        self.right[item],
                    )
                    item = self.next_seed[item]
                for middle in range(start + 1, end):
                    self.combine(start * self.nodes + middle, middle * self.nodes + end)
                self.close(cell)

    def combine(self, left_cell: int, right_cell: int) -> None:
        first, last = self.cell_start[right_cell], self.cell_end[right_cell]
        if first == last:
            return
        for left in range(self.cell_start[left_cell], self.cell_end[left_cell]):
            row = self.symbol[left] * self.rules.symbols
            for right in range(first, last):
                step = self.rules.first_binary[row + self.symbol[right]]
                while step != NONE:
                    score = self.score[left] + self.score[right] + self.rules.weight[step]
                    self.offer(self.rules.parent[step], score, step, left, right)
                    step = self.rules.next_step[step]

    def offer(self, symbol: int, score: int, step: int, left: int, right: int) -> None:
        if score <= self.offer_score[symbol]:
            return
        if self.offer_score[symbol] == IMPOSSIBLE:
            place = self.offers
            while place > 0 and self.offered[place - 1] < symbol:
                self.offered[place] = self.offered[place - 1]
                place -= 1
            self.offered[place] = symbol
            self.offers += 1
        self.offer_score[symbol], self.offer_step[symbol] = score, step
        self.offer_left[symbol], self.offer_right[symbol] = left, right

    def close(self, cell: int) -> None:
        """Turn offers into items, lowest symbol first: no unary step can then better one."""
        self.cell_start[cell] = self.items
        while self.offers:
            self.offers -= 1
            symbol = self.offered[self.offers]
            score = self.offer_score[symbol]
            self.offer_score[symbol] = IMPOSSIBLE
            item = self.add(
                symbol,
                score,
                self.offer_step[symbol],
                self.offer_left[symbol],
                self.offer_right[symbol],
            )
            step = self.rules.first_unary[symbol]
            while step != NONE:
                self.offer(
                    self.rules.parent[step], score + self.rules.weight[step], step, item, NONE
                )
                step = self.rules.next_step[step]
        self.cell_end[cell] = self.items

    def spanning(self, symbol: int) -> int:
        """The item for `symbol` over the whole chart, or NONE."""
        for item in range(self.cell_start[self.nodes - 1], self.cell_end[self.nodes - 1]):
            if self.symbol[item] == symbol:
                return item
        return NONE

    def assemble(self, penalty: int) -> int:
        """The fallback: cover the chart with phrases, paying `penalty` for each seam."""
        self.cover_score[0] = penalty
        for end in range(1, self.nodes):
            self.cover_score[end] = IMPOSSIBLE
            for start in range(end):
                if self.cover_score[start] == IMPOSSIBLE:
                    continue
                cell = start * self.nodes + end
                for item in range(self.cell_start[cell], self.cell_end[cell]):
                    score = self.cover_score[start] + self.score[item] - penalty
                    if self.rules.is_phrase[self.symbol[item]] and score > self.cover_score[end]:
                        self.cover_score[end] = score
                        self.cover_item[end], self.cover_from[end] = item, start
        if self.overflowed:
            return 0
        end = self.nodes - 1
        tree = self.cover_item[end]
        while self.cover_from[end] > 0:
            end = self.cover_from[end]
            piece = self.cover_item[end]
            score = self.score[piece] + self.score[tree] - penalty
            tree = self.add(PARTIAL, score, JOIN, piece, tree)
        return tree
