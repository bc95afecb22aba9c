"""`ignore_spaces`: the words of the text without its stray spaces, at their original places."""

import json
import pickle
import random

import pytest
from toys import phrases

from analyzer import Analyzer, Word

LOOSE = Analyzer("pku", ignore_spaces=True)
TEXT = "两位科学家在北京大学研究生命的起源。会议2024年3月5日开始，他用Visual Studio写代码。"


@pytest.mark.parametrize("seed", range(20))
def test_stray_spaces_change_only_the_offsets(zh, seed):
    choice = random.Random(seed).choice
    gaps = ["", "", " ", "\u3000", "\n", " \r\n", "\t"]
    spaced = "".join(c if c.isascii() else c + choice(gaps) for c in TEXT)
    assert LOOSE.segment(spaced) == zh.segment(TEXT)
    sentences = LOOSE.analyze(spaced, readings=2)
    assert [str(s.readings[0]) for s in sentences] == [str(s.readings[0]) for s in zh.analyze(TEXT)]
    assert LOOSE.words(spaced) == [word for s in sentences for word in s.readings[0].words]
    for sentence in sentences:
        assert "".join(spaced[sentence.start : sentence.end].split()) == "".join(
            sentence.text.split()
        )
        for word in (node for node in phrases(sentence.readings[0].tree) if isinstance(node, Word)):
            original = spaced[word.start : word.end]
            assert original == original.strip() and "".join(original.split()) == word.text


def test_a_blank_line_and_a_space_between_numbers_still_part():
    assert LOOSE.segment("科 学 12 34，中\n\n国") == ["科学", "12", "34", "，", "中", "国"]


def test_a_pickle_keeps_the_option():
    assert pickle.loads(pickle.dumps(LOOSE)).segment("科 学") == ["科学"]


def test_the_command_line_unwraps_paragraphs(cli):
    text = "他们研\n究生命的起\n源。\n标题\n\n第二\n　　科 学"
    assert cli("segment", "--ignore-spaces", "--text", text)[1].count("\n") == 7
    lines = cli("segment", "--unwrap", "--text", text)[1].splitlines()
    assert lines == ["他们 研究 生命 的 起源 。", "标题", "", "第二", "科学"]
    record = json.loads(cli("parse", "--unwrap", "--format=json", "--text", text)[1].split("\n")[0])
    word = record["sentences"][0]["readings"][0]["words"][1]
    assert (word["text"], record["text"][word["start"] : word["end"]]) == ("研究", "研\n究")
