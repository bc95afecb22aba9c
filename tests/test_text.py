"""Text as people really have it."""

import json
import pickle
from itertools import pairwise
from xml.etree import ElementTree

import nltk
import pytest
import regex
from hypothesis import example, given
from hypothesis import strategies as st
from toys import suite

from analyzer import Analyzer
from analyzer._cli.rendering import Renderer

DEFAULT, MIN = Analyzer(), Analyzer("min")
AWKWARD = [
    *'的了他在中国人。，！?“”"（）()<>&\\/ \t\n\u3000.…-+#@:%０９ａ𠮷々のカ한',
    *"\u200b\u200d\ufe0f\u0301\ufeff\ue000\x00\x1b\ud800\udc00\u20e3",
    *["研究", "王建国", "三十", "１２", "年", "👨", "👩", "🏽", "🇨", "🇳", "C", "http://a.b", "1"],
]
texts = st.text(st.characters()) | st.lists(st.sampled_from(AWKWARD), max_size=30).map("".join)


@given(texts, st.sampled_from([DEFAULT, MIN]))
@example("1\u200b2年3月", MIN)
def test_any_string_is_given_back_whole(text, zh):
    words = zh.words(text)
    assert zh.segment(text) == [word.text for word in words]
    assert all(word.text == text[word.start : word.end] != "" for word in words)
    assert all(not any(map(str.isspace, word.text)) for word in words)
    edges = [0, *(edge for word in words for edge in (word.start, word.end)), len(text)]
    assert all(a <= b for a, b in pairwise(edges))
    assert not "".join(text[a:b] for a, b in zip(edges[::2], edges[1::2], strict=True)).strip()


@given(texts)
def test_no_format_changes_the_words(text):
    line = " ".join(text.splitlines())
    words, sentences = DEFAULT.segment(line), DEFAULT.analyze(line)
    output = {name: Renderer(DEFAULT, name)(1, line) for name in ("json", "tagged", "conllu")}
    readings = [s["readings"][0] for s in json.loads(output["json"])["sentences"]]
    assert [word["text"] for reading in readings for word in reading["words"]] == words
    assert [field.rpartition("/")[0] for field in output["tagged"].split()] == words
    rows = [row.split("\t") for row in output["conllu"].split("\n") if row[:1].isdigit()]
    assert [row[1] for row in rows] == words and all(len(row) == 10 for row in rows)
    leaves = [leaf for s in sentences for leaf in nltk.Tree.fromstring(str(s.readings[0])).leaves()]
    assert [leaf.replace("-LRB-", "(").replace("-RRB-", ")") for leaf in leaves] == words
    for shown in (*sentences, DEFAULT.lattice(line)):
        assert ElementTree.fromstring(shown._repr_svg_().encode()).tag.endswith("svg")


@pytest.mark.parametrize(
    "word",
    [
        *["👨‍👩‍👧‍👦", "👍🏽", "🇨🇳", "❤️", "1️⃣", "🏳️‍🌈", "e\u0301clair", "\ue000", "안녕하세요"],
        *["ありがとう", "コンピューター", "2.7.1", "v2.7.1", "C++", "C#", "Node.js", "COVID-19"],
        *["卡拉OK", "ＡＢＣ１２３", "https://example.com/a?b=1#c", "li.ming@example.com"],
        "2023-11-05",
    ],
)
def test_a_thing_that_is_one_word(word):
    assert word in DEFAULT.segment(f"我喜欢{word}和音乐")


def test_neighbouring_flags_and_scripts_stay_apart():
    assert DEFAULT.segment("🇨🇳🇯🇵😀😀") == ["🇨🇳", "🇯🇵", "😀", "😀"]
    assert DEFAULT.segment("我说hello안녕") == ["我", "说", "hello", "안녕"]


def test_a_space_parts_a_word_and_a_zero_width_character_does_not():
    assert DEFAULT.segment("中 国\u3000人民") == ["中", "国", "人民"]
    assert DEFAULT.segment("我们喜\u200b欢音乐") == ["我们", "喜\u200b欢", "音乐"]


