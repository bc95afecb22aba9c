"""What the final trees offer: tags, scope, functions, breaks, CoNLL-U and the oracle."""

import json
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest
from toys import phrases, suite

from analyzer import Analyzer, Tree
from analyzer._inspection import Inspector
from analyzer._lexicon.universal import universal

SYLLABUS = [re.sub(r"[][!]", "", line) for line in suite("syllabus.txt")]


def best(zh, text):
    (sentence,) = zh.analyze(text)
    return sentence.readings[0]


def functions(zh, text):
    nodes = (node for node in phrases(best(zh, text).tree) if isinstance(node, Tree))
    return {text[node.start : node.end]: node.function for node in nodes if node.function}


@pytest.mark.parametrize(
    ("text", "tag"),
    [("我在北京。", "v"), ("书在桌子上。", "v"), ("你在哪儿？", "v"), ("我在北京工作。", "p")],
)
def test_the_grammar_chooses_the_tag(zh, text, tag):
    reading = best(zh, text)
    assert reading.complete
    assert [word.pos for word in reading.words if word.text == "在"] == [tag]


@pytest.mark.parametrize(
    ("text", "phrase", "function"),
    [
        ("我的朋友喜欢古典音乐。", "我的朋友", "subject"),
        ("我的朋友喜欢古典音乐。", "古典音乐", "object"),
        ("那部电影我看过两遍。", "那部电影", "topic"),
        ("会议结束后，大家都走了。", "会议结束后", "adverbial"),
        ("医生认为，他的病不重，不必住院。", "他的病不重，不必住院", "complement"),
    ],
)
def test_a_phrase_has_its_function(zh, text, phrase, function):
    assert functions(zh, text).get(phrase) == function


def test_a_final_particle_stays_in_its_clause(zh):
    text = "外面风很大，我们就不去了。"
    assert "我们就不去了" in {text[n.start : n.end] for n in phrases(best(zh, text).tree)}


def test_functions_show_only_on_request(cli):
    arguments = "parse", "--format=brackets", "--text", "我喜欢音乐"
    plain, shown = cli(*arguments)[1], cli(*arguments, "--functions")[1]
    assert "(NP-subject (r 我))" in shown
    assert re.sub("-[a-z]+", "", shown) == plain


def test_a_partial_tree_says_where_it_broke(zh, cli):
    text = "吗你喜欢音乐？"
    assert (best(zh, text).breaks[0], best(zh, text[1:]).breaks) == (1, ())
    assert "吗 ‖ 你 喜欢" in cli("parse", "--text", text)[1]
    line = json.loads(cli("parse", "--format=json", "--text", text)[1])
    assert line["sentences"][0]["readings"][0]["breaks"][0] == 1


def test_few_strings_of_random_words_parse(zh):
    words = [word.text for text in SYLLABUS for word in zh.words(text) if word.pos != "w"]
    generator = random.Random(0)
    strings = ["".join(generator.choices(words, k=8)) + "。" for _ in range(300)]
    assert sum(best(zh, string).complete for string in strings) <= 75


@pytest.mark.parametrize("standard", ["pku", "ud", "min", "msr"])
def test_the_leaves_are_the_words_of_segment(standard):
    zh = Analyzer(standard)
    for text in suite("news.txt") + SYLLABUS[::5]:
        leaves = [word.text for s in zh.analyze(text) for word in s.readings[0].tree.leaves()]
        assert leaves == zh.segment(text)


def test_conllu_passes_the_validator(cli, tmp_path):
    bad = [line.lstrip("!") for line in suite("ungrammatical.txt")]
    lines = [*suite("awkward-for-ud.txt"), *suite("news.txt"), *SYLLABUS[::3], *bad[::3]]
    source, parsed = tmp_path / "text", tmp_path / "parsed.conllu"
    source.write_text("\n".join(lines), encoding="utf-8")
    assert cli("parse", "--format=conllu", source, "-o", parsed)[0] == 0
    command = [Path(sys.executable).with_name("udvalidate"), "--lang", "zh", "--level", "3", parsed]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert (done.returncode, "PASSED" in done.stdout + done.stderr) == (0, True), done.stderr


@pytest.mark.parametrize("heads", [[2, 3, 0], [3, 3, 0], [0, 1, 2], [2, 0, 2]])
def test_the_oracle_builds_the_tree_that_it_is_told(zh, heads):
    inspector = Inspector(zh)
    reading = inspector.oracle(["学习", "研究", "方法"], heads)
    assert [word.head for word in inspector.dependents(reading)] == heads


def test_eval_scores_clean_trees_and_the_oracle(cli, tmp_path):
    rows = [("我", 2), ("喜欢", 3), ("音乐", 0)]  # as if 我喜欢 were a phrase
    lines = (f"{i}\t{w}\t_\tX\t_\t_\t{h}\tdep\t_\t_\n" for i, (w, h) in enumerate(rows, 1))
    (tmp_path / "gold").write_text("".join(lines), encoding="utf-8")
    plain, told = (
        " ".join(cli("eval", tmp_path / "gold", *option)[1].split())
        for option in ([], ["--oracle"])
    )
    assert "complete parses 1 of 1" in plain and "clean trees 0 of 1" in plain
    assert "unlabelled attachment 3 of 3" in told and "clean trees 1 of 1" in told


def test_every_label_is_in_the_manual(zh):
    runtime = zh._runtime
    labels = {step.label for step in runtime.grammar.steps if step.rule} - {"STRETCH"}
    labels |= {rule.name for rule in runtime.pre_grammar.rules if rule.name} | {"PARTIAL"}
    labels |= {names[0] for names in universal().functions.values()}
    manual = Path(__file__).parents[1] / "docs" / "labels.md"
    assert labels - set(re.findall("`(\\w+)`", manual.read_text(encoding="utf-8"))) == set()
