"""Cutting one analysis to any standard."""

from itertools import accumulate

import pytest
from hypothesis import given
from hypothesis import strategies as st
from toys import suite

from analyzer import Analyzer, AnalyzerError
from analyzer._morphology.productivity import measure

MAX = Analyzer("max")
LINES = suite("news.txt") + [
    line.split()[0].replace("{", "").replace("}", "") for line in suite("word-formation.txt")
]
NAMES = MAX._runtime.pre_grammar.names()


def cut(text, standard="max", **settings):
    return " ".join(part.text for word in MAX.words(text) for part in word.cut(standard, settings))


def boundaries(words):
    return set(accumulate(map(len, words.split())))


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ("", "赵元任语言学基金会"),
        ("OrgName", "赵元任 语言学 基金会"),
        ("OrgName NounSfx", "赵元任 语言 学 基金 会"),
        ("OrgName FullName", "赵 元任 语言学 基金会"),
        ("OrgName FullName GivenName", "赵 元 任 语言学 基金会"),
        ("OrgName FullName NounSfx", "赵 元任 语言 学 基金 会"),
        ("OrgName FullName GivenName NounSfx", "赵 元 任 语言 学 基金 会"),
    ],
)
def test_the_seven_cuts_of_wu(cli, rules, words):
    options = [f"--set={rule}=1" for rule in rules.split()]
    twin = str.maketrans("赵元任语言", "周培源物理")
    for expected in (words, words.translate(twin)):
        text = expected.replace(" ", "")
        assert cli("segment", "--standard=max", *options, "--text", text)[1] == expected + "\n"


def test_the_length_parameter_cuts_only_long_compounds():
    assert cut("他走进教室", Length=1) == "他 走进 教室"
    assert cut("他走进来", Length=1) == "他 走 进来"


def test_the_lemma_parameter():
    assert Analyzer("max", settings={"Lemma": 1}).segment("跳起舞来") == ["跳舞", "起来"]


def test_a_threshold_cuts_only_loose_words():
    assert cut("打破了", ResCmpd=0.4) == "打破 了"
    assert cut("打痛了", ResCmpd=0.4) == "打 痛 了"


def test_default_keeps_names_and_factoids_whole():
    text = "王建国于1997年3月付了三十美元"
    assert cut(text, "default") == "王建国 于 1997年3月 付 了 三十美元"
    assert cut(text, "pku") == "王 建国 于 1997年 3月 付 了 三十 美元"


def test_search_gives_every_level_with_offsets():
    words = Analyzer("search").words("找警察局")
    assert [(w.text, w.start) for w in words] == [("找", 0), ("警察局", 1), ("警察", 1), ("局", 3)]


@given(
    st.sampled_from(LINES),
    st.dictionaries(st.sampled_from([*NAMES, "Other"]), st.floats(0, 1), max_size=30),
    st.floats(0, 1),
)
def test_higher_thresholds_only_add_boundaries(text, settings, rise):
    higher = {name: min(1, value + rise) for name, value in ({"Other": 0} | settings).items()}
    cuts = [cut(text), cut(text, **settings), cut(text, **higher), cut(text, "min")]
    found = list(map(boundaries, cuts))
    assert found[0] <= found[1] <= found[2] <= found[3]


@pytest.mark.parametrize("standard", ["default", "pku", "msr", "ud", "min", "max", "search"])
def test_every_way_to_a_standard_gives_the_same_words(cli, tmp_path, standard):
    direct = [" ".join(words) for words in map(Analyzer(standard).segment, LINES)]
    readings = ([s.readings[0].cut(standard) for s in MAX.analyze(line)] for line in LINES)
    assert [" ".join(w.text for r in line for w in r.words) for line in readings] == direct
    marked = cli("segment", "--boundaries", "--text", "\n".join([*LINES, "1<2"]))[1]
    (tmp_path / "marked").write_text(marked, encoding="utf-8")
    assert cli("cut", tmp_path / "marked", "--standard", standard)[1].splitlines() == [
        *direct,
        "1 < 2",
    ]


def test_fit_recovers_a_standard(cli, tmp_path):
    gold = [cut(line, "pku", FullName=0, NounSfx=1, Quantity=0) for line in LINES]
    (tmp_path / "gold").write_text("\n".join(gold), encoding="utf-8")
    assert cli("fit", tmp_path / "gold", "-o", tmp_path / "mine")[0] == 0
    assert [cut(line, tmp_path / "mine") for line in LINES] == gold


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("OrgNmae = 1", "did you mean OrgName"),
        ("OrgName = 2", "from 0 to 1"),
        ("Lemma = 0.5", "0 or 1"),
        ("OrgName", "expected Rule = value"),
        ("Format = 9", "format 9"),
        ("Base = mine", "its own Base"),
    ],
)
def test_a_mistake_in_a_standard_is_located(tmp_path, line, cause):
    (tmp_path / "mine").write_text(f"# comment\n{line}\n")
    with pytest.raises(AnalyzerError, match=f"mine:2: .*{cause}"):
        Analyzer(tmp_path / "mine")


def test_an_unknown_rule_gets_a_suggestion(cli):
    assert "did you mean NounSfx" in cli("segment", "--set", "NounSuffx=1", "--text", "好")[2]


def test_both_measures_of_productivity():
    words = ["甲者", "甲者", "乙者", "丙", "甲者", "丁者", "戊者", "丙"]
    found = measure(words, lambda word: word[1:])["者"]
    assert found == (4, 6, 3 / 6, 3 / 5)
