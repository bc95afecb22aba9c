"""Mistakes in a grammar are reported with file and line."""

import pytest
from toys import write_grammar

from analyzer import AnalyzerError

GOOD = """sentence: np V -> whole // head=last e.g. -
stretch: np -> piece // e.g. -
np: N -> noun // e.g. -
"""


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("  | A npp -> x // head=last e.g. -", "npp is not defined (did you mean np?)"),
        ("  | ADJ np -> x // head=last e.g. -", "ADJ is not defined"),
        ("  | (A np -> x // head=last e.g. -", "(A np"),
        ("  | A $ np -> x // head=last e.g. -", "A $ np"),
        ("  | A np -> x // e.g. -", "needs head="),
        ("  | np A np -> x // head=np e.g. -", "occurs once"),
        ("  | A np -> x // head=last", "needs an example"),
        ("  | A np", "needs a name"),
        ("  | A np -> noun // head=last e.g. -", "the name noun is taken"),
        ("  | A np -> x // haed=last e.g. -", "did you mean head"),
        ("  | A np -> x // head=last A=amodd e.g. -", "no UD relation (did you mean amod?)"),
        ("  | A np -> x // head=last weight=nan e.g. -", "must be a number"),
        ("  | A np -> x // head=last prefer=much e.g. -", "must be a number"),
        ('  | "的" np -> x // head=last e.g. -', "no literal words"),
        ("  | A? -> x // e.g. -", "can match nothing"),
        ("  | stretch -> x // e.g. -", "circle"),
        ("  | N -> x // e.g. -", "twice"),
        ("np: A -> x // e.g. -", "%extend"),
        ("%extend vp: A -> x // e.g. -", "vp"),
        ("ap: A -> x // e.g. -", "no sentence can use ap"),
    ],
)
def test_a_mistake_in_a_rule(tmp_path, line, cause):
    with pytest.raises(AnalyzerError) as caught:
        write_grammar(tmp_path, GOOD + line + "\n")
    assert str(caught.value).startswith(f"{tmp_path / 'rules.lark'}:4: ")
    assert cause in str(caught.value)


def test_a_preference_counts_in_parsing_but_not_in_training(tmp_path):
    grammar = write_grammar(tmp_path, GOOD + "  | A np -> x // head=last weight=1 prefer=2 e.g. -")
    step = [step.rule for step in grammar.steps].index("x")
    assert grammar.tables["weight"][step] == 3 * grammar.tables["training_weight"][step] > 0


def test_lines_are_counted_in_each_file(tmp_path):
    (tmp_path / "z.lark").write_text("\n%extend np: A ) -> x // e.g. -\n")
    with pytest.raises(AnalyzerError, match=r"z\.lark:2: "):
        write_grammar(tmp_path, GOOD)


@pytest.mark.parametrize("line", ["V : vv", "V v", "v : v"])
def test_a_mistake_in_a_word_class(tmp_path, line):
    with pytest.raises(AnalyzerError, match=r"classes\.txt:2: "):
        write_grammar(tmp_path, GOOD, f"N : n\n{line}")


def test_a_grammar_needs_both_goals(tmp_path):
    with pytest.raises(AnalyzerError, match="must define stretch"):
        write_grammar(tmp_path, GOOD.replace("stretch", "other"))
