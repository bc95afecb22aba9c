"""Give each surviving word its likely tags, and keep its other listed ones as spares."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import TYPE_CHECKING

import cython

from analyzer._base.arrays import ints
from analyzer._base.characters import DIGIT, JOINER, LETTER
from analyzer._base.hashing import ROW_PADDING
from analyzer._base.hints import prefetch
from analyzer._base.numbers import IMPOSSIBLE, NONE
from analyzer._lattice.beams import LatticeBeams, margin_for
from analyzer._lattice.fates import DROPPED
from analyzer._lattice.features import Features
from analyzer._lattice.lattice import MAX_EDGE_TAGS, MAX_EDGES, MAX_LIKELY_TAGS, Lattice
from analyzer._lattice.templates import TAG_FEATURES
from analyzer._lexicon.profile import HAS_NEW_TAG, IS_CURATED, MAX_TAGS, corpus_band

if TYPE_CHECKING:
    from analyzer._lexicon.tags import TagSet


WELL_ATTESTED = 5  # the corpus band from which a word's tags are taken to be complete


class Tagger:
    def __init__(
        self,
        features: Features,
        weights: Sequence[int],
        tags: TagSet,
        beams: LatticeBeams,
    ) -> None:
        self.features = features
        self.lattice: Lattice = features.lattice
        self.weights = weights
        self.mask = len(weights) - ROW_PADDING - 1
        self.open_tags, self.symbol_tags = tags.open, tags.symbol
        self.foreign_tags, self.name_tags = tags.mask(tags.foreign), tags.mask(tags.proper)
        self.word_beam, self.beam, self.short_margin = (
            beams.parse,
            beams.tag,
            beams.short_tag_margin,
        )
        self.margin = 0
        self.converts_to = array(
            "i", [tags.numbers.get(tags.conversions.get(name, ""), NONE) for name in tags.names]
        )
        self.tags = ints(MAX_TAGS)
        self.scores = ints(MAX_TAGS)
        self.costs = ints(MAX_TAGS)  # of the tags already considered
        self.waiting = ints(MAX_EDGES)
        self.rows = ints(MAX_EDGES * TAG_FEATURES)

    def run(self, are_given: bool) -> None:
        """Tag the words that the parser may use."""
        self.margin = margin_for(0 if are_given else self.lattice.size, self.short_margin)
        # All the rows first, so that memory fetches them together.
        waiting = 0
        for edge in range(self.lattice.edges):
            if self.lattice.status[edge] == DROPPED or self.lattice.trails_by_more(
                edge, self.word_beam
            ):
                continue
            if self.lattice.end_token[edge] or self.lattice.skipped[self.lattice.start[edge]]:
                continue
            possible = self.possible_tags(edge)
            if possible & (possible - 1):
                self.find_rows(edge, waiting * TAG_FEATURES)
            self.waiting[waiting] = edge
            waiting += 1
        for i in range(waiting):
            self.tag(self.waiting[i], i * TAG_FEATURES)
            self.convert(self.waiting[i])

    def find_rows(self, edge: int, first: int) -> None:
        self.features.of_tag(edge)
        for k in range(self.features.per_tag):
            self.rows[first + k] = row = self.features.rows[k] & self.mask
            if cython.compiled:
                prefetch(cython.address(self.weights[row]))
                prefetch(cython.address(self.weights[row + 32]))

    def possible_tags(self, edge: int) -> int:
        """A bit for each tag that the word may have."""
        possible = self.lattice.tags[edge]
        start = self.lattice.start[edge]
        kind = self.features.text.kind[start]
        if kind > JOINER or (kind == JOINER and self.features.length(edge) == 1):
            possible = possible or self.symbol_tags
        elif not possible and kind == LETTER and self.features.length(edge) == 1:
            possible = self.foreign_tags
        elif (
            corpus_band(self.lattice.profile[edge]) < WELL_ATTESTED
            and not self.lattice.profile[edge] & IS_CURATED
        ):
            possible |= self.open_tags & ~(self.name_tags if kind == DIGIT else 0)
        return possible

    def list_tags(self, edge: int) -> int:
        """Put those tags in `tags`, and count them."""
        possible = self.possible_tags(edge)
        count = tag = 0
        while possible:
            self.tags[count] = tag
            count += possible & 1
            possible >>= 1
            tag += 1
        return count

    def tag(self, edge: int, first_row: int) -> None:
        self.lattice.head_key[edge] = self.lattice.key[edge]
        count = self.list_tags(edge)
        if count == 1:
            self.lattice.add_token(edge, self.tags[0], 0)
            return
        best = IMPOSSIBLE
        for i in range(count):
            score, tag = 0, self.tags[i]
            for k in range(self.features.per_tag):
                score += self.weights[self.rows[first_row + k] + tag]
            self.scores[i] = score
            best = max(best, score)
        profile, chosen = self.lattice.profile[edge], 0
        attested = corpus_band(profile) > 1
        for _ in range(min(count, MAX_LIKELY_TAGS)):
            choice = 0
            for i in range(1, count):
                if self.scores[i] > self.scores[choice]:
                    choice = i
            tag, cost = self.tags[choice], best - self.scores[choice]
            self.costs[choice], self.scores[choice] = cost, IMPOSSIBLE
            if profile & HAS_NEW_TAG:
                cost = min(cost, self.beam >> 1)
            # A word that the corpus knows gets an unheard-of tag only on the model's insistence.
            novel = attested and not self.lattice.tags[edge] >> tag & 1
            if cost <= (0 if novel else self.beam + self.margin):
                self.lattice.add_token(edge, tag, -cost)
                chosen |= self.bit(tag)
        for i in range(count):
            tag = self.tags[i]
            room = self.lattice.end_spare[edge] - self.lattice.first_token[edge] < MAX_EDGE_TAGS
            if room and self.lattice.tags[edge] & ~chosen & self.bit(tag):
                cost = self.costs[i] if self.scores[i] == IMPOSSIBLE else best - self.scores[i]
                # Out here the tagger is surer than it has any right to be.
                cost = min(cost, (cost + self.beam) // 2)
                self.lattice.add_spare_token(edge, tag, -cost)

    def convert(self, edge: int) -> None:
        """Any verb of several characters may turn up as a noun, listed so or not."""
        first, last = self.lattice.first_token[edge], self.lattice.end_spare[edge]
        tag = self.converts_to[self.lattice.best_tag(edge)]
        if tag == NONE or self.features.length(edge) == 1 or last - first == MAX_EDGE_TAGS:
            return
        for token in range(first, last):
            if self.lattice.token_tag[token] == tag:
                return
        self.lattice.add_spare_token(edge, tag, -self.beam)

    def bit(self, tag: int) -> int:
        one = 1
        return one << tag
