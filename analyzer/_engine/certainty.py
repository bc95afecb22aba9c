"""Find the clauses whose words no parse could change, for when only words are asked for."""

from __future__ import annotations

from collections.abc import Sequence

import cython

from analyzer._engine.arrays import ints
from analyzer._engine.clauses import Clauses
from analyzer._engine.forms import Forms
from analyzer._engine.lattice import Lattice

if not cython.compiled:
    from analyzer._engine.codes import DROPPED, MAX_PARTS, MAX_UNITS, NONE


class Certainty:
    def __init__(self, lattice: Lattice, forms: Forms, clauses: Clauses) -> None:
        self.lattice, self.forms, self.clauses = lattice, forms, clauses
        self.rivals = ints(MAX_UNITS)
        self.cover = ints(MAX_UNITS)
        self.joined = ints(MAX_UNITS)

    def use(self, splits: Sequence[int]) -> None:
        """`splits` says for each word-formation rule whether the standard cuts its words."""
        self.splits, self.cuts_all = splits, all(splits)

    def find_rivals(self, reach: int) -> None:
        """Before tagging: mark the units that more than one word within reach covers."""
        for position in range(self.lattice.size):
            self.rivals[position] = -1
        for edge in range(self.lattice.edges):
            if self.lattice.status[edge] == DROPPED or self.lattice.trails_by_more(edge, reach):
                continue
            for position in range(self.lattice.start[edge], self.lattice.end[edge]):
                self.rivals[position] += 1

    def has_rivals(self, start: int, end: int) -> bool:
        for position in range(start, end):
            if self.rivals[position]:
                return True
        return False

    def excuse_certain_clauses(self) -> None:
        """If the standard shows no derived word, such a clause needs no tags and no rules."""
        self.clauses.run(False)
        start = 0
        while start < self.lattice.size:
            end = self.clauses.next_cut(start)
            # A lone mark is tagged all the same: it is its neighbours' context.
            if end - start > 1 and not self.has_rivals(start, end):
                for position in range(start, end):
                    self.lattice.excused[position] = True
            start = end

    def is_certain(self, start: int, end: int) -> bool:
        """Whether all the paths that the parser could take give the same words."""
        if self.has_rivals(start, end):
            return False
        if self.cuts_all:
            return True
        for position in range(start, end):
            self.cover[position] = self.joined[position] = 0
        for position in range(start, end):
            edge = self.lattice.first[position]
            while edge != NONE:
                if self.lattice.status[edge] != DROPPED and self.lattice.end_token[edge]:
                    shows = self.lattice.form[edge] != NONE and self.shows(self.lattice.form[edge])
                    for unit in range(position, min(end, self.lattice.end[edge])):
                        self.cover[unit] += 1
                        self.joined[unit] |= shows
                edge = self.lattice.next[edge]
        for position in range(start, end):
            if self.joined[position] and self.cover[position] > 1:
                return False
        return True

    def opens(self, form: int) -> bool:
        if self.forms.edge[form] != NONE or not self.forms.count[form]:
            return False
        return self.forms.count[form] == 1 or self.splits[self.forms.rule[form]] != 0

    def shows(self, form: int) -> bool:
        """Whether the standard leaves any of the lattice's words joined in it."""
        if not self.opens(form):
            return self.forms.edge[form] == NONE
        for i in range(self.forms.count[form]):
            if self.shows(self.forms.parts[form * MAX_PARTS + i]):
                return True
        return False
