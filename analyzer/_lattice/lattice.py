"""The candidate words of one sentence. An edge is a span of units; a token is an edge's tag."""

from __future__ import annotations

from collections.abc import Sequence

from analyzer._base.arrays import ints, longs
from analyzer._base.numbers import IMPOSSIBLE, NONE
from analyzer._lattice.fates import DROPPED, GIVEN, KEPT, KEPT_APART, REMOVED
from analyzer._lattice.given import GivenWords
from analyzer._lexicon.trie import MAX_WORD
from analyzer._text.text import MAX_UNITS

MAX_MATCHES = 8 * MAX_UNITS  # of the user's words
MAX_EDGES = MAX_UNITS * MAX_WORD + MAX_MATCHES
MAX_LIKELY_TAGS = 4
MAX_EDGE_TAGS = 7  # with the spare ones
MAX_TOKENS = MAX_EDGES * MAX_EDGE_TAGS


class Lattice:
    def __init__(self) -> None:
        self.size = self.edges = self.tokens = 0
        self.first = ints(MAX_UNITS + 1)  # the edges from a position are chained through `next`
        self.skipped = ints(MAX_UNITS + 1)  # no one needs tags or derived words here
        self.margin = ints(MAX_UNITS + 1)  # how much further a word from here may trail
        self.is_firm = ints(MAX_UNITS + 1)  # no derived word may pass over here
        self.next = ints(MAX_EDGES)
        self.start = ints(MAX_EDGES)
        self.end = ints(MAX_EDGES)
        self.status = ints(MAX_EDGES)
        self.reason = ints(MAX_EDGES)
        self.cause = ints(MAX_EDGES)  # the edge that the reason speaks of
        self.tags = longs(MAX_EDGES)  # a bit for each listed tag; 0 for an unlisted word
        self.profile = ints(MAX_EDGES)
        self.class_set = ints(MAX_EDGES)  # the number of the classes that the user gave it, or 0
        self.key = ints(MAX_EDGES)  # a hash of the word
        self.head_key = ints(MAX_EDGES)  # the same, but for a derived word that of its head
        self.form = ints(MAX_EDGES)  # for a derived word, how the pre-grammar built it
        self.rule_key = ints(MAX_EDGES)  # and a hash of its rule's name
        self.name_type = ints(MAX_EDGES)  # what the name model takes it for, or NONE if not asked
        self.weight = ints(MAX_EDGES)
        self.gap = ints(MAX_EDGES)  # how far the best path through the edge trails the best of all
        self.outgrouped = ints(MAX_EDGES)  # up to 4: how much the rules would regroup it
        self.spared_from = ints(MAX_EDGES)  # the derived word that it gives way to, rivals apart
        # For the parser, two hashes: of how a word came to be, and of what it is made of.
        self.origin = ints(MAX_EDGES)
        self.build = ints(MAX_EDGES)

        # The last edge of the best path up to a position, and the first of the best path from it.
        self.best_before = ints(MAX_UNITS + 1)
        self.best_after = ints(MAX_UNITS + 1)
        self.forward = ints(MAX_UNITS + 1)  # the weights of those paths
        self.backward = ints(MAX_UNITS + 1)

        self.first_token = ints(MAX_EDGES)  # an edge's tokens are adjacent, best first
        self.end_token = ints(MAX_EDGES)
        self.end_spare = ints(MAX_EDGES)  # its unlikely tags follow, for the parser to fall back on
        self.token_edge = ints(MAX_TOKENS)
        self.token_tag = ints(MAX_TOKENS)
        self.token_weight = ints(MAX_TOKENS)

    def clear(self, size: int) -> None:
        self.size = size
        self.edges = self.tokens = 0
        for position in range(size + 1):
            self.first[position] = self.best_after[position] = NONE
            self.skipped[position] = self.is_firm[position] = False

    def add(self, start: int, end: int, reason: int) -> int:
        edge = self.edges
        self.edges += 1
        self.next[edge] = self.first[start]
        self.first[start] = edge
        self.start[edge], self.end[edge] = start, end
        self.mark(edge, KEPT, reason, NONE)
        self.tags[edge] = self.class_set[edge] = 0
        self.form[edge] = self.spared_from[edge] = self.name_type[edge] = NONE
        self.origin[edge] = self.build[edge] = 0
        self.profile[edge] = self.weight[edge] = self.gap[edge] = self.outgrouped[edge] = 0
        self.first_token[edge] = self.end_token[edge] = self.end_spare[edge] = 0
        return edge

    def mark(self, edge: int, status: int, reason: int, cause: int) -> None:
        self.status[edge], self.reason[edge], self.cause[edge] = status, reason, cause

    def find(self, start: int, end: int) -> int:
        edge = self.first[start]
        while edge != NONE and self.end[edge] != end:
            edge = self.next[edge]
        return edge

    def add_token(self, edge: int, tag: int, weight: int) -> None:
        self.add_spare_token(edge, tag, weight)
        self.end_token[edge] = self.tokens

    def add_spare_token(self, edge: int, tag: int, weight: int) -> None:
        token = self.tokens
        self.tokens += 1
        if not self.end_spare[edge]:
            self.first_token[edge] = token
        self.end_spare[edge] = token + 1
        self.token_edge[token], self.token_tag[token], self.token_weight[token] = edge, tag, weight

    def link_best_paths(self) -> None:
        """Find the best paths over the edges that are not dropped."""
        for position in range(self.size + 1):
            self.forward[position] = self.backward[position] = IMPOSSIBLE
            self.best_before[position] = self.best_after[position] = NONE
        self.forward[0] = self.backward[self.size] = 0
        for start in range(self.size):
            edge = NONE if self.forward[start] == IMPOSSIBLE else self.first[start]
            while edge != NONE:
                end, score = self.end[edge], self.forward[start] + self.weight[edge]
                if self.status[edge] != DROPPED and score > self.forward[end]:
                    self.forward[end], self.best_before[end] = score, edge
                edge = self.next[edge]
        for start in range(self.size - 1, -1, -1):
            edge = self.first[start]
            while edge != NONE:
                score = self.weight[edge] + self.backward[self.end[edge]]
                leads_on = self.backward[self.end[edge]] != IMPOSSIBLE
                if self.status[edge] != DROPPED and leads_on and score > self.backward[start]:
                    self.backward[start], self.best_after[start] = score, edge
                edge = self.next[edge]

    def trail(self, start: int, end: int, weight: int) -> int:
        """How far the best path through such a word would trail the best of all."""
        return self.backward[0] - self.forward[start] - weight - self.backward[end]

    def trails_by_more(self, edge: int, beam: int) -> bool:
        return self.gap[edge] > beam + self.margin[self.start[edge]]

    def is_barred(self, edge: int) -> bool:
        """Whether the lexicon says that this string is no word."""
        return self.reason[edge] == KEPT_APART or self.reason[edge] == REMOVED

    def best_tag(self, edge: int) -> int:
        return self.token_tag[self.first_token[edge]]

    def retag(self, edge: int, tag: int) -> None:
        """Leave a tagged word this tag alone."""
        token = self.first_token[edge]
        if self.end_token[edge]:
            self.token_tag[token], self.token_weight[token] = tag, 0
            self.end_token[edge] = self.end_spare[edge] = token + 1

    def drop_tags(self, edge: int, tags: int) -> None:
        """Unless no likely tag would be left."""
        first = self.first_token[edge]
        kept = likely = first
        for token in range(first, self.end_token[edge]):
            likely += 0 if tags >> self.token_tag[token] & 1 else 1
        for token in range(first, first if likely == first else self.end_spare[edge]):
            if not tags >> self.token_tag[token] & 1:
                self.token_tag[kept] = self.token_tag[token]
                self.token_weight[kept] = self.token_weight[token]
                kept += 1
        if likely > first:
            self.end_token[edge], self.end_spare[edge] = likely, kept

    def charge_tags(self, edge: int, tags: int, cost: int) -> None:
        for token in range(self.first_token[edge], self.end_spare[edge]):
            if tags >> self.token_tag[token] & 1:
                self.token_weight[token] -= cost

    def keep_edges(self, edges: Sequence[int], count: int) -> None:
        """Leave one path."""
        for edge in range(self.edges):
            self.status[edge] = DROPPED
        for i in range(count):
            self.status[edges[i]] = KEPT
        self.link_best_paths()

    def keep_only(self, given: GivenWords) -> None:
        for edge in range(self.edges):
            self.status[edge] = DROPPED
        start = 0
        for word in range(given.count):
            end = given.end[word]
            edge = self.find(start, end)
            if edge == NONE:
                edge = self.add(start, end, GIVEN)
            self.mark(edge, KEPT, GIVEN, NONE)
            self.gap[edge], self.is_firm[end] = 0, given.is_firm[word]
            start = end
        self.link_best_paths()
