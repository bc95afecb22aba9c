"""The shipped model may not get worse on our own cases. docs/evaluation.md says how they score."""

import re
from pathlib import Path

import pytest

CASES = Path(__file__).parents[1] / "eval" / "cases"

HOLD = "cases that hold"
FOUND = "every marked reading found"
TREES = "both trees found"
SECOND = "more than one reading given"  # a ceiling: these sentences should have only one

# Tighten a bound when the model gains. The totals keep a change of the cases from hiding a loss.
BOUNDS = [
    # file, standard, measure, bound, total
    ("classic.txt", "pku", HOLD, 33, 35),
    ("ambiguity.txt", "pku", HOLD, 75, 75),
    ("field.txt", "default", HOLD, 14, 14),
    ("development.txt", "pku", HOLD, 322, 350),
    ("unseen.txt", "pku", HOLD, 610, 621),
    ("garden-paths.txt", "pku", HOLD, 3, 4),
    ("garden-paths-unseen.txt", "pku", HOLD, 136, 161),
    ("present-day.txt", "default", HOLD, 41, 44),
    ("present-day-unseen.txt", "default", HOLD, 184, 193),
    ("readings.txt", "pku", FOUND, 5, 5),
    ("more-readings.txt", "pku", FOUND, 108, 207),
    ("readings-unseen.txt", "pku", FOUND, 86, 183),
    ("ambiguity.txt", "pku", SECOND, 9, 75),
    ("unseen.txt", "pku", SECOND, 48, 621),
    ("structures.txt", "pku", TREES, 8, 8),
    ("structures-unseen.txt", "pku", TREES, 87, 95),
]


@pytest.mark.parametrize(("name", "standard", "measure", "bound", "total"), BOUNDS)
def test_the_model_is_no_worse(cli, name, standard, measure, bound, total):
    if measure == HOLD:
        options, pattern = [], r"(\d+) of (\d+) cases hold"
    else:
        options, pattern = (
            ["--trees" if measure == TREES else "--readings", 4],
            rf"{measure} +(\d+) of (\d+)",
        )
    status, report, errors = cli("eval", CASES / name, "--standard", standard, *options)
    assert (status, errors) == (0, "")
    figures = re.search(pattern, report)
    assert figures, report
    count, scored = map(int, figures.groups())
    assert scored == total
    if measure == SECOND:
        assert count <= bound
    else:
        assert count >= bound


def test_every_file_of_cases_has_a_floor():
    floors = {name for name, _, measure, _, _ in BOUNDS if measure != SECOND}
    assert floors == {path.name for path in CASES.glob("*.txt")}
