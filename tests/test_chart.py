"""The parser on toy grammars and lattices."""

import random
from functools import cache
from itertools import combinations, pairwise

import pytest
from toys import SEAM, parse, write_grammar

from analyzer import Analyzer, Tree, Word
from analyzer._base.numbers import NAT
from analyzer._lattice.fates import POSTPONED
from analyzer._lexicon.tags import tag_set
from analyzer._parser.clauses import MAX_NODES
from analyzer._results.phrases import build_phrases
from analyzer._results.trees import brackets

MORPHOLOGY = Analyzer()._runtime.morphology()
NONTERMINALS = ["sentence", "x", "y"]

SVO = """
sentence: s W? -> whole     // head=first e.g. -
    | s (W s)+ W -> chain   // head=first e.g. -
stretch: s -> piece         // e.g. -
s: np V np? -> clause       // head=V e.g. -
np: N -> noun               // e.g. -
    | A np -> modified      // head=last e.g. -
"""


def outcome(grammar, sentence, words, **options):
    parser, lattice = parse(grammar, sentence, words, **options)
    leaves = []
    for token in list(parser.word_token)[: parser.words]:
        edge, tag = lattice.token_edge[token], tag_set().names[lattice.token_tag[token]]
        start, end = lattice.start[edge], lattice.end[edge]
        leaves.append(Word(sentence[start:end], start, tag, MORPHOLOGY))
    phrases = build_phrases(parser.derivation(), leaves, grammar.steps)
    complete = parser.is_complete()
    margin = 0 if complete else options.get("margin", 0)
    return complete, phrases, parser.score + margin + lattice.backward[0]


def shown(result):
    return result[0], " ".join(map(brackets, result[1]))


def singles(tags):
    return [(i, i + 1, tag, 0) for i, tag in enumerate(tags)]


def random_rules(rng):
    rules = {("sentence", ("x", "y")): 0, ("x", ("N",)): 0, ("y", ("V",)): 0}
    for _ in range(rng.randint(5, 12)):
        parent = rng.choice(NONTERMINALS)
        children = tuple(rng.choices(["x", "y", "N", "V", "A"], k=rng.randint(1, 4)))
        if children != (parent,) and (parent, children) != ("y", ("x",)):  # no unary cycle
            rules[parent, children] = rng.randint(-3, 1)
    return rules


def lark_text(rules, rng):
    lines = ["stretch: x -> piece // e.g. -"]
    for parent in NONTERMINALS:
        for i, ((_, children), weight) in enumerate(r for r in rules.items() if r[0][0] == parent):
            once = [child for child in children if children.count(child) == 1]
            settings = f"head={rng.choice(['first', 'last', *once])} weight={weight}"
            opening = " |" if i else f"{parent}:"
            lines.append(f"{opening} {' '.join(children)} -> {parent}{i} // {settings} e.g. -")
    return "\n".join(lines)


def brute_force(rules, words):
    """Every score of a symbol over a span, from the rules as written."""

    @cache
    def scores(symbol, start, end):
        found = {w for s, e, tag, w in words if (s, e, tag.upper()) == (start, end, symbol)}
        for (parent, children), weight in rules.items():
            if parent != symbol:
                continue
            for cuts in combinations(range(start + 1, end), len(children) - 1):
                totals = {weight * NAT}
                for child, span in zip(children, pairwise((start, *cuts, end)), strict=True):
                    totals = {total + score for total in totals for score in scores(child, *span)}
                found |= totals
        return found

    return scores


def rescore(node, rules, words):
    if isinstance(node, Word):
        return max(w for s, e, tag, w in words if (s, e, tag) == (node.start, node.end, node.pos))
    children = [c.pos.upper() if isinstance(c, Word) else c.label.lower() for c in node.children]
    weight = rules[node.label.lower(), tuple(children)] * NAT
    return weight + sum(rescore(child, rules, words) for child in node.children)


