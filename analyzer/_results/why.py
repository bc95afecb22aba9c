"""Explain why a segmentation that the user proposes lost, or has no parse."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from analyzer._base.errors import AnalyzerError
from analyzer._base.numbers import NAT
from analyzer._lattice.fates import KEPT, SUPERSEDED
from analyzer._lattice.given import GivenWords
from analyzer._morphology.standards import LATTICE_CUT, Standard
from analyzer._pipeline import TO_TREE
from analyzer._results.candidates import STATUSES, candidates
from analyzer._results.readings import Reading
from analyzer._results.words import shown
from analyzer._results.worker import Worker


class Trial(NamedTuple):
    """A parse of given words, with its score in two parts, in nats."""

    reading: Reading
    lattice: float
    syntax: float


def trial(worker: Worker, words: list[str], winners: list[str]) -> Trial:
    text = "".join(words)
    units = worker.load_whole(text).units_by_end()
    for word, end in zip(words, accumulate(map(len, words)), strict=True):
        if end not in units:
            raise AnalyzerError(f"no boundary can follow {word}: it would split a run or a symbol")
    ends = [units[end] for end in accumulate(map(len, words))]
    firm = set(ends).difference(map(units.get, accumulate(map(len, winners))))
    pipeline = worker.pipeline
    pipeline.run(TO_TREE, GivenWords(ends, True, firm))
    lattice = pipeline.lattice.backward[0] + pipeline.path_gap
    return Trial(worker.reading(text), lattice / NAT, pipeline.parser.score / NAT)


def explain(worker: Worker, words: list[str]) -> tuple[list[str], Reading]:
    """Reasons in prose, and the best tree over the user's words."""
    text = "".join(words)
    maximal = worker.maximal_words(text)
    won = worker.words(text, True, False)
    winners = [part.text for word in maximal for part in word._cut(Standard(other=LATTICE_CUT))]
    yours = trial(worker, words, winners)
    if [piece for word in won for piece in shown(word, worker.standard)] == words:
        return ["These are the words that won."], yours.reading
    if {word.end for word in yours.reading.words} == {word.end for word in won}:
        return ["The same analysis won; the standard only cuts it differently."], yours.reading
    theirs = trial(worker, winners, winners)
    reasons = [f"The winner is: {' '.join(winners)}", *_fates(worker, words)]
    if not yours.reading.complete:
        pieces = (text[piece.start : piece.end] for piece in yours.reading.tree.children)
        reasons.append(f"Your words have no complete parse; the pieces are: {' | '.join(pieces)}")
    for judge, lead in (
        ("lattice", theirs.lattice - yours.lattice),
        ("grammar", theirs.syntax - yours.syntax),
    ):
        side = "the winner" if lead >= 0 else "your words"
        reasons.append(f"The {judge} prefers {side} by {abs(lead):.1f}.")
    if yours.lattice + yours.syntax > theirs.lattice + theirs.syntax:
        reasons.append("Your words score higher in all, but were pruned before that could show.")
    return reasons, yours.reading


def _fates(worker: Worker, words: list[str]) -> Iterator[str]:
    found = {(c.start, c.end): c for c in candidates(worker, "".join(words)) if not c.derived}
    for word, span in zip(words, pairwise(accumulate(map(len, words), initial=0)), strict=True):
        if span not in found:
            yield f"{word} is not listed, and the character model did not propose it."
        elif found[span].status != KEPT and found[span].reason != SUPERSEDED:
            yield f"{word} was {STATUSES[found[span].status]}: {found[span].explanation}."
