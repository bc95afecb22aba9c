"""Look up: the augmented maximum matching of Wu and Jiang (1998).

Every match becomes an edge, and pruning only marks edges: the dropped ones still inform the
character model, and explain themselves in the lattice view.
"""

from __future__ import annotations

from collections.abc import Sequence

import cython

from analyzer._engine.arrays import ints
from analyzer._engine.lattice import Lattice
from analyzer._engine.lexicon import Lexicon
from analyzer._engine.text import Text

if not cython.compiled:
    from analyzer._engine.codes import (
        ATOMIC,
        DROPPED,
        IS_ATOMIC,
        IS_REMOVED,
        KEPT,
        LEFT_COND1,
        LEFT_COND2,
        LISTED,
        MAX_UNITS,
        NONE,
        ONLY_PATH,
        OVERLAP,
        POSTPONED,
        RIGHT_COND1,
        RIGHT_COND2,
        UNKNOWN,
    )


class Lookup:
    def __init__(self, text: Text, lattice: Lattice, built: Lexicon, curated: Lexicon) -> None:
        self.text, self.lattice = text, lattice
        self.built, self.curated = built, curated
        self.reached = ints(MAX_UNITS + 1)
        self.longest = self.classes = 0
        self.removed = 0  # a bit for the length of each word struck out at the current position

    def run(self) -> None:
        self.match()
        self.prune_atomic()
        self.ensure_path()

    def match(self) -> None:
        self.lattice.clear(self.text.size)
        self.longest = 1
        if cython.compiled:
            self.built.anticipate(self.text.chars, self.text.first_char[self.text.size])
        for start in range(self.text.size):
            self.removed = 0
            self.match_from(self.curated, start)  # first, so that it overrides
            self.match_from(self.built, start)
            if self.lattice.find(start, start + 1) == NONE:
                self.lattice.add(start, start + 1, UNKNOWN)

    def profile_of(self, chars: Sequence[int], length: int) -> int:
        """Set `classes` to those of the word in `chars`, or to 0, and return its profile."""
        self.classes = 0
        node = self.curated.walk(chars, length)
        if node != NONE:
            if not self.curated.profile[node] & IS_REMOVED:
                self.classes = self.curated.classes[node]
            return self.curated.profile[node]
        node = self.built.walk(chars, length)
        if node == NONE:
            return 0
        self.classes = self.built.classes[node]
        return self.built.profile[node]

    def match_from(self, lexicon: Lexicon, start: int) -> None:
        node, length_bit = 0, 1
        for unit in range(start, self.text.size):
            length_bit <<= 1
            if unit > start and self.text.spaced[unit]:
                return
            for i in range(self.text.first_char[unit], self.text.first_char[unit + 1]):
                node = lexicon.child(node, self.text.chars[i])
                if node == NONE:
                    return
            if not lexicon.classes[node] or self.removed & length_bit:
                continue
            if lexicon.profile[node] & IS_REMOVED:
                self.removed |= length_bit
            elif self.lattice.find(start, unit + 1) == NONE:
                edge = self.lattice.add(start, unit + 1, LISTED)
                self.lattice.classes[edge] = lexicon.classes[node]
                self.lattice.profile[edge] = lexicon.profile[node]
                self.longest = max(self.longest, unit + 1 - start)
                self.apply_conditions(lexicon, node, edge)

    def apply_conditions(self, lexicon: Lexicon, node: int, edge: int) -> None:
        if lexicon.first_condition[node] == lexicon.first_condition[node + 1]:
            return
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        left = right = 0
        if start > 0 and not self.text.spaced[start]:
            left = self.text.chars[self.text.first_char[start] - 1]
        if end < self.text.size and not self.text.spaced[end]:
            right = self.text.chars[self.text.first_char[end]]
        if lexicon.has_condition(node, LEFT_COND1, left):
            self.lattice.mark(edge, DROPPED, LEFT_COND1, NONE)
        elif lexicon.has_condition(node, RIGHT_COND1, right):
            self.lattice.mark(edge, DROPPED, RIGHT_COND1, NONE)
        elif lexicon.has_condition(node, LEFT_COND2, left):
            self.lattice.mark(edge, POSTPONED, LEFT_COND2, NONE)
        elif lexicon.has_condition(node, RIGHT_COND2, right):
            self.lattice.mark(edge, POSTPONED, RIGHT_COND2, NONE)

    def prune_atomic(self) -> None:
        """Drop the words inside each atomic word, unless an overlapping word needs them."""
        for start in range(self.lattice.size):
            edge = self.lattice.first[start]
            while edge != NONE:
                if self.lattice.status[edge] == KEPT and self.lattice.profile[edge] & IS_ATOMIC:
                    self.prune_inside(edge)
                edge = self.lattice.next[edge]

    def prune_inside(self, atom: int) -> None:
        for start in range(self.lattice.start[atom], self.lattice.end[atom]):
            edge = self.lattice.first[start]
            while edge != NONE:
                inside = edge != atom and self.lattice.end[edge] <= self.lattice.end[atom]
                if inside and self.lattice.status[edge] != DROPPED:
                    rival = self.rival_needing(edge, atom)
                    if rival == NONE:
                        self.lattice.mark(edge, DROPPED, ATOMIC, atom)
                    elif self.lattice.status[edge] == KEPT:
                        self.lattice.mark(edge, KEPT, OVERLAP, rival)
                edge = self.lattice.next[edge]

    def rival_needing(self, part: int, atom: int) -> int:
        """A word that overlaps the atomic word and, should it win, leaves `part` over."""
        left, right = self.lattice.start[atom], self.lattice.end[atom]
        for start in range(max(0, left - self.longest + 1), right):
            edge = self.lattice.first[start]
            while edge != NONE:
                end = self.lattice.end[edge]
                from_left = start < left < end <= self.lattice.start[part]
                from_right = self.lattice.end[part] <= start and right < end
                if (from_left or from_right) and self.lattice.status[edge] != DROPPED:
                    return edge
                edge = self.lattice.next[edge]
        return NONE

    def ensure_path(self) -> None:
        """Restore a single unit wherever the kept words lead no further."""
        for position in range(self.lattice.size + 1):
            self.reached[position] = position == 0
        furthest = 0
        for start in range(self.lattice.size):
            if not self.reached[start]:
                continue
            edge = self.lattice.first[start]
            while edge != NONE:
                if self.lattice.status[edge] == KEPT:
                    self.reached[self.lattice.end[edge]] = True
                    furthest = max(furthest, self.lattice.end[edge])
                edge = self.lattice.next[edge]
            if furthest == start:
                self.lattice.mark(self.lattice.find(start, start + 1), KEPT, ONLY_PATH, NONE)
                furthest += 1
                self.reached[furthest] = True
