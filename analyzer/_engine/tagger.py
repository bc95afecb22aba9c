"""Give each surviving word its likely tags. The parser makes the final choice."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import cython

from analyzer._engine.arrays import ints
from analyzer._engine.features import Features
from analyzer._engine.lattice import Lattice

if not cython.compiled:
    from analyzer._engine.codes import (
        BAND_MASK,
        DROPPED,
        HAS_NEW_TAG,
        IMPOSSIBLE,
        IS_CURATED,
        JOINER,
        LETTER,
        MAX_EDGE_TAGS,
        MAX_EDGES,
        MAX_TAGS,
        ROW_PADDING,
        TAG_FEATURES,
        WELL_ATTESTED,
        prefetch,
    )

if TYPE_CHECKING:
    from analyzer._lexicon.tags import TagSet


class Tagger:
    def __init__(
        self,
        features: Features,
        weights: Sequence[int],
        tags: TagSet,
        beam: int,
    ) -> None:
        self.features = features
        self.lattice: Lattice = features.lattice
        self.weights = weights
        self.mask = len(weights) - ROW_PADDING - 1
        self.open_classes, self.symbol_classes = tags.open, tags.symbol
        self.foreign_classes = tags.mask(tags.foreign)
        self.beam, self.leeway = beam, 0
        self.tags = ints(MAX_TAGS)
        self.scores = ints(MAX_TAGS)
        self.waiting = ints(MAX_EDGES)
        self.rows = ints(MAX_EDGES * TAG_FEATURES)

    def run(self, reach: int) -> None:
        """Tag the words whose best paths trail by no more than `reach`."""
        # All the rows first, so that memory fetches them together.
        waiting = 0
        for edge in range(self.lattice.edges):
            if self.lattice.status[edge] == DROPPED or self.lattice.trails_by_more(edge, reach):
                continue
            if self.lattice.end_token[edge] or self.lattice.excused[self.lattice.start[edge]]:
                continue
            classes = self.classes_of(edge)
            if classes & (classes - 1):
                self.find_rows(edge, waiting * TAG_FEATURES)
            self.waiting[waiting] = edge
            waiting += 1
        for i in range(waiting):
            self.tag(self.waiting[i], i * TAG_FEATURES)

    def find_rows(self, edge: int, first: int) -> None:
        self.features.of_tag(edge)
        for k in range(TAG_FEATURES):
            self.rows[first + k] = row = self.features.rows[k] & self.mask
            if cython.compiled:
                prefetch(cython.address(self.weights[row]))
                prefetch(cython.address(self.weights[row + 32]))

    def classes_of(self, edge: int) -> int:
        """A bit for each tag that the word may have."""
        classes = self.lattice.classes[edge]
        start = self.lattice.start[edge]
        if not classes and self.features.text.kind[start] > JOINER:
            classes = self.symbol_classes
        elif (
            not classes
            and self.features.text.kind[start] == LETTER
            and self.features.length(edge) == 1
        ):
            classes = self.foreign_classes
        elif (
            self.features.evidence(edge) & BAND_MASK < WELL_ATTESTED
            and not self.lattice.profile[edge] & IS_CURATED
            and self.features.text.kind[start] <= JOINER
        ):
            classes |= self.open_classes
        return classes

    def list_tags(self, edge: int) -> int:
        """Put those tags in `tags`, and count them."""
        classes = self.classes_of(edge)
        count = tag = 0
        while classes:
            self.tags[count] = tag
            count += classes & 1
            classes >>= 1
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
            for k in range(TAG_FEATURES):
                score += self.weights[self.rows[first_row + k] + tag]
            self.scores[i] = score
            best = max(best, score)
        attested = self.features.evidence(edge) & BAND_MASK > 1
        for _ in range(min(count, MAX_EDGE_TAGS)):
            choice = 0
            for i in range(1, count):
                if self.scores[i] > self.scores[choice]:
                    choice = i
            tag, cost = self.tags[choice], best - self.scores[choice]
            self.scores[choice] = IMPOSSIBLE
            if self.lattice.profile[edge] & HAS_NEW_TAG:
                cost = min(cost, self.beam >> 1)
            # A word that the corpus knows gets an unheard-of tag only on the model's insistence.
            novel = attested and not self.lattice.classes[edge] >> tag & 1
            if cost <= (0 if novel else self.beam + self.leeway):
                self.lattice.add_token(edge, tag, -cost)
