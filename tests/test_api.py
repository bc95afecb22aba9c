from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzer import Analyzer, AnalyzerError

NEWS = (Path(__file__).parent / "suites" / "news.txt").read_text(encoding="utf-8").splitlines()[1:]
PIECES = [*"的了他在是，。“”（）、 a3.", "中国", "发展", "研究", "生命", "学生"]


def test_segment_gives_words(zh):
    assert zh.segment("我们今天去北京。") == ["我们", "今天", "去", "北京", "。"]


def test_analyze_gives_sentences_with_offsets_tags_and_heads(zh):
    first, second = zh.analyze("他来了！ 我喜欢音乐。")
    assert (first.text, first.start, first.end) == ("他来了！", 0, 4)
    assert (second.text, second.start, second.end) == ("我喜欢音乐。", 5, 11)
    (reading,) = second.readings
    assert [(w.text, w.start, w.pos) for w in reading.words[:3]] == [
        ("我", 5, "r"),
        ("喜欢", 6, "v"),
        ("音乐", 8, "n"),
    ]
    node = reading.tree
    while node not in reading.words:
        node = node.children[node.head]
    assert node.text == "喜欢"


def test_a_closing_quote_stays_with_its_sentence(zh):
    assert [s.text for s in zh.analyze("他问：“去吗？”我说去。")] == ["他问：“去吗？”", "我说去。"]


@pytest.mark.parametrize("word", ["iPhone15", "3.1415", "1,234,567", "２０４８", "Zürich", "12:30"])
def test_digits_and_letters_stay_whole(zh, word):
    assert any(word in found for found in zh.segment(f"屏幕上显示{word}这个内容"))


def test_an_unlisted_name_is_proposed_with_its_class(zh):
    assert zh._runtime.model.lexicon.record("霭筠") is None
    words = zh.words("记者昨天采访了张霭筠教授。")
    assert ("霭筠", "nr") in [(word.text, word.pos) for word in words]


@pytest.mark.parametrize("text", ["", " ", "\n\u3000"])
def test_blank_text_has_no_words(zh, text):
    assert zh.segment(text) == zh.analyze(text) == zh.words(text) == []


def check_views_agree(zh, text):
    readings = [sentence.readings[0] for sentence in zh.analyze(text)]
    leaves = [word for reading in readings for word in reading.tree.leaves()]
    assert leaves == [word for reading in readings for word in reading.words]
    assert zh.segment(text) == [word.text for word in leaves]
    assert all(text[word.start : word.end] == word.text for word in leaves)
    assert all(left.end <= right.start for left, right in pairwise(leaves))
    assert "".join(word.text for word in leaves) == "".join(text.split())
    assert "".join(zh.segment(text, parser=False)) == "".join(text.split())


@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=40).map("".join))
def test_words_are_the_leaves_and_spell_the_text(zh, text):
    check_views_agree(zh, text)


@pytest.mark.parametrize("unit", ["中", "研究生命", "好，", "（", "1", "他说：“", "的 "])
def test_long_monotonous_lines_lose_nothing(zh, unit):
    check_views_agree(zh, unit * 700)


def test_newspaper_prose_mostly_parses(zh):
    for line in NEWS:
        check_views_agree(zh, line)
    readings = [sentence.readings[0] for line in NEWS for sentence in zh.analyze(line)]
    assert sum(reading.complete for reading in readings) >= 0.75 * len(readings)


def test_threads_share_an_analyzer(zh):
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(zh.segment, NEWS * 10)) == [zh.segment(line) for line in NEWS] * 10


def test_mistakes_are_named(zh):
    with pytest.raises(AnalyzerError, match="did you mean pku"):
        Analyzer("pkuu")
    with pytest.raises(TypeError, match="not bytes"):
        zh.segment("文本".encode())
