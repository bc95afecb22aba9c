"""The shipped grammar, on the shipped lexicon and weights."""

import re
from functools import cache

import pytest
from analyzer.eval.scoring import marks_hold, unmark
from toys import cases, phrases, suite

from analyzer import Analyzer
from analyzer._base.files import HOME
from analyzer._base.numbers import NAT
from analyzer._lattice.given import GivenWords
from analyzer._lexicon.tags import tag_set
from analyzer._parser.beams import ChartBeams, TreeBeams
from analyzer._parser.grammar.classes import WordClasses
from analyzer._parser.grammar.reader import read_productions
from analyzer._pipeline import TO_LATTICE, TO_TREE, Pipeline

ZH = Analyzer("pku")
PRODUCTIONS = read_productions(HOME / "grammar", WordClasses(HOME / "grammar/classes.txt").names)
RULES = {p.rule.name: p for p in PRODUCTIONS if p.rule}
# A phrase on its own may look broken as a sentence. No rule is favoured.
FOR_PHRASES = TreeBeams(ChartBeams(99 * NAT, 99 * NAT, 999 * NAT), 999 * NAT)


@cache
def pipeline_for(goal):
    runtime = ZH._runtime
    symbols = runtime.grammar.symbols
    grammar = runtime.grammar._replace(symbols=symbols | {"sentence": symbols[goal]})
    beams = () if goal == "sentence" else (None, FOR_PHRASES.chart, FOR_PHRASES)
    return Pipeline(runtime.model, runtime.pre_grammar.tables, grammar, tag_set(), *beams)


def rules_used(text, goal, final=True):
    """The rules in the best parse of `text` as a `goal`. Spaces, if any, give the words."""
    pipeline = pipeline_for(goal)
    units, parser = pipeline.text, pipeline.tree_parser if final else pipeline.parser
    units.load(text, 0, True)
    starts = [unit for unit in range(1, units.size) if units.spaced[unit]]
    given = GivenWords([*starts, units.size]) if starts else None
    pipeline.run(TO_TREE if final else TO_LATTICE, given)
    if not final:
        parser.begin()
        parser.run()
    steps = parser.derivation() if parser.is_complete() else []
    return {ZH._runtime.grammar.steps[step].rule for step in steps if step >= 0}


def wins(name, example):
    """Some rules matter only in choosing words: a loose one covers them in the final tree."""
    return any(name in rules_used(example, RULES[name].parent, final) for final in (True, False))


@pytest.mark.parametrize("name", RULES)
def test_a_rule_wins_its_example(name):
    assert wins(name, RULES[name].rule.example)


@pytest.mark.parametrize("line", suite("grammatical.txt"))
def test_a_grammatical_sentence_parses_with_the_rules_it_calls_for(line):
    sentence, *rules = line.split()
    (analysis,) = ZH.analyze(sentence)
    assert analysis.readings[0].complete
    used = rules_used(sentence, "sentence")
    assert all(used & set(rule.split("|")) for rule in rules), str(analysis.readings[0])


def has_its_phrase(line):
    readings = [sentence.readings[0] for sentence in ZH.analyze(re.sub(r"[][]", "", line))]
    spans = {(node.start, node.end) for reading in readings for node in phrases(reading.tree)}
    return all(r.complete for r in readings) and (line.index("["), line.index("]") - 1) in spans


def is_refused(string):
    return not all(sentence.readings[0].complete for sentence in ZH.analyze(string))


@pytest.mark.parametrize("line", cases("syllabus.txt"))
def test_a_point_of_the_syllabus_parses_with_its_phrase(line):
    assert has_its_phrase(line)


@pytest.mark.parametrize("string", cases("ungrammatical.txt"))
def test_an_ungrammatical_string_gets_only_a_partial_tree(string):
    assert is_refused(string)


@pytest.mark.parametrize(
    ("case", "phrase"),
    [
        ("什+么/时+候/我/才/能/克+服/这个/困+难/？", "能克服这个困难"),
        ("在/这些/企+业/中/国+有/企+业/有/十个/。", "在这些企业中"),
        ("这块/肉/的+确/切/得/好/。", "的确切得好"),
        ("中+国/以/新/的/姿+态/出+现/在/世+界/的/东+方/。", "以新的姿态"),
        ("你/绝不能/说出/现+在/的/方+案/。", "现在的方案"),
    ],
)
def test_the_sentences_of_wu_and_jiang(case, phrase):
    sentence = unmark(case)
    (reading,) = ZH.analyze(sentence)[0].readings
    assert reading.complete
    assert marks_hold(case, [word.text for word in reading.words])
    assert phrase in {sentence[node.start : node.end] for node in phrases(reading.tree)}