def test_the_chart_agrees_with_brute_force(tmp_path):
    rng = random.Random(1)
    complete_count = partial_count = 0
    for _ in range(40):
        rules = random_rules(rng)
        grammar = write_grammar(tmp_path, lark_text(rules, rng))
        for _ in range(15):
            size = rng.randint(1, 7)
            words = [
                (start, end, rng.choice("nva"), rng.randint(-90, 0))
                for start in range(size)
                for end in range(start + 1, min(start + 3, size) + 1)
                for _ in range(rng.randint(end == start + 1, 2))
            ]
            scores = brute_force(rules, words)
            complete, phrases, score = outcome(grammar, "甲" * size, words, margin=1000 * NAT)
            best_parse = max(scores("sentence", 0, size), default=None)
            covers = [SEAM]
            for end in range(1, size + 1):
                pieces = [
                    covers[start] + piece - SEAM
                    for start in range(end)
                    for symbol in ("x", "y", "N", "V", "A")
                    for piece in scores(symbol, start, end)
                ]
                covers.append(max(pieces))
            assert score == (best_parse if complete else covers[-1])
            assert complete == (best_parse is not None)
            seams = (len(phrases) - 1) * SEAM
            assert sum(rescore(phrase, rules, words) for phrase in phrases) - seams == score
            complete_count += complete
            partial_count += not complete
    assert min(complete_count, partial_count) > 100


@pytest.fixture(scope="module")
def svo(tmp_path_factory):
    return write_grammar(tmp_path_factory.mktemp("svo"), SVO)


def test_syntax_overturns_a_slight_lattice_preference_but_not_a_strong_one(svo):
    words = [*singles("nvn"), (1, 3, "n", NAT)]
    assert shown(outcome(svo, "甲乙丙", words)) == (
        True,
        "(SENTENCE (S (NP (n 甲)) (v 乙) (NP (n 丙))))",
    )
    words = [*singles("nvn"), (1, 3, "n", 9 * NAT)]
    assert shown(outcome(svo, "甲乙丙", words)) == (False, "(n 甲) (n 乙丙)")


def test_a_postponed_word_waits_while_there_is_a_parse_without_it(svo):
    postponed = (1, 3, "v", 3 * NAT, POSTPONED)
    assert "乙丙" not in shown(outcome(svo, "甲乙丙", [*singles("nvn"), postponed]))[1]
    assert shown(outcome(svo, "甲乙丙", [*singles("nnn"), postponed])) == (
        True,
        "(SENTENCE (S (NP (n 甲)) (v 乙丙)))",
    )


def test_a_failing_clause_does_not_admit_another_clause_s_postponed_words(svo):
    words = [*singles("nvnwvvw"), (1, 3, "v", 3 * NAT, POSTPONED)]
    complete, tree = shown(outcome(svo, "甲乙丙，丁戊。", words))
    assert not complete
    assert tree.startswith("(S (NP (n 甲)) (v 乙) (NP (n 丙))) (w ，)")


def test_the_fallback_takes_the_largest_pieces(svo):
    assert shown(outcome(svo, "甲乙丙丁戊己", singles("vanvan"))) == (
        False,
        "(v 甲) (S (NP (a 乙) (NP (n 丙))) (v 丁) (NP (a 戊) (NP (n 己))))",
    )


def test_clauses_are_joined_and_heads_survive_binarisation(svo):
    complete, (tree,), _ = outcome(svo, "甲乙丙，丁戊，己庚。", singles("nvnwnvwnvw"))
    assert complete
    assert [getattr(child, "label", "w") for child in tree.children] == ["S", "w"] * 3
    assert [child.children[child.head].text for child in tree.children[::2]] == ["乙", "戊", "庚"]


def test_stretches_and_sentences_too_long_for_one_chart_keep_all_their_words(svo):
    for tags in ("nv" * MAX_NODES * 2, "nvw" * MAX_NODES * 2):
        sentence = tags.translate(str.maketrans("nvw", "甲乙，"))
        _, phrases, _ = outcome(svo, sentence, singles(tags))
        assert "".join(word.pos for word in Tree("", None, tuple(phrases), 0).leaves()) == tags
