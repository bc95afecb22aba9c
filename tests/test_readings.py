"""Further readings, further trees and explanations, on the shipped model."""

import json
from itertools import groupby

import pytest
from toys import suite

from analyzer import Analyzer, AnalyzerError
from analyzer._base.numbers import NAT
from analyzer._inspection import Inspector
from analyzer._results.rival_search import Rival

TWO_WAYS = "国防部组织部内的人做这一工作。"
BALLS = "乒乓球拍卖完了。"


def words_of(reading):
    return " ".join(word.text for word in reading.words)


def test_both_readings_of_wu_and_jiang(zh):
    (sentence,) = zh.analyze(TWO_WAYS, readings=4)
    found = [words_of(reading) for reading in sentence.readings]
    assert "国防部 组织 部 内 的 人 做 这 一 工作 。" in found
    assert "国防部 组织部 内 的 人 做 这 一 工作 。" in found


def test_further_readings_are_distinct_and_complete_and_leave_the_first_alone(zh):
    several = 0
    for line in [*suite("news.txt"), BALLS, "这个人手不够。", "学生会写文章。"]:
        for alone, sentence in zip(zh.analyze(line), zh.analyze(line, readings=3), strict=True):
            first, *others = sentence.readings
            assert first == alone.readings[0] and len(others) < 3
            assert len(set(map(words_of, sentence.readings))) == len(sentence.readings)
            assert all(reading.complete for reading in others)
            assert sum(r.probability for r in sentence.readings) == pytest.approx(1)
            several += bool(others)
    assert several >= 2


def test_a_score_belongs_to_its_words_however_they_were_found(zh):
    """`:why` is given the words, and the search finds them; asking for more changes neither."""
    for text in (BALLS, "白天鹅在湖里游泳。", "学生会组织义演活动。"):
        few, many = (zh.analyze(text, n, min_probability=0)[0].readings for n in (2, 6))
        assert few == many[:2] and len({reading.score for reading in many}) > 1
        assert Inspector(zh).explain(words_of(few[1])).yours.score == few[1].score


def test_a_reading_that_beats_the_first_is_shown_as_it_is(zh, monkeypatch):
    gap = Rival.gap.fget
    before = zh.analyze(BALLS, 2, min_probability=0)[0].readings
    monkeypatch.setattr(Rival, "gap", property(lambda rival: gap(rival) - 20 * NAT))
    after = zh.analyze(BALLS, 9, min_probability=0)[0].readings
    (same,) = (reading for reading in after if words_of(reading) == words_of(before[1]))
    assert same.score == pytest.approx(before[1].score + 20, abs=0.02)
    assert same.score > after[0].score == before[0].score


def test_the_threshold_is_the_probability_against_the_first(zh):
    share = zh.analyze(BALLS, 2)[0].readings[1].probability
    assert len(zh.analyze(BALLS, 2, min_probability=share - 0.01)[0].readings) == 2
    assert len(zh.analyze(BALLS, 2, min_probability=share + 0.01)[0].readings) == 1
    with pytest.raises(AnalyzerError, match="from 0 to 1"):
        zh.analyze(BALLS, 2, min_probability=2)


def test_readings_see_the_users_words():
    own = Analyzer("pku")
    assert len(own.analyze(BALLS, 4)[0].readings) > 1
    own.lexicon.remove("拍卖")
    readings = own.analyze(BALLS, 4, min_probability=0)[0].readings
    assert not any("拍卖" in words_of(reading).split() for reading in readings)


@pytest.mark.parametrize("text", ["咬死了猎人的狗", "三个学校的代表来了。", *suite("news.txt")[:3]])
def test_further_trees_have_the_same_words_and_other_dependencies(zh, text):
    first, *others = zh.analyze(text, trees=4)[0].readings
    assert first == zh.analyze(text)[0].readings[0] and 0 < len(others) < 4
    assert {words_of(reading) for reading in others} == {words_of(first)}
    assert len({str(reading) for reading in (first, *others)}) == len(others) + 1
    assert first.probability + sum(r.probability for r in others) == pytest.approx(1)


def test_a_further_tree_scores_what_a_search_for_its_phrase_gives(zh):
    yours = Inspector(zh).explain("[咬死了猎人]的狗").yours
    assert yours in zh.analyze("咬死了猎人的狗", trees=4)[0].readings[1:]


def test_each_segmentation_gets_its_trees(zh):
    readings = zh.analyze("学生会邀请三个学校的代表。", 2, trees=2)[0].readings
    assert [len(list(own)) for _, own in groupby(readings, words_of)] == [2, 2]
    assert len(zh.analyze("咬 死 了 猎人 的 狗", trees=2, pretokenized=True)[0].readings) == 2


def test_a_long_sentence_gets_readings_and_trees(zh):
    text = "，".join([BALLS[:-1], *["三个学校的代表来了"] * 20]) + "。"
    readings = zh.analyze(text, 3, trees=3, min_probability=0.001)[0].readings
    assert all("".join(words_of(reading).split()) == text for reading in readings)
    assert len(set(map(words_of, readings))) > 1


def test_a_plain_sentence_has_one_reading(zh):
    for text in ("我非常喜欢古典音乐。", "他把书放在桌子上。"):
        assert len(zh.analyze(text, readings=4)[0].readings) == 1
    with pytest.raises(AnalyzerError, match="from 1 up"):
        zh.analyze("好", readings=0)


@pytest.mark.parametrize("text", ["工程尚未完工。", "他总是迟到。", "她正在休息。"])
def test_an_adverb_taken_apart_is_no_new_reading(zh, text):
    assert len(zh.analyze(text, readings=4)[0].readings) == 1


def test_readings_on_the_command_line(cli):
    output = cli("parse", "--readings", 4, "--format", "json", "--text", TWO_WAYS)[1]
    first, second, *_ = json.loads(output)["sentences"][0]["readings"]
    assert 0 < second["probability"] <= 1 - first["probability"] + 1e-9
    assert "(咬 死 了 猎人) 的 狗" in cli("parse", "--trees", 2, "--text", "咬死了猎人的狗")[1]
    assert "from 0 to 1" in cli("parse", "--min-probability", 7, "--text", "好")[2]
    assert "组织部⟧ 内 的" in cli("parse", "--readings", 2, "--text", TWO_WAYS)[1]


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("我们 喜欢 音乐", "the words that won"),
        ("我 们 喜欢 音乐", "们 was dropped: inside the atomic word 我们"),
        ("我们 喜 欢音乐", "欢音乐 is not listed"),
        ("他 的 确 来 了", "The lattice prefers the winner by"),
        ("我们/喜/欢音乐", "withheld"),
        ("的 学 生 来 了", "no complete parse"),
    ],
)
def test_why_a_segmentation_lost(zh, words, reason):
    reasons, reading, _ = Inspector(zh).explain(words)
    assert reason in "\n".join(reasons)
    assert words_of(reading) == words.replace("/", " ")


@pytest.mark.parametrize("typed", ["我们", "我[们", "[我][们]", "我]们[", "[]", ""])
def test_why_refuses_what_is_no_analysis(zh, typed):
    with pytest.raises(AnalyzerError, match=r"\[.*\]"):
        Inspector(zh).explain(typed)
