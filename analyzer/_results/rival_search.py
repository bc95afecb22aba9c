"""Find a sentence's other segmentations, and score each of them by one function.

That function is the one by which `segment` chooses: the lattice's weights plus the grammar's, for
the best parse of each clause. Here the lattice is wide, with words that `segment` never sees.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from analyzer._base.numbers import NAT, NONE
from analyzer._base.tables import Tables
from analyzer._lattice.beams import LatticeBeams, margin_for
from analyzer._lattice.given import GivenWords
from analyzer._lexicon.tags import tag_set
from analyzer._model import Model
from analyzer._parser.beams import ChartBeams
from analyzer._parser.clauses import MAX_NODES
from analyzer._parser.grammar.compiled import Grammar
from analyzer._parser.parser import Parser
from analyzer._parser.rivals import Cuts, Rivals, Verdict
from analyzer._pipeline import TO_LATTICE, Pipeline

WIDE_LATTICE = LatticeBeams(
    keep=6 * NAT,
    parse=6 * NAT,
    drop=20 * NAT,
    short_margin=14 * NAT,
    overlap_margin=2 * NAT,
    proposal=2 * NAT,
    prunes_parts=False,
)
WIDE_CHART = ChartBeams(phrase=20 * NAT, step_margin=20 * NAT, first_try=8, keeps_forest=True)
FURTHEST = 6 * NAT  # that a rival's tree may trail, in a long sentence
SHORT_MARGIN = 16 * NAT  # added to that in a short one
MOST_RIVALS = 12  # in a clause
UNBARRED = NONE, NONE


class Rival(NamedTuple):
    """Other words for one clause."""

    start: int  # of the stretch in which they differ, in units
    end: int
    cuts: Cuts  # of the clause
    own: Verdict
    chosen: Verdict
    barred: tuple[int, int]  # a noun whose halves must belong to different phrases

    @property
    def gap(self) -> int:
        return self.chosen.score - self.own.score


class RivalSearch:
    def __init__(self, model: Model, patterns: Tables, grammar: Grammar) -> None:
        self.pipeline = own = Pipeline(model, patterns, grammar, tag_set(), WIDE_LATTICE)
        self.finder = Parser(own.text, own.lattice, grammar, model.tables, tag_set(), WIDE_CHART)
        self._rivals = Rivals(own.parser, self.finder, own.forms, own.patterns)
        self._nominal = tag_set().mask(tag_set().nominal)
        self._chosen: Cuts = ()
        self._ends: list[int] = []

    def begin(self, chosen: Cuts, other: Cuts = ()) -> None:
        """On the pipeline's loaded sentence. The lattice is given the `other` words too."""
        self.pipeline.run(TO_LATTICE, GivenWords((*chosen, *other), True, have_rivals=True))
        self._chosen, self._ends = chosen, self._rivals.clauses()

    def rivals(self) -> Iterator[Rival]:
        limit = FURTHEST + margin_for(self._chosen[-1], SHORT_MARGIN)
        for start, end in pairwise([0, *self._ends]):
            chosen = within(self._chosen, start, end)
            if end - start < 2 or chosen[-1:] != (end,) or (start and start not in self._chosen):
                continue
            found = self._rivals.find(start, end, chosen, limit)[:MOST_RIVALS]
            if found and (first := self._rivals.judge(start, chosen, (), UNBARRED)):
                yield from filter(None, (self._rival(start, cuts, chosen, first) for cuts in found))

    def compare(self, cuts: Cuts) -> list[Rival | None]:
        """For each clause in which these words differ from the chosen ones."""
        shared = set(cuts) & set(self._chosen)
        rivals = []
        for start, end in pairwise([0, *(end for end in self._ends if end in shared)]):
            own, chosen = within(cuts, start, end), within(self._chosen, start, end)
            if own != chosen:
                fits = max(len(own), len(chosen)) < MAX_NODES
                first = self._rivals.judge(start, chosen, (), UNBARRED) if fits else None
                rivals.append(first and self._rival(start, own, chosen, first))
        return rivals

    def _rival(self, start: int, cuts: Cuts, chosen: Cuts, first: Verdict) -> Rival | None:
        changed, firm = set(cuts) ^ set(chosen), tuple(set(cuts) - set(chosen))
        low = (start, *chosen)[bisect_left(chosen, min(changed))]
        high = chosen[bisect_right(chosen, max(changed))]
        own, barred = self._rivals.judge(start, cuts, firm, UNBARRED), UNBARRED
        # 国防 部 is no new reading of 国防部, but the halves may also belong to different phrases.
        is_halved = own and len(changed) == len(firm) == 1 and firm[0] not in own.named
        if own and is_halved and self._nominal >> first.tags[chosen.index(high)] & 1:
            head = own.phrases.get((low, high))
            is_compound = head is not None and self._nominal >> head & 1
            barred = (low, high) if is_compound or head is None else UNBARRED
            own = self._rivals.judge(start, cuts, firm, barred) if is_compound else own
        return own and Rival(low, high, cuts, own, first, barred)


def within(cuts: Cuts, start: int, end: int) -> Cuts:
    return cuts[bisect_right(cuts, start) : bisect_right(cuts, end)]
