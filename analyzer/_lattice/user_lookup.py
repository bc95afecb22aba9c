"""Put in the lattice those of the user's words that win by themselves, or are kept apart.

The models never see them, so an entry changes nothing where it does not occur. Where it does, it
wins, unless it would have to cut through a well-known word that the lattice is sure of.
"""

from __future__ import annotations

from analyzer._base.arrays import ints
from analyzer._base.numbers import IMPOSSIBLE, NAT, NONE
from analyzer._lattice.fates import (
    ATOMIC,
    DROPPED,
    KEPT,
    KEPT_APART,
    USER,
    USER_DECLINED,
    USER_NEEDS,
)
from analyzer._lattice.lattice import MAX_MATCHES, Lattice
from analyzer._lattice.weigh import Weigher
from analyzer._lexicon.profile import IS_CURATED, IS_FORCED, TAG_MASK, is_attested
from analyzer._lexicon.trie import LEFT_COND1, RIGHT_COND1
from analyzer._lexicon.user_index import APART, FORCED, OFFERED, OVERRIDING, UserIndex
from analyzer._text.text import MAX_UNITS, Text


class UserLookup:
    def __init__(self, text: Text, index: UserIndex, weigher: Weigher) -> None:
        self.text, self.index, self.weigher = text, index, weigher
        self.lattice: Lattice = weigher.lattice
        self.matches = 0
        self.match_start = ints(MAX_MATCHES)
        self.match_end = ints(MAX_MATCHES)
        self.match_row = ints(MAX_MATCHES)
        self.match_weight = ints(MAX_MATCHES)
        self.inner = ints(MAX_UNITS + 1)
        self.covering = ints(MAX_UNITS + 1)  # the word of the best path that passes a position

    def match(self) -> None:
        self.matches = 0
        for start in range(self.text.size if self.index.size else 0):
            self.match_from(start)
        for match in range(self.matches):
            self.revive(self.match_start[match], self.match_end[match])

    def match_from(self, start: int) -> None:
        self.index.begin()
        earlier = self.matches
        for unit in range(start, self.text.size):
            first, last = self.text.first_char[unit], self.text.first_char[unit + 1]
            if unit > start and self.text.spaced[unit] and not self.index.narrow(ord(" ")):
                return
            if not self.index.narrow_by(self.text.chars, first, last):
                return
            row = self.index.row()
            if row != NONE and self.index.mode[row] != OVERRIDING:
                if self.matches - earlier == MAX_MATCHES // MAX_UNITS:
                    self.matches -= 1  # the longest is the one to keep
                self.match_start[self.matches], self.match_end[self.matches] = start, unit + 1
                self.match_row[self.matches] = row
                self.matches += 1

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
        return self.index.mode[self.match_row[match]]

    def apply(self) -> None:
        """Change the weigher's spans, whose gaps it must then measure again."""
        if not self.matches:
            return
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
            self.lattice.key[edge] = self.text.word_key(start, end)
        self.lattice.mark(edge, DROPPED, KEPT_APART, NONE)
        self.weigher.remove_span(start, end)

    def condition(self, match: int) -> int:
        """The Cond list that names a neighbour, or NONE."""
        left = self.text.char_before(self.match_start[match])
        right = self.text.char_at(self.match_end[match])
        return self.index.condition_met(self.match_row[match], left, right)

    def is_well_known(self, edge: int) -> bool:
        return edge != NONE and is_attested(self.lattice.profile[edge])

    def judge(self, match: int) -> int:
        """The word's weight, or IMPOSSIBLE if it is declined."""
        start, end, mode = self.match_start[match], self.match_end[match], self.mode(match)
        inner, condition = self.best_inside(start, end), self.condition(match)
        if inner <= IMPOSSIBLE >> 1 or condition == LEFT_COND1 or condition == RIGHT_COND1:
            return IMPOSSIBLE
        length = end - start
        decisive = NAT * length * (24 + length) + self.index.strength[self.match_row[match]]
        if mode == FORCED:
            return inner + 8 * decisive
        cost = self.weigher.backward[0] - self.weigher.forward[start] - inner
        cost -= self.weigher.backward[end]
        left, right, allowance = self.covering[start], self.covering[end], 24 * NAT
        if self.is_well_known(left) or self.is_well_known(right):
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
            self.lattice.key[edge] = self.text.word_key(start, end)
        row = self.match_row[match]
        self.lattice.class_set[edge] = self.index.class_set[row]
        if self.index.tags[row]:
            self.lattice.tags[edge] = self.index.tags[row]
            evidence = self.lattice.profile[edge] & ~TAG_MASK
            self.lattice.profile[edge] = evidence | self.index.profile[row] | IS_CURATED
        elif not self.lattice.tags[edge]:
            self.lattice.tags[edge] = 1  # the first tag, to which the tagger adds the open ones
        if self.mode(match) == FORCED:
            self.lattice.profile[edge] |= IS_FORCED
        self.lattice.mark(edge, KEPT, USER, NONE)
        self.lattice.weight[edge] = weight
        self.weigher.put_span(start, end, edge, weight)
