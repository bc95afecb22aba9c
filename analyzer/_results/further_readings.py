"""A sentence's readings: its likely segmentations, each with its best trees."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations
from math import prod
from typing import NamedTuple

from analyzer._base.errors import AnalyzerError
from analyzer._base.numbers import NAT
from analyzer._lattice.given import GivenWords
from analyzer._parser.rivals import Cuts
from analyzer._pipeline import TO_TREE
from analyzer._results.further_trees import with_further_trees
from analyzer._results.reading_model import clues_of, final_tree, tree_clues
from analyzer._results.readings import Reading
from analyzer._results.rival_search import Rival, within
from analyzer._results.worker import Worker

BENEFIT_OF_DOUBT = 3  # how many times likelier a rival may seem, once it has its final tree
MOST_COMBINED = 6  # changes, of which two may be made at once
MIN_PROBABILITY = 0.25  # of a further reading, set against the first alone


class Wanted(NamedTuple):
    readings: int = 1
    trees: int = 1
    min_probability: float = MIN_PROBABILITY

    def checked(self) -> Wanted:
        for name, count in (("readings", self.readings), ("trees", self.trees)):
            if not isinstance(count, int) or count < 1:
                raise AnalyzerError(f"{name} must be a whole number from 1 up, not {count!r}")
        least = self.min_probability
        if not isinstance(least, int | float) or not 0 <= least <= 1:
            raise AnalyzerError(f"min_probability must be a number from 0 to 1, not {least!r}")
        return self


class Change(NamedTuple):
    """Other words, in one place or in several."""

    odds: float
    rivals: Sequence[Rival]

    @property
    def probability(self) -> float:
        return self.odds / (1 + self.odds)

    def applied(self, chosen: Cuts) -> Cuts:
        kept = [cut for cut in chosen if not any(r.start < cut < r.end for r in self.rivals)]
        new = (cut for rival in self.rivals for cut in within(rival.cuts, rival.start, rival.end))
        return tuple(sorted({*kept, *new}))

    def given(self, chosen: Cuts) -> GivenWords:
        cuts, named = self.applied(chosen), {cut for r in self.rivals for cut in r.own.named}
        parted = [cut for cut in cuts if any(r.barred[0] < cut < r.barred[1] for r in self.rivals)]
        return GivenWords(cuts, True, set(cuts) - set(chosen) - named, parted)


class Found(NamedTuple):
    change: Change
    reading: Reading


class Judge:
    """Judges other words for the sentence of the worker's last run, whose reading is `first`."""

    def __init__(self, worker: Worker, first: Reading) -> None:
        self._worker, self._first, self._model = worker, first, worker.reading_model
        self._tree = final_tree(worker.pipeline, worker.grammar)
        self.chosen, self.search = worker.chosen_cuts(), worker.rival_search()

    def read(self, rivals: Sequence[Rival]) -> Found:
        """The reading scores less than the first by what its words lose."""
        worker, change = self._worker, Change(1, rivals)
        worker.pipeline.run(TO_TREE, change.given(self.chosen))
        reading, tree = (
            worker.reading(self._first._parse.text),
            final_tree(worker.pipeline, worker.grammar),
        )
        reading.score = round(self._first.score - sum(rival.gap for rival in rivals) / NAT, 2)
        odds = prod(
            self._model.odds(
                clues_of(rival, self.search.pipeline) + tree_clues(rival, tree, self._tree)
            )
            for rival in rivals
        )
        return Found(Change(odds, rivals), reading)

    def likely(self, wanted: Wanted) -> list[Found]:
        """The likeliest first. Each has a complete parse."""
        self.search.begin(self.chosen)
        least = wanted.min_probability

        def kept(found: Iterable[Found]) -> list[Found]:
            good = (
                one for one in found if one.reading.complete and one.change.probability >= least
            )
            return sorted(good, key=lambda one: -one.change.odds)

        single = kept(
            self.read([rival])
            for rival in self.search.rivals()
            if self._model.odds(clues_of(rival, self.search.pipeline)) >= least / BENEFIT_OF_DOUBT
        )
        double = []
        for one, other in combinations([found.change for found in single[:MOST_COMBINED]], 2):
            left, right = sorted([*one.rivals, *other.rivals], key=lambda rival: rival.start)
            both = Change(one.odds * other.odds, [left, right])
            if left.end <= right.start and both.probability >= least:
                rivals = self.search.compare(both.applied(self.chosen))  # one clause may have both
                if all(rivals):
                    change, reading = self.read(list(filter(None, rivals)))
                    double.append(Found(change._replace(odds=both.odds), reading))
        return kept([*single, *double])


def readings_of(worker: Worker, text: str, wanted: Wanted) -> list[Reading]:
    """Of the sentence that the worker has just run."""
    first, pipeline = worker.reading(text), worker.pipeline
    if wanted.readings == wanted.trees == 1:
        return [first]
    judge = Judge(worker, first) if wanted.readings > 1 else None
    groups = [(1.0, with_further_trees(worker, first, pipeline.no_words, wanted.trees))]
    found = judge.likely(wanted) if judge else []
    shown = {_spelling(first)} if found else set()
    for change, reading in found:
        if judge and len(groups) < wanted.readings and _spelling(reading) not in shown:
            shown.add(_spelling(reading))
            given = change.given(judge.chosen)
            if wanted.trees > 1:
                pipeline.run(TO_TREE, given)
            groups.append((change.odds, with_further_trees(worker, reading, given, wanted.trees)))
    total = sum(odds for odds, _ in groups)
    for odds, trees in groups:
        for reading in trees:
            reading.probability *= odds / total
    return [reading for _, trees in groups for reading in trees]


def _spelling(reading: Reading) -> tuple[tuple[int, bool], ...]:
    """A standard may hide the difference, but 黎明 the person is still not 黎明 the dawn."""
    return tuple((word.end, word.type == "PER") for word in reading.words)
