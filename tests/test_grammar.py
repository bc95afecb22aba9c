"""The shipped grammar, on the shipped lexicon and weights."""

from array import array

import pytest
from analyzer.eval.scoring import marks_hold, unmark
from toys import suite

from analyzer import Analyzer
from analyzer._base.files import HOME
from analyzer._base.numbers import NAT
from analyzer._lattice.beams import LatticeBeams
from analyzer._lexicon.tags import tag_set
from analyzer._morphology.load import load_pre_grammar
from analyzer._parser.beams import ChartBeams
from analyzer._parser.grammar.classes import WordClasses
from analyzer._parser.grammar.reader import read_productions
from analyzer._pipeline import TO_TREE, Pipeline

ZH = Analyzer("pku")
# Word formation would take some of the examples for single words.
NO_RULES = load_pre_grammar(HOME / "morph_rules", ZH._runtime.model.tables, files=[])
PRODUCTIONS = read_productions(HOME / "grammar", WordClasses(HOME / "grammar/classes.txt").names)
RULES = {p.rule.name: p for p in PRODUCTIONS if p.rule}


def rules_used(text, goal, favoured=None, pre_grammar=ZH._runtime.pre_grammar):
    """The rules in the best parse of `text` as a `goal`; none if there is no such parse."""
    grammar = ZH._runtime.grammar
    names = [step.rule for step in grammar.steps]
    weights = array("i", grammar.tables["weight"])
    for step, name in enumerate(names):
        weights[step] += 12 * NAT * bool(favoured and name == favoured)
    symbols = grammar.symbols | {"sentence": grammar.symbols[goal]}
    grammar = grammar._replace(symbols=symbols, tables=grammar.tables | {"weight": weights})
    wide = LatticeBeams(tag=6 * NAT), ChartBeams(phrase=99 * NAT, step_margin=99 * NAT)
    beams = wide if favoured else ()
    pipeline = Pipeline(ZH._runtime.model, pre_grammar.tables, grammar, tag_set(), *beams)
    pipeline.text.load(text, 0)
    pipeline.run(TO_TREE)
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
    used = rules_used(sentence, "sentence")
    assert all(used & set(rule.split("|")) for rule in rules), str(analysis.readings[0])


@pytest.mark.parametrize("sentence", suite("ungrammatical.txt"))
def test_an_ungrammatical_sentence_gets_only_a_partial_tree(sentence):
    (reading,) = ZH.analyze(sentence)[0].readings
    assert not reading.complete, str(reading)
    assert reading.tree.label == "PARTIAL"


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
    phrases = [reading.tree]
    for tree in phrases:
        phrases += [child for child in tree.children if hasattr(child, "children")]
    assert phrase in {sentence[tree.start : tree.end] for tree in phrases}
