"""The lattice as objects, with what became of each candidate and why."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from analyzer._engine import codes
from analyzer._engine.pipeline import Pipeline
from analyzer._lexicon.tags import tag_set
from analyzer._morphology.rules import PreGrammar

if TYPE_CHECKING:
    from analyzer._api import Analyzer

STATUSES = {codes.KEPT: "kept", codes.POSTPONED: "postponed", codes.DROPPED: "dropped"}
_REASONS = {
    codes.LISTED: "listed",
    codes.UNKNOWN: "not listed, but no word can be shorter",
    codes.PROPOSED: "proposed by the character model",
    codes.OVERLAP: "inside an atomic word, but left over if {cause} wins",
    codes.ONLY_PATH: "restored: no other word leads on from here",
    codes.ATOMIC: "inside the atomic word {cause}",
    codes.LEFT_COND1: "LeftCond1: it follows {before}",
    codes.RIGHT_COND1: "RightCond1: {after} follows it",
    codes.LEFT_COND2: "LeftCond2: it follows {before}",
    codes.RIGHT_COND2: "RightCond2: {after} follows it",
    codes.BEST_PATH: "in a Cond2 context, but on the best path",
    codes.DERIVED: "built by {rule}",
    codes.SUPERSEDED: "gives way to the derived word {cause}",
    codes.STRANDED: "lies on no path beside the derived word {cause}",
    codes.USER: "a user's word",
    codes.USER_NEEDS: "restored: a user's word may leave it over",
    codes.USER_DECLINED: "a user's word, but it would break a word that the lattice is sure of",
    codes.KEPT_APART: "the user keeps it apart",
    codes.UNLIKELY: "its best path trails by {gap:.1f}",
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
        from analyzer._cli.formats import lattice_table

        return lattice_table(self._candidates)

    def _repr_svg_(self) -> str:
        from analyzer._svg.lattices import lattices_svg

        return lattices_svg([self])


def candidates(analyzer: Analyzer, line: str) -> Iterator[Candidate]:
    """Every candidate in the line: by start, the longest first."""
    for pipeline in analyzer._run(line, True):
        parser = pipeline.parser
        chosen = {pipeline.lattice.token_edge[parser.word_token[i]] for i in range(parser.words)}
        found = [
            _candidate(pipeline, line, edge, chosen, analyzer._pre_grammar)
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
        cause="" if cause == codes.NONE else line[slice(*offsets(cause))],
        rule="" if form == codes.NONE else rules.rules[pipeline.forms.rule[form]].name,
        before=line[start - 1 : start],
        after=line[end : end + 1],
        gap=lattice.gap[edge] / codes.NAT,
    )
    conditional = lattice.reason[edge] in (codes.LEFT_COND2, codes.RIGHT_COND2)
    if lattice.status[edge] == codes.POSTPONED and not conditional:
        explanation += f"; its best path trails by {lattice.gap[edge] / codes.NAT:.1f}"
    return Candidate(
        line[start:end],
        start,
        end,
        tags or tag_set().unmask(lattice.classes[edge]),
        lattice.weight[edge] / codes.NAT,
        lattice.status[edge],
        lattice.reason[edge],
        explanation,
        form != codes.NONE,
        edge in chosen,
    )
