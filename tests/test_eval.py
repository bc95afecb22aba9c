from itertools import pairwise

from analyzer.eval.ablation import ablate
from analyzer.eval.scoring import Score, marks_hold, spans
from hypothesis import given
from hypothesis import strategies as st


def test_every_measure_on_a_worked_example():
    score = Score()
    gold, found = "研究 生命 起源 。 他 来 了 。", "研究生 命 起源 。 他 来 了 。"
    score.add(gold.split(), found.split(), lambda word: word not in ("生命", "起源"))
    assert score == Score(
        gold=8,
        found=8,
        right=6,
        unlisted=2,
        unlisted_right=1,
        sentences=2,
        exact_sentences=1,
        crossing=1,
    )
    assert score.f == 75


cuts = st.sets(st.integers(1, 9)).map(
    lambda c: ["字" * (b - a) for a, b in pairwise([0, *sorted(c), 10])]
)


@given(cuts, cuts)
def test_crossing_errors_follow_the_definition(gold, found):
    score = Score()
    score.add(gold, found)
    assert score.crossing == sum(
        any(a < c < b < d or c < a < d < b for c, d in spans(gold)) for a, b in spans(found)
    )


def test_the_ablation_adds_each_component():
    gold = ["王建国 在 江苏省 买 了 三个 苹果"]
    names = ['{"text": "王建国在江苏省", "entities": [[0, 3, "PER"], [4, 7, "LOC"]]}']
    rows = {row[:18].strip(): row[18:].split() for row in ablate(gold, names, "msr").split("\n")}
    assert float(rows["+ character model"][2]) < float(rows["+ parser"][2]) == 100
    assert (len(rows["+ factoids"]), rows["+ persons"][3:]) == (3, ["100.0"])


def test_eval_tells_each_kind_of_gold_file(cli, tmp_path):
    conllu = cli("parse", "--pretokenized", "--format=conllu", "--text", "我 喜欢 音乐")[1]
    for text, options, expected in [
        (conllu.replace("\t2\tnsubj", "\t3\tnsubj"), [], "unlabelled attachment 2 of 3"),
        ("我/r 喜欢/v 音乐/v", [], "words and tags right 2 of 3"),
        ("乒乓球/拍+卖完了。\t乒乓球+拍/卖完了。", ["--readings=4"], "reading found 1 of 1"),
        ("我 喜欢 音乐 。\n我们 已经 。", ["--parses"], "complete parses 1 of 2"),
        ("科学家\t[科学 家]\n邮递员\t[邮 递员]", [], "three characters 1 of 2"),
        ('{"text": "他在北京", "entities": [[2, 4, "LOC"]]}', [], "LOC 100.0 100.0 100.0"),
    ]:
        (tmp_path / "gold").write_text(text, encoding="utf-8")
        assert expected in " ".join(cli("eval", tmp_path / "gold", *options)[1].split())


def test_productivity_of_a_corpus(cli, tmp_path):
    (tmp_path / "gold").write_text("甲者 甲者 乙者 丙 甲者 丁者 戊者 丙", encoding="utf-8")
    row = cli("productivity", tmp_path / "gold", "--suffix=者")[1].splitlines()[1]
    assert row.split() == ["-者", "4", "6", "0.500", "0.600"]


def test_marks():
    assert marks_hold("他/才/能+够来", ["他", "才", "能够", "来"])
    assert not marks_hold("他才/能够来", ["他", "才能", "够", "来"])
    assert not marks_hold("他才+能够来", ["他", "才", "能够", "来"])


def test_eval_scores_segmented_text_and_marked_cases(cli, tmp_path):
    gold, cases = tmp_path / "gold", tmp_path / "cases"
    gold.write_text("我 喜欢 音乐\n\n我 喜 欢\n", encoding="utf-8")
    rows = [row.split() for row in cli("eval", gold)[1].splitlines()]
    assert ["precision", "80.00"] in rows and ["recall", "66.67"] in rows
    assert "in the lattice" in cli("eval", gold, "--lattice")[1]
    cases.write_text("# comment\n我/喜+欢音乐\n我喜/欢音乐\n", encoding="utf-8")
    assert (
        cli("eval", cases, "--errors")[1]
        == "我喜/欢音乐\t我 喜欢 音乐\n1 of 2 cases hold (50.0%)\n"
    )
    cases.write_text("\n")
    assert "nothing to score" in cli("eval", cases)[2]
