"""Settle a sentence's words, with a chart only for the clauses whose words a parse could change."""

from __future__ import annotations

from analyzer._base.arrays import ints
from analyzer._lattice.fates import DROPPED
from analyzer._lattice.lattice import Lattice
from analyzer._morphology.cut import PlainCut
from analyzer._parser.clauses import Clauses
from analyzer._parser.parser import Parser
from analyzer._text.text import MAX_UNITS


class Certainty:
    def __init__(self, parser: Parser, cut: PlainCut, word_beam: int) -> None:
        self.parser, self.cut, self.word_beam = parser, cut, word_beam
        self.lattice: Lattice = parser.lattice
        self.clauses: Clauses = parser.clauses
        self.words, self.edge = 0, ints(MAX_UNITS)
        self.rivals = ints(MAX_UNITS)

    def skip_needless_work(self, parse: bool) -> None:
        """Before tagging. If the standard shows no derived word, only a chart needs either."""
        if parse and self.cut.cuts_all:
            self.skip_certain_clauses()
        elif not parse:
            for position in range(self.lattice.size):
                self.lattice.skipped[position] = self.cut.cuts_all

    def find_rivals(self) -> None:
        """Mark the units that more than one of the parser's words covers."""
        for position in range(self.lattice.size):
            self.rivals[position] = -1
        for edge in range(self.lattice.edges):
            if self.lattice.status[edge] == DROPPED or self.lattice.trails_by_more(
                edge, self.word_beam
            ):
                continue
            for position in range(self.lattice.start[edge], self.lattice.end[edge]):
                self.rivals[position] += 1

    def has_rivals(self, start: int, end: int) -> bool:
        for position in range(start, end):
            if self.rivals[position]:
                return True
        return False

    def skip_certain_clauses(self) -> None:
        self.clauses.run(False)
        start = 0
        while start < self.lattice.size:
            end = self.clauses.next_cut(start)
            # A lone mark is tagged all the same: it is its neighbours' context.
            if end - start > 1 and not self.has_rivals(start, end):
                for position in range(start, end):
                    self.lattice.skipped[position] = True
            start = end

    def settle_words(self, parse: bool) -> None:
        """Put the words in `edge`. Where they have no rivals, a chart groups them no better."""
        self.words = 0
        if not parse:
            self.settle_best_path(0, self.lattice.size)
            return
        self.parser.begin()
        self.clauses.run(True)
        start = 0
        while start < self.lattice.size and not self.parser.items.overflowed:
            end = self.clauses.next_cut(start)
            if not self.has_rivals(start, end):
                self.settle_best_path(start, end)
            else:
                self.parser.items.clear()
                self.parser.read_leaves(self.parser.settle_stretch(start, end))
                self.settle_parsed()
            start = end

    def settle_parsed(self) -> None:
        for word in range(self.parser.words):
            self.settle(self.lattice.token_edge[self.parser.word_token[word]])

    def settle_best_path(self, start: int, end: int) -> None:
        while start < end:
            self.settle(self.lattice.best_after[start])
            start = self.lattice.end[self.lattice.best_after[start]]

    def settle(self, edge: int) -> None:
        self.edge[self.words] = edge
        self.words += 1
