"""Readings, explanations and dependencies, on the shipped model."""

import json

import conllu
import pytest
from toys import suite

from analyzer import Analyzer, AnalyzerError
from analyzer._inspection import Inspector

TWO_WAYS = "国防部组织部内的人做这一工作。"


def words_of(reading):
    return " ".join(word.text for word in reading.words)


def test_both_readings_of_wu_and_jiang(zh):
    (sentence,) = zh.analyze(TWO_WAYS, readings=4)
    found = [words_of(reading) for reading in sentence.readings]
    assert "国防部 组织 部 内 的 人 做 这 一 工作 。" in found
    assert "国防部 组织部 内 的 人 做 这 一 工作 。" in found


def test_readings_are_distinct_complete_and_in_order(zh):
    several = 0
    for line in [*suite("news.txt"), TWO_WAYS, "这个人手不够。", "学生会写文章。"]:
        for alone, sentence in zip(zh.analyze(line), zh.analyze(line, readings=3), strict=True):
            first, *others = sentence.readings
            assert first == alone.readings[0] and len(others) < 3
            assert len(set(map(words_of, sentence.readings))) == len(sentence.readings)
            assert all(reading.complete for reading in others)
            assert others == sorted(others, key=lambda reading: -reading.score)
            several += bool(others)
    assert several >= 2


def test_a_plain_sentence_has_one_reading(zh):
    for text in ("我非常喜欢古典音乐。", "他把书放在桌子上。"):
        assert len(zh.analyze(text, readings=4)[0].readings) == 1
    with pytest.raises(AnalyzerError, match="from 1 up"):
        zh.analyze("好", readings=0)


@pytest.mark.parametrize("text", ["工程尚未完工。", "他总是迟到。", "她正在写信。"])
def test_an_adverb_taken_apart_is_no_new_reading(zh, text):
    assert len(zh.analyze(text, readings=4)[0].readings) == 1


def test_readings_on_the_command_line(cli):
    output = cli("parse", "--readings", 4, "--format", "json", "--text", TWO_WAYS)[1]
    assert len(json.loads(output)["sentences"][0]["readings"]) > 1
    assert "组织部⟧ 内 的" in cli("parse", "--readings", 2, "--text", TWO_WAYS)[1]


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("我们 喜欢 音乐", "the words that won"),
        ("我 们 喜欢 音乐", "们 was dropped: inside the atomic word 我们"),
        ("我们 喜 欢音乐", "欢音乐 is not listed"),
        ("他 的 确 来 了", "The lattice prefers the winner by"),
        ("的 学 生 来 了", "no complete parse"),
    ],
)
def test_why_a_segmentation_lost(zh, words, reason):
    reasons, reading = Inspector(zh).explain(words.split())
    assert reason in "\n".join(reasons)
    assert words_of(reading) == words


@pytest.mark.parametrize("standard", ["pku", "min", "max", "search"])
def test_conllu_is_valid_and_each_sentence_is_one_tree(cli, standard):
    text = "\n".join([*suite("news.txt"), "我们已经。", "的 吗 了"])
    output = cli("parse", "--format", "conllu", "--standard", standard, "--text", text)[1]
    sentences = conllu.parse(output)
    assert len({sentence.metadata["sent_id"] for sentence in sentences}) == len(sentences) > 10
    for sentence in sentences:
        spelled = "".join(word["form"] + ("" if word["misc"] else " ") for word in sentence)
        assert spelled.strip() == sentence.metadata["text"]
        assert [word["deprel"] for word in sentence if word["head"] == 0] == ["root"]
        nodes = [sentence.to_tree()]
        for node in nodes:
            nodes += node.children
        assert len(nodes) == len(sentence)


def test_given_words_are_kept_and_get_ud_relations(cli):
    text = "他 在 北京 买 了 三 本 书 。 好"
    (sentence,) = conllu.parse(cli("parse", "--pretokenized", "--format=conllu", "--text", text)[1])
    assert [word["form"] for word in sentence] == text.split()
    output = cli("parse", "--pretokenized", "--format=conllu", "--text", text[:-2])[1]
    assert [(w["upos"], w["head"], w["deprel"]) for w in conllu.parse(output)[0]] == [
        ("PRON", 4, "nsubj"),
        ("ADP", 3, "case"),
        ("PROPN", 4, "obl"),
        ("VERB", 0, "root"),
        ("AUX", 4, "aux"),
        ("NUM", 8, "nummod"),
        ("NOUN", 6, "clf"),
        ("NOUN", 4, "obj"),
        ("PUNCT", 4, "punct"),
    ]


def test_too_many_given_words_are_refused():
    with pytest.raises(AnalyzerError, match="at most 512"):
        Analyzer().analyze("好 " * 600, pretokenized=True)
