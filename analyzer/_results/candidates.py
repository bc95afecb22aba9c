"""The lattice as objects, with what became of each candidate and why."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from analyzer._base.columns import table
from analyzer._base.numbers import NAT, NONE
from analyzer._lattice.fates import (
    ATOMIC,
    BEST_PATH,
    DERIVED,
    DROPPED,
    KEPT,
    KEPT_APART,
    LISTED,
    ONLY_PATH,
    OVERLAP,
    POSTPONED,
    PROPOSED,
    REMOVED,
    STRANDED,
    SUPERSEDED,
    UNKNOWN,
    UNLIKELY,
    USER,
    USER_DECLINED,
    USER_NEEDS,
)
from analyzer._lexicon.tags import tag_set
from analyzer._lexicon.trie import LEFT_COND1, LEFT_COND2, RIGHT_COND1, RIGHT_COND2
from analyzer._morphology.rules import PreGrammar
from analyzer._pipeline import TO_WORDS, Pipeline
from analyzer._results.worker import Worker
from analyzer._svg.nodes import Bar

STATUSES = {KEPT: "kept", POSTPONED: "postponed", DROPPED: "dropped"}
_REASONS = {
    LISTED: "listed",
    UNKNOWN: "not listed, but no word can be shorter",
    PROPOSED: "proposed by the character model",
    OVERLAP: "inside an atomic word, but left over if {cause} wins",
    ONLY_PATH: "restored: no other word leads on from here",
    ATOMIC: "inside the atomic word {cause}",
    LEFT_COND1: "LeftCond1: it follows {before}",
    RIGHT_COND1: "RightCond1: {after} follows it",
    LEFT_COND2: "LeftCond2: it follows {before}",
    RIGHT_COND2: "RightCond2: {after} follows it",
    BEST_PATH: "in a Cond2 context, but on the best path",
    DERIVED: "built by {rule}",
    SUPERSEDED: "gives way to the derived word {cause}",
    STRANDED: "lies on no path beside the derived word {cause}",
    USER: "a user's word",
    USER_NEEDS: "restored: a user's word may leave it over",
    USER_DECLINED: "a user's word, but it would break a word that the lattice is sure of",
    KEPT_APART: "the user keeps it apart",
    REMOVED: "removed from the lexicon",
    UNLIKELY: "its best path trails by {gap:.1f}",
}


@dataclass(frozen=True)
class Candidate:
    text: str
    start: int
    end: int
    tags: list[str]
    weight: float
    status: int
    reason: int
    explanation: str
    derived: bool
    chosen: bool  # a leaf of the best parse


@dataclass(frozen=True)
class LatticeView:
    """Prints as a table, and shows in a notebook as a picture."""

    text: str
    _candidates: list[Candidate]

    def __repr__(self) -> str:
        rows = [
            (
                f"{candidate.start}-{candidate.end}",
                candidate.text,
                " ".join(candidate.tags),
                f"{candidate.weight:.1f}",
                "chosen" if candidate.chosen else STATUSES[candidate.status],
                candidate.explanation,
            )
            for candidate in self._candidates
        ]
        heading = "span", "word", "tags", "weight", "status", "why"
        return table([heading, *rows], right_aligned=[3])

    def _repr_svg_(self) -> str:
        return lattice_views_svg([self])


def lattice_views_svg(views: Iterable[LatticeView]) -> str:
    from analyzer._svg.lattices import lattices_svg

    def bar(word: Candidate) -> Bar:
        note = f"{''.join(word.tags[:1])} {word.weight:.1f}"
        states = word.chosen, word.status == POSTPONED, word.derived
        return Bar(word.start, word.end, word.text, note, word.explanation, *states)

    return lattices_svg([[bar(w) for w in v._candidates if w.status != DROPPED] for v in views])


def candidates(worker: Worker, line: str) -> Iterator[Candidate]:
    """Every candidate in the line: by start, the longest first."""
    for pipeline in worker.sentences(line, TO_WORDS):
        chosen = {pipeline.certainty.edge[i] for i in range(pipeline.certainty.words)}
        found = [
            _candidate(pipeline, line, edge, chosen, worker.morphology.pre_grammar)
            for edge in range(pipeline.lattice.edges)
        ]
        yield from sorted(found, key=lambda candidate: (candidate.start, -candidate.end))


def _candidate(
    pipeline: Pipeline, line: str, edge: int, chosen: set[int], rules: PreGrammar
) -> Candidate:
    lattice, text = pipeline.lattice, pipeline.text

    def offsets(edge: int) -> tuple[int, int]:
        return text.start[lattice.start[edge]], text.end[lattice.end[edge] - 1]

    start, end = offsets(edge)
    tokens = range(lattice.first_token[edge], lattice.end_token[edge])
    tags = [tag_set().names[lattice.token_tag[token]] for token in tokens]
    cause, form = lattice.cause[edge], lattice.form[edge]
    explanation = _REASONS[lattice.reason[edge]].format(
        cause="" if cause == NONE else line[slice(*offsets(cause))],
        rule="" if form == NONE else rules.rules[pipeline.forms.rule[form]].name,
        before=line[start - 1 : start],
        after=line[end : end + 1],
        gap=lattice.gap[edge] / NAT,
    )
    conditional = lattice.reason[edge] in (LEFT_COND2, RIGHT_COND2)
    if lattice.status[edge] == POSTPONED and not conditional:
        explanation += f"; its best path trails by {lattice.gap[edge] / NAT:.1f}"
    return Candidate(
        line[start:end],
        start,
        end,
        tags or tag_set().unmask(lattice.tags[edge]),
        lattice.weight[edge] / NAT,
        lattice.status[edge],
        lattice.reason[edge],
        explanation,
        form != NONE,
        edge in chosen,
    )
