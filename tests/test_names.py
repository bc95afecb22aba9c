"""The name model, and how its verdicts meet the rules, the standards and the user's words."""

import re
import shutil

import pytest
from toys import cases, suite

from analyzer import Analyzer, AnalyzerError
from analyzer._base.files import HOME

ZH, MAX, PKU = Analyzer(), Analyzer("max"), Analyzer("pku")
MARK = re.compile(r"\{(.*?):(PER|LOC|ORG)\}")


def names(analyzer, text):
    return [(w.text, w.type) for w in analyzer.words(text) if w.type in ("PER", "LOC", "ORG")]


@pytest.mark.parametrize("line", cases("names.txt"))
def test_just_the_marked_names_are_found(line):
    assert names(MAX, MARK.sub(r"\1", line)) == MARK.findall(line)


@pytest.mark.parametrize("text", [MARK.sub(r"\1", line.lstrip("!")) for line in suite("names.txt")])
def test_a_person_is_the_same_under_every_standard(text):
    cut = PKU.words(text)
    assert [word.text for word in cut] == PKU.segment(text)
    assert [word.text for word in ZH.words(text)] == ZH.segment(text)
    for person in (word for word in ZH.words(text) if word.type == "PER"):
        parts = [word for word in cut if person.start <= word.start < person.end]
        assert "".join(part.text for part in parts) == person.text
        assert {part.pos for part in parts if part.text != "·"} == {"nr"}


@pytest.mark.parametrize(
    ("tag", "kind"), [("nt", "ORG"), ("ns", "LOC"), ("nr", "PER"), ("n", None)]
)
@pytest.mark.parametrize("word", ["蓝莓", "腾讯"])
def test_the_users_tag_decides(word, tag, kind):
    own = Analyzer("max")
    own.add_word(word, tag)
    assert [w.type for w in own.words(f"我很喜欢{word}。") if w.text == word] == [kind]


def test_a_users_rule_is_not_overruled(tmp_path):
    folder = shutil.copytree(HOME / "morph_rules", tmp_path / "rules")
    rule = 'Club: "读书" + "角落" => Org{pos=nt, type=ORG, weight=9}  e.g. 读书角落\n'
    (folder / "mine.rules").write_text(rule, encoding="utf-8")
    assert names(Analyzer("max", morph_rules=folder), "我喜欢读书角落") == [("读书角落", "ORG")]


def test_a_missing_learned_rule_is_named(tmp_path):
    folder = shutil.copytree(HOME / "morph_rules", tmp_path / "rules")
    path = folder / "08-places.rules"
    text = path.read_text(encoding="utf-8").replace("{learned=LOC}", "")
    path.write_text(text, encoding="utf-8")
    with pytest.raises(
        AnalyzerError, match="learned=LOC needs one rule with a pos and one without"
    ):
        Analyzer(morph_rules=folder)
