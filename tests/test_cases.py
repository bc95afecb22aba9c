"""The hard cases, as a guard against losing ground. docs/evaluation.md has the figures."""

import pytest
from analyzer.eval.scoring import marks_hold, unmark

from analyzer._base.files import HOME
from analyzer._base.inputs import read_gold
from analyzer._base.records import read_records
from analyzer._train.build.sentences import (
    GARDEN_PATHS,
    GENRES,
    SENTENCES,
    WRITTEN_TREES,
    labelled_arcs,
    labelled_sentences,
)

READINGS = HOME / "lexicon" / "labelled" / "readings"


@pytest.mark.parametrize(("name", "floor"), [("classic", 33), ("ambiguity", 74)])
def test_the_parser_resolves_more_than_the_lattice_alone(zh, name, floor):
    cases = read_gold(str(HOME / "eval" / "cases" / f"{name}.txt"))
    with_parser, without = (
        sum(marks_hold(case, zh.segment(unmark(case), parser=parser)) for case in cases)
        for parser in (True, False)
    )
    assert with_parser >= floor and with_parser > without


def runs_of_six(text):
    return {text[i : i + 6] for i in range(max(1, len(text) - 5))}


def test_no_case_is_among_the_training_sentences():
    labelled = (
        *labelled_sentences(
            [], [[*SENTENCES.glob("*.txt"), *GENRES.glob("*.txt"), *GARDEN_PATHS.glob("*.txt")]]
        )[0],
        *labelled_arcs(WRITTEN_TREES),
    )
    sentences = ("".join(word[0] for word in words) for words in labelled)
    trained = set().union(*map(runs_of_six, sentences))
    marked = (fields[0] for path in READINGS.iterdir() for _, fields in read_records(path))
    trained |= set().union(*(runs_of_six(unmark(case)) for case in marked))
    for path in (HOME / "eval" / "cases").iterdir():
        cases = (unmark(line.split("\t")[0]) for line in read_gold(str(path)))
        assert [case for case in cases if runs_of_six(case) & trained] == []
