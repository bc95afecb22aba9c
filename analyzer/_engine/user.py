"""Put the user's words in the lattice.

The models never see them, so an entry changes nothing where it does not occur. Where it does, it
wins, unless it would have to cut through a well-known word that the lattice is sure of.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import cython

from analyzer._engine.arrays import ints
from analyzer._engine.lattice import Lattice
from analyzer._engine.text import Text
from analyzer._engine.weigh import Weigher

if not cython.compiled:
    from analyzer._engine.codes import (
        APART,
        ATOMIC,
        BAND_MASK,
        CEDICT_SHIFT,
        DROPPED,
        EVIDENCE_MASK,
        EVIDENCE_SHIFT,
        FORCED,
        IMPOSSIBLE,
        IS_CURATED,
        IS_FORCED,
        KEPT,
        KEPT_APART,
        LEFT_COND1,
        LEFT_COND2,
        MAX_MATCHES,
        MAX_UNITS,
        NAT,
        NONE,
        OFFERED,
        RIGHT_COND1,
        RIGHT_COND2,
        TAG_MASK,
        USER,
        USER_DECLINED,
        USER_NEEDS,
        mix,
    )
    from analyzer._engine.features import word_key
    from analyzer._engine.lexicon import probe


class UserLookup:
    def __init__(self, text: Text, lattice: Lattice, weigher: Weigher) -> None:
        self.text, self.lattice, self.weigher = text, lattice, weigher
        self.size = self.low = self.high = self.matches = 0
        self.match_start = ints(MAX_MATCHES)
        self.match_end = ints(MAX_MATCHES)
        self.match_entry = ints(MAX_MATCHES)
        self.match_weight = ints(MAX_MATCHES)
        self.inner = ints(MAX_UNITS + 1)
        self.covering = ints(MAX_UNITS + 1)  # the word of the best path that passes a position

    def use(self, tables: Mapping[str, Sequence[int]]) -> None:
        self.chars, self.first_char = tables["chars"], tables["first_char"]  # the words, sorted
        self.profiles, self.conditions = tables["profiles"], tables["conditions"]
        self.size = len(self.profiles)

    def match(self) -> None:
        self.matches = 0
        for start in range(self.text.size if self.size else 0):
            self.match_from(start)
        for match in range(self.matches):
            self.revive(self.match_start[match], self.match_end[match])

    def match_from(self, start: int) -> None:
        self.low, self.high = 0, self.size
        depth, first = 0, self.matches
        for unit in range(start, self.text.size):
            if unit > start and self.text.spaced[unit]:
                if not self.narrow(depth, 32):
                    return
                depth += 1
            for i in range(self.text.first_char[unit], self.text.first_char[unit + 1]):
                if not self.narrow(depth, self.text.chars[i]):
                    return
                depth += 1
            if self.first_char[self.low + 1] - self.first_char[self.low] == depth:
                if self.matches - first == MAX_MATCHES // MAX_UNITS:
                    self.matches -= 1  # the longest is the one to keep
                self.match_start[self.matches], self.match_end[self.matches] = start, unit + 1
                self.match_entry[self.matches] = self.low
                self.matches += 1

    def narrow(self, depth: int, code: int) -> bool:
        """Keep the range of words that have this character next."""
        self.low = self.first_above(depth, code - 1)
        self.high = self.first_above(depth, code)
        return self.low < self.high

    def first_above(self, depth: int, code: int) -> int:
        low, high = self.low, self.high
        while low < high:
            middle = (low + high) >> 1
            at = self.first_char[middle] + depth
            if at < self.first_char[middle + 1] and self.chars[at] > code:
                high = middle
            else:
                low = middle + 1
        return low

    def revive(self, start: int, end: int) -> None:
        """Undo the pruning nearby: a user's word may need what is left of its rivals."""
        for position in range(max(0, start - 4), min(self.text.size, end + 4)):
            edge = self.lattice.first[position]
            while edge != NONE:
                if ATOMIC <= self.lattice.reason[edge] <= RIGHT_COND1:
                    cause = self.lattice.cause[edge]
                    if cause == NONE:
                        cause = edge
                    if self.lattice.start[cause] < end and start < self.lattice.end[cause]:
                        self.lattice.mark(edge, KEPT, USER_NEEDS, NONE)
                edge = self.lattice.next[edge]

    def mode(self, match: int) -> int:
        return self.profiles[self.match_entry[match]] >> 6 & 3

    def apply(self) -> None:
        """Change the weigher's spans, whose gaps it must then measure again."""
        for match in range(self.matches):
            if self.mode(match) == APART:
                self.ban(match)
                self.weigher.remove_proposals_over(self.match_start[match], self.match_end[match])
        self.weigher.measure_gaps()
        for position in range(self.text.size + 1):
            self.covering[position] = NONE
        for span in range(self.weigher.spans):
            if self.weigher.span_gap[span] == 0:
                for position in range(
                    self.weigher.span_start[span] + 1, self.weigher.span_end[span]
                ):
                    self.covering[position] = self.weigher.span_edge[span]
        for match in range(self.matches):
            self.match_weight[match] = (
                IMPOSSIBLE if self.mode(match) == APART else self.judge(match)
            )
        for match in range(self.matches):
            if self.mode(match) != APART:
                self.enter(match)

    def ban(self, match: int) -> None:
        start, end = self.match_start[match], self.match_end[match]
        edge = self.lattice.find(start, end)
        if end - start == 1:
            return  # a run of letters has no boundary to offer
        if edge == NONE:
            edge = self.lattice.add(start, end, KEPT_APART)
            self.lattice.key[edge] = word_key(self.text, start, end)
        self.lattice.mark(edge, DROPPED, KEPT_APART, NONE)
        self.weigher.remove_span(start, end)

    def condition(self, match: int) -> int:
        """The Cond list that names a neighbour, or NONE."""
        start, end, entry = self.match_start[match], self.match_end[match], self.match_entry[match]
        left = self.text.chars[self.text.first_char[start] - 1] if start else 0
        right = self.text.chars[self.text.first_char[end]] if end < self.text.size else 0
        for name in range(LEFT_COND1, RIGHT_COND2 + 1):
            neighbour = left if name == LEFT_COND1 or name == LEFT_COND2 else right
            if probe(self.conditions, mix(entry * 16 + name, neighbour)) != NONE:
                return name
        return NONE

    def is_attested(self, edge: int) -> bool:
        if edge == NONE:
            return False
        evidence = self.lattice.profile[edge] >> EVIDENCE_SHIFT & EVIDENCE_MASK
        return evidence & BAND_MASK > 0 or evidence >> CEDICT_SHIFT > 0

    def judge(self, match: int) -> int:
        """The word's weight, or IMPOSSIBLE if it is declined."""
        start, end, mode = self.match_start[match], self.match_end[match], self.mode(match)
        inner, condition = self.best_inside(start, end), self.condition(match)
        if inner <= IMPOSSIBLE >> 1 or condition == LEFT_COND1 or condition == RIGHT_COND1:
            return IMPOSSIBLE
        length = end - start
        decisive = NAT * length * (24 + length) + (self.profiles[self.match_entry[match]] >> 8)
        if mode == FORCED:
            return inner + 8 * decisive
        cost = self.weigher.backward[0] - self.weigher.forward[start] - inner
        cost -= self.weigher.backward[end]
        left, right, allowance = self.covering[start], self.covering[end], 24 * NAT
        if self.is_attested(left) or self.is_attested(right):
            longest = max(left, right)
            holds = left == right or left == NONE or right == NONE
            holds = holds and self.lattice.start[longest] <= start
            allowance = (
                0 if holds and end <= self.lattice.end[longest] else 2 * NAT * min(length, 6)
            )
        if cost > allowance:
            return IMPOSSIBLE
        if condition != NONE:
            return inner - 4 * NAT
        return inner + (2 * NAT if mode == OFFERED else decisive)

    def best_inside(self, start: int, end: int) -> int:
        for position in range(start, end + 1):
            self.inner[position] = IMPOSSIBLE
        self.inner[start] = 0
        for span in range(self.weigher.first_span(start), self.weigher.first_span(end)):
            to = self.weigher.span_end[span]
            if to <= end:
                score = self.inner[self.weigher.span_start[span]] + self.weigher.span_weight[span]
                self.inner[to] = max(self.inner[to], score)
        return self.inner[end]

    def enter(self, match: int) -> None:
        start, end, weight = (
            self.match_start[match],
            self.match_end[match],
            self.match_weight[match],
        )
        edge = self.lattice.find(start, end)
        if weight == IMPOSSIBLE:
            condition = self.condition(match)
            if edge == NONE or (end - start > 1 and LEFT_COND1 <= condition <= RIGHT_COND1):
                self.ban(match)
                reason = USER_DECLINED if condition == NONE else condition
                self.lattice.mark(self.lattice.find(start, end), DROPPED, reason, NONE)
            return
        if edge == NONE:
            edge = self.lattice.add(start, end, USER)
            self.lattice.key[edge] = word_key(self.text, start, end)
        tag, one = self.profiles[self.match_entry[match]] & TAG_MASK, 1
        if tag != TAG_MASK:
            self.lattice.classes[edge] = one << tag
            self.lattice.profile[edge] = self.lattice.profile[edge] & ~TAG_MASK | tag | IS_CURATED
        elif not self.lattice.classes[edge]:
            self.lattice.classes[edge] = 1  # the first tag, to which the tagger adds the open ones
        if self.mode(match) == FORCED:
            self.lattice.profile[edge] |= IS_FORCED
        self.lattice.mark(edge, KEPT, USER, NONE)
        self.lattice.weight[edge] = weight
        self.weigher.put_span(start, end, edge, weight)
