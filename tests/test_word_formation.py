"""The shipped pre-grammar, on the shipped lexicon and weights."""

import re
import shutil

import pytest
from toys import cases

from analyzer import Analyzer, AnalyzerError
from analyzer._base.files import HOME
from analyzer._lexicon.tags import tag_set
from analyzer._results.drawing import word_tree

MAX = Analyzer("max")
LEARNED = MAX._runtime.pre_grammar.tables["is_learned"]  # test_names.py covers these
RULES = [(i, rule) for i, rule in enumerate(MAX._runtime.pre_grammar.rules) if rule.name]
EXAMPLES = sorted({(rule.name, rule.example) for i, rule in RULES if not LEARNED[i]})


@pytest.mark.parametrize(("name", "example"), EXAMPLES)
def test_a_rule_builds_its_example(name, example):
    numbers = {i for i, rule in RULES if (rule.name, rule.example) == (name, example)}
    matches = (MAX._runtime.morphology()._matches(example, tag, True) for tag in tag_set().names)
    assert any(match.rule in numbers for found in matches for match in found)


@pytest.mark.parametrize("line", cases("word-formation.txt"))
def test_a_word_in_a_sentence(line):
    marked, rule, *attributes = line.split()
    before, text, after = re.split("[{}]", marked)
    words = MAX.words(before + text + after)
    words += [word.parts[0] for word in words if word.rule == "AADe"]  # the corpus has 红红的 whole
    assert text in [word.text for word in words]
    word = next(word for word in words if word.text == text)
    assert (word.rule or "-") == rule
    for name, _, value in (attribute.partition("=") for attribute in attributes):
        found = word_tree(word) if name == "tree" else getattr(word, name)
        assert found == value.replace("_", " ")


def test_the_parse_finds_the_lemma_of_a_long_split():
    words = MAX.words("他洗了个舒舒服服的澡。")
    assert [word.lemma for word in words if word.text == "洗"] == ["洗澡"]


def test_an_ordinary_object_makes_no_lemma():
    assert [word.lemma for word in MAX.words("他看了一本书。") if word.text == "看"] == ["看"]


@pytest.mark.parametrize("name", ["星岚科技有限公司", "国家统计局", "华为研究院", "中国代表团"])
def test_a_listed_word_keeps_its_tree_inside_a_name(name):
    last = MAX.word(name)
    while not MAX._runtime.model.lexicon.record(last.text) or last.text == name:
        last = last.parts[-1]
    assert word_tree(last) == word_tree(MAX.word(last.text))


def test_a_suffix_has_the_class_of_its_word():
    assert MAX.word("科学家").parts[-1].pos == "n"


def test_word_prints_trees_and_leaves_morphemes_whole(cli):
    trees = ["[[[核 物理] 学] 家]", "[[天文 学] 界]", "[[中小 学] 教师]", "鹌鹑", "阿司匹林"]
    words = [re.sub(r"[][ ]", "", tree) for tree in trees]
    assert cli("word", *words)[1].splitlines() == trees
    assert word_tree(MAX.word("副国防部长")).startswith("[副 [")


@pytest.mark.parametrize("word", ["干部", "全部", "布局", "南部"])
def test_a_common_word_is_no_name_for_looking_like_one(word):
    assert MAX.word(word).type is None


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("X: Noun + Nuon => Noun{pos=n}  e.g. 甲", "did you mean Noun"),
        ("X: Noun + Noun => Noun{pos=n}", "needs an example"),
        ("X: Noun + Noun => Noun{poss=n}  e.g. 甲", "did you mean pos"),
        ("X: Noun(size=1) + Noun => Noun  e.g. 甲", "unknown condition"),
        ('X: Noun + Noun => Noun{lemma="$3"}  e.g. 甲', "no part"),
        ("X: Noun + => Noun  e.g. 甲", "makes no sense"),
        ("Noun => Noun", "circle"),
    ],
)
def test_a_mistake_in_a_rule_is_located(tmp_path, line, cause):
    shutil.copy(HOME / "morph_rules" / "categories.txt", tmp_path)
    (tmp_path / "mine.rules").write_text(f"# comment\n{line}\n", encoding="utf-8")
    with pytest.raises(AnalyzerError, match=f"mine.rules:2: .*{cause}"):
        Analyzer("max", morph_rules=tmp_path)


def test_a_new_rule_needs_only_text(tmp_path):
    folder = shutil.copytree(HOME / "morph_rules", tmp_path / "rules")
    rule = 'Cousin: "远房" + Noun => Noun{pos=n, lemma="$2", weight=7}  e.g. 远房亲戚\n'
    (folder / "mine.rules").write_text(rule, encoding="utf-8")
    word = Analyzer("max", morph_rules=folder).words("他是我的远房表哥")[-1]
    assert (word.text, word.rule, word.lemma) == ("远房表哥", "Cousin", "表哥")
