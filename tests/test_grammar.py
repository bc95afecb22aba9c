"""The shipped grammar, on the shipped lexicon and weights."""

from dataclasses import replace
from pathlib import Path

import pytest

from analyzer import Analyzer
from analyzer._cli.formats import brackets
from analyzer._engine.codes import NAT
from analyzer._engine.pipeline import Pipeline

ZH = Analyzer("pku")
RULES = {p.rule.name: p for p in ZH._grammar.productions if p.rule}


def suite(name):
    lines = (Path(__file__).parent / "suites" / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def rules_used(text, goal, favoured=None):
    """The rules in the best parse of `text` as a `goal`; none if there is no such parse."""
    grammar = ZH._grammar
    names = [step.production and step.production.rule.name for step in grammar.steps]
    weights = grammar.tables["weight"][:]
    for step, name in enumerate(names):
        weights[step] += 5 * NAT * bool(favoured and name == favoured)
    symbols = grammar.symbols | {"sentence": grammar.symbols[goal]}
    grammar = replace(grammar, symbols=symbols, tables=grammar.tables | {"weight": weights})
    pipeline = Pipeline(ZH._model, grammar)
    pipeline.analyze(text, 0, True)
    parser = pipeline.parser
    if parser.chart.symbol[parser.root] != parser.sentence_goal:
        return set()
    return {names[step] for step in parser.derivation() if step >= 0}


@pytest.mark.parametrize("name", RULES)
def test_a_rule_parses_its_example(name):
    # Out of context another analysis may be likelier, so the rule gets a head start.
    production = RULES[name]
    assert name in rules_used(production.rule.example, production.parent, favoured=name)


@pytest.mark.parametrize("line", suite("grammatical.txt"))
def test_a_grammatical_sentence_parses_with_the_rules_it_calls_for(line):
    sentence, *rules = line.split()
    (analysis,) = ZH.analyze(sentence)
    assert analysis.readings[0].complete
    assert set(rules) <= rules_used(sentence, "sentence"), brackets(analysis.readings[0].tree)


@pytest.mark.parametrize("sentence", suite("ungrammatical.txt"))
def test_an_ungrammatical_sentence_gets_only_a_partial_tree(sentence):
    (reading,) = ZH.analyze(sentence)[0].readings
    assert not reading.complete, brackets(reading.tree)
    assert reading.tree.label == "PARTIAL"


@pytest.mark.parametrize(
    ("words", "phrase"),
    [
        ("什么 时候 我 才 能 克服 这个 困难 ？", "能克服这个困难"),
        ("在 这些 企业 中 国有 企业 有 十 个 。", "在这些企业中"),
        ("这块 肉 的确 切 得 好 。", "的确切得好"),
        ("中国 以 新 的 姿态 出现 在 世界 的 东方 。", "以新的姿态"),
        ("你 绝不 能 说 出 现在 的 方案 。", "现在的方案"),
    ],
)
def test_the_sentences_of_wu_and_jiang(words, phrase):
    sentence = words.replace(" ", "")
    (reading,) = ZH.analyze(sentence)[0].readings
    assert reading.complete
    assert [word.text for word in reading.words] == words.split()
    phrases = [reading.tree]
    for tree in phrases:
        phrases += [child for child in tree.children if hasattr(child, "children")]
    assert phrase in {sentence[tree.start : tree.end] for tree in phrases}
