"""Divide a sentence into the stretches that get a chart each."""

from __future__ import annotations

from analyzer._base.arrays import ints
from analyzer._base.characters import CLOSER, JOINER, OPENER, PAUSE, STOP
from analyzer._base.numbers import NONE
from analyzer._lattice.fates import DROPPED
from analyzer._lattice.lattice import Lattice
from analyzer._text.text import MAX_UNITS, Text

MAX_NODES = 72  # word boundaries in one chart
MAX_OPEN_NODES = 56  # the same, while the words are still open to choice


class Clauses:
    def __init__(self, text: Text, lattice: Lattice, whole: bool) -> None:
        """If `whole`, a sentence is divided only if it is too long for one chart."""
        self.whole, self.most_nodes = whole, MAX_NODES if whole else MAX_OPEN_NODES
        self.text, self.lattice = text, lattice
        self.is_cut = ints(MAX_UNITS + 1)
        self.is_node = ints(MAX_UNITS + 1)  # a word starts or ends here
        self.crossed = ints(MAX_UNITS + 1)  # a word passes over here
        self.openers = ints(MAX_UNITS)

    def run(self, shorten: bool) -> None:
        for position in range(self.text.size + 1):
            self.is_cut[position] = self.is_node[position] = self.crossed[position] = False
        for edge in range(self.lattice.edges):
            if self.lattice.status[edge] != DROPPED:
                start, end = self.lattice.start[edge], self.lattice.end[edge]
                self.is_node[start] = self.is_node[end] = True
                for position in range(start + 1, end):
                    self.crossed[position] = True
        self.is_cut[self.text.size] = True
        if self.has_inner_pause() and not (self.whole and self.count_nodes() <= self.most_nodes):
            self.cut_at_marks()
        if shorten:
            self.cut_long_stretches()

    def next_cut(self, start: int) -> int:
        end = start + 1
        while not self.is_cut[end]:
            end += 1
        return end

    def count_nodes(self) -> int:
        nodes = 0
        for position in range(self.text.size + 1):
            nodes += self.is_node[position]
        return nodes

    def has_inner_pause(self) -> bool:
        for unit in range(self.text.size - 1):
            if self.text.kind[unit] == PAUSE:
                return True
        return False

    def cut_at_marks(self) -> None:
        """Set apart each pause and stop, and each bracket whose partner lies beyond one."""
        depth = 0
        for unit in range(self.text.size + 1):
            kind = self.text.kind[unit] if unit < self.text.size else STOP
            if kind == OPENER:
                self.openers[depth] = unit
                depth += 1
            elif kind == CLOSER and depth:
                depth -= 1
            elif kind == CLOSER or kind == PAUSE or kind == STOP:
                self.set_apart(unit)
                while depth:
                    depth -= 1
                    self.set_apart(self.openers[depth])

    def set_apart(self, unit: int) -> None:
        for position in range(unit, min(unit + 2, self.text.size)):
            if not self.crossed[position]:
                self.is_cut[position] = True

    def cut_long_stretches(self) -> None:
        """Keep each stretch within one chart, cutting it where that does the least harm."""
        start = 0
        while start < self.text.size:
            nodes, end = 1, start
            while nodes < self.most_nodes and (end == start or not self.is_cut[end]):
                end += 1
                nodes += self.is_node[end]
            if not self.is_cut[end]:
                end = self.best_cut(start, end)
                self.is_cut[end] = True
            start = end

    def best_cut(self, start: int, limit: int) -> int:
        """The last boundary of the best path, preferring punctuation, then certainty."""
        best, best_merit = NONE, 0
        position = self.lattice.end[self.lattice.best_after[start]]
        while position <= limit:
            merit = 0 if self.crossed[position] else 1
            if self.text.kind[position] > JOINER and position - start > (limit - start) >> 1:
                merit += 2
            if merit >= best_merit:
                best, best_merit = position, merit
            position = self.lattice.end[self.lattice.best_after[position]]
        return best