@pytest.mark.parametrize(
    "sentences",
    [
        "涨了3.5%。|版本是2.7.1！|真的吗？！|好。",
        "他说：“走吧。”|我们就走了。",
        '他说:"走吧!"|我们就走了。',
        "他想了想……还是没说。|“可是……”|她哭了。",
        "我看了《你好！世界》这本书。|她喊着“救命！”跑了出来。",
        "“好！”，他说。",
        "他说“好。”|我说“不。”",
        "今天很好.|明天打开文件.txt再说",
        "第一行\n|第二行",
    ],
)
def test_sentence_ends(sentences):
    found = DEFAULT.analyze(sentences.replace("|", ""))
    assert [sentence.text for sentence in found] == [s.strip() for s in sentences.split("|")]


def test_traditional_script_gets_the_analysis_of_its_twin():
    old = "「臺灣的學生們帶著電腦，於兩千年後來到這裡開會。」"
    new = "“台湾的学生们带着电脑，于两千年后来到这里开会。”"
    twins = [MIN.analyze(text)[0].readings[0] for text in (old, new)]
    assert str(twins[0]).translate(str.maketrans(old, new)) == str(twins[1])
    assert "".join(word.text for word in twins[0].words) == old
    assert DEFAULT.words("價值兩萬美元")[-1].value == "20000 USD"


@pytest.mark.parametrize("unit", ["好，", "一", "（", "他说：", "的"])
def test_the_deepest_trees_can_be_written(unit):
    for name in ("tree", "brackets", "json", "conllu"):
        assert Renderer(MIN, name)(1, unit * 600).count(unit[0]) >= 600
    assert MIN.analyze(unit * 600)[0]._repr_svg_().startswith("<svg")


@pytest.mark.parametrize("standard", ["default", "pku", "max", "ud"])
def test_the_shortcuts_agree_with_the_full_analysis(standard):
    zh = Analyzer(standard)
    marked = suite("word-formation.txt") + suite("grammatical.txt") + suite("ungrammatical.txt")
    for line in suite("news.txt") + [line.split()[0].strip("{}") for line in marked]:
        readings = [sentence.readings[0] for sentence in zh.analyze(line)]
        assert zh.segment(line) == [word.text for r in readings for word in r.tree.leaves()]
        assert list(map(str, readings)) == [str(reading.tree) for reading in readings]


def test_results_can_be_pickled():
    sentences = DEFAULT.analyze("王建国是科学家。")
    (copy,) = pickle.loads(pickle.dumps(sentences))
    assert [copy] == sentences
    assert [part.text for part in copy.readings[0].words[2].parts] == ["科学", "家"]


def test_a_picture_tells_word_trees_from_syntax(cli):
    picture = ElementTree.fromstring(cli("parse", "--format=svg", "--text", "他是科学家")[1])
    colours = {node.text: node.get("fill") for node in picture if node.tag.endswith("text")}
    assert colours["NounSfx"] == colours["科学"] != colours["NP"] == colours["VP"]
    assert "postponed" in cli("lattice", "--format=svg", "--text", "研究生命")[1]


def test_a_dot_joins_no_scripts():
    assert DEFAULT.segment("我用.NET开发")[1:4] == ["用", ".", "NET"]
    assert DEFAULT.words("请访问www.example.com.谢谢")[2].type == "url"


def test_radicals_from_pdf_files_read_as_characters():
    assert DEFAULT.segment("⼈⺠的⻝品") == ["⼈⺠", "的", "⻝品"]


CLUSTERED = [*"中a1の한😀👩🏽🇨🇳❤\u200d\ufe0f\u0301\u20e3\u1112\u1161\u11ab\uff76\uff9eकि"]


@given(st.lists(st.sampled_from(CLUSTERED), max_size=12).map("".join))
def test_no_boundary_falls_inside_a_grapheme(text):
    graphemes = {match.end() for match in regex.finditer(r"\X", text)}
    assert {word.end for word in MIN.words(text)} <= graphemes
