"""The shipped grammar, on the shipped lexicon and weights."""

from dataclasses import replace

import pytest
from toys import suite

from analyzer import Analyzer
from analyzer._cli.formats import brackets
from analyzer._engine.codes import NAT
from analyzer._engine.pipeline import Pipeline
from analyzer._files import HOME
from analyzer._morphology.compile import load_pre_grammar

ZH = Analyzer("pku")
# Word formation would take some of the examples for single words.
NO_RULES = load_pre_grammar(HOME / "morph_rules", ZH._model.tables, files=[])
RULES = {p.rule.name: p for p in ZH._grammar.productions if p.rule}


def rules_used(text, goal, favoured=None, pre_grammar=ZH._pre_grammar):
    """The rules in the best parse of `text` as a `goal`; none if there is no such parse."""
    grammar = ZH._grammar
    names = [step.production and step.production.rule.name for step in grammar.steps]
    weights = grammar.tables["weight"][:]
    for step, name in enumerate(names):
        weights[step] += 12 * NAT * bool(favoured and name == favoured)
    symbols = grammar.symbols | {"sentence": grammar.symbols[goal]}
    grammar = replace(grammar, symbols=symbols, tables=grammar.tables | {"weight": weights})
    pipeline = Pipeline(ZH._model, pre_grammar.tables, grammar)
    pipeline.analyze(text, 0, True)
    parser = pipeline.parser
    if not parser.is_complete():
        return set()
    return {names[step] for step in parser.derivation() if step >= 0}


@pytest.mark.parametrize("name", RULES)
def test_a_rule_parses_its_example(name):
    # Out of context another analysis may be likelier, so the rule gets a head start.
    production = RULES[name]
    arguments = production.rule.example, production.parent, name
    assert name in rules_used(*arguments) | rules_used(*arguments, NO_RULES)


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
