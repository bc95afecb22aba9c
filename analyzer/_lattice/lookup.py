"""Look up: the augmented maximum matching of Wu and Jiang (1998).

Every match becomes an edge, and pruning only marks edges: the dropped ones still inform the
character model, and explain themselves in the lattice view.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import cython

from analyzer._base.arrays import ints
from analyzer._base.numbers import NONE
from analyzer._lattice.fates import (
    ATOMIC,
    DROPPED,
    KEPT,
    LISTED,
    ONLY_PATH,
    OVERLAP,
    POSTPONED,
    REMOVED,
    UNKNOWN,
)
from analyzer._lattice.lattice import Lattice
from analyzer._lexicon.profile import IS_ATOMIC, IS_REMOVED
from analyzer._lexicon.trie import RIGHT_COND1, Trie
from analyzer._lexicon.user_index import OVERRIDING, UserIndex
from analyzer._text.text import MAX_UNITS, Text

if TYPE_CHECKING:
    from analyzer._lexicon.curated import SharedLayers


class Lookup:
    def __init__(
        self, text: Text, lattice: Lattice, shared: SharedLayers, prunes_atomic: bool = True
    ) -> None:
        self.prunes_atomic = prunes_atomic
        self.text, self.lattice = text, lattice
        self.user = UserIndex()
        self.curated: Trie = shared.curated
        self.built: Trie = shared.built
        self.reached = ints(MAX_UNITS + 1)
        self.longest = self.found_tags = 0

    def run(self) -> None:
        self.match()
        if self.prunes_atomic:
            self.prune_atomic()
        self.ensure_path()

    def match(self) -> None:
        self.lattice.clear(self.text.size)
        self.longest = 1
        if cython.compiled:
            self.built.anticipate(self.text.chars, self.text.first_char[self.text.size])
        for start in range(self.text.size):
            # The top layer first: a span takes the first entry that it meets.
            if self.user.has_overrides:
                self.match_overrides(start)
            self.match_from(self.curated, start)
            self.match_from(self.built, start)
            if self.lattice.find(start, start + 1) == NONE:
                self.lattice.add(start, start + 1, UNKNOWN)

    def match_from(self, trie: Trie, start: int) -> None:
        node = 0
        for unit in range(start, self.text.size):
            if unit > start and self.text.spaced[unit]:
                return
            for i in range(self.text.first_char[unit], self.text.first_char[unit + 1]):
                node = trie.child(node, self.text.chars[i])
                if node == NONE:
                    return
            if trie.tags[node] and self.lattice.find(start, unit + 1) == NONE:
                condition = trie.condition_met(node, self.before(start), self.after(unit + 1))
                self.enter(start, unit + 1, trie.tags[node], trie.profile[node], condition)

    def match_overrides(self, start: int) -> None:
        self.user.begin()
        for unit in range(start, self.text.size):
            first, last = self.text.first_char[unit], self.text.first_char[unit + 1]
            if unit > start and self.text.spaced[unit]:
                return
            if not self.user.narrow_by(self.text.chars, first, last):
                return
            row = self.user.row()
            if row != NONE and self.user.mode[row] == OVERRIDING:
                condition = self.user.condition_met(row, self.before(start), self.after(unit + 1))
                tags, profile = self.user.tags[row], self.user.profile[row]
                edge = self.enter(start, unit + 1, tags, profile, condition)
                self.lattice.class_set[edge] = self.user.class_set[row]

    def before(self, start: int) -> int:
        return 0 if self.text.spaced[start] else self.text.char_before(start)

    def after(self, end: int) -> int:
        return 0 if end == self.text.size or self.text.spaced[end] else self.text.char_at(end)

    def enter(self, start: int, end: int, tags: int, profile: int, condition: int) -> int:
        edge = self.lattice.add(start, end, LISTED)
        self.lattice.tags[edge], self.lattice.profile[edge] = tags, profile
        self.longest = max(self.longest, end - start)
        if profile & IS_REMOVED and end - start > 1:
            # Its edge stays, so that neither the character model nor a rule makes it anew.
            self.lattice.mark(edge, DROPPED, REMOVED, NONE)
        elif condition != NONE:
            status = DROPPED if condition <= RIGHT_COND1 else POSTPONED
            self.lattice.mark(edge, status, condition, NONE)
        return edge

    def profile_of(self, chars: Sequence[int], length: int) -> int:
        """Set `found_tags` to those of the word in `chars`, or to 0, and return its profile."""
        self.user.begin()
        row = NONE
        if self.user.has_overrides and self.user.narrow_by(chars, 0, length):
            row = self.user.row()
        if row != NONE and self.user.mode[row] == OVERRIDING:
            self.found_tags, profile = self.user.tags[row], self.user.profile[row]
        else:
            profile = self.profile_in(self.curated, chars, length)
            if not self.found_tags:
                profile = self.profile_in(self.built, chars, length)
        if profile & IS_REMOVED:
            self.found_tags = 0
        return profile

    def profile_in(self, trie: Trie, chars: Sequence[int], length: int) -> int:
        node = trie.walk(chars, length)
        self.found_tags = 0 if node == NONE else trie.tags[node]
        return 0 if node == NONE else trie.profile[node]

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
