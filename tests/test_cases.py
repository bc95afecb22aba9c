"""The hard cases, as a guard against losing ground. docs/evaluation.md has the figures."""

import pytest
from analyzer.eval.command import read_gold
from analyzer.eval.scoring import marks_hold, unmark

from analyzer._files import HOME


@pytest.mark.parametrize(("name", "floor"), [("classic", 33), ("ambiguity", 71)])
def test_the_parser_resolves_more_than_the_lattice_alone(zh, name, floor):
    cases = read_gold(str(HOME / "eval" / "cases" / f"{name}.txt"))
    with_parser, without = (
        sum(marks_hold(case, zh.segment(unmark(case), parser=parser)) for case in cases)
        for parser in (True, False)
    )
    assert with_parser >= floor and with_parser > without
