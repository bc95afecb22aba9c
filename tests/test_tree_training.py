"""What the final parser learns from, and how."""

import pytest

from analyzer import Analyzer, AnalyzerError
from analyzer._base.numbers import NAT
from analyzer._lexicon.tags import tag_set
from analyzer._parser.beams import TreeBeams
from analyzer._parser.dependencies import leaf_arcs
from analyzer._pipeline import Pipeline
from analyzer._train import parser_trainer
from analyzer._train.build import long_trees
from analyzer._train.build.nonsense import nonsense
from analyzer._train.build.self_training import own_trees
from analyzer._train.tree_lessons import Row, tree_lesson, with_fragments
from analyzer._train.tree_trainer import TreeSchedule, train_tree_parser

RUNTIME = Analyzer()._runtime
GRAMMAR, PATTERNS = RUNTIME.grammar, RUNTIME.pre_grammar.tables


def rows_of(text):
    items = (item.split("/") for item in text.split())
    return [Row(word, "", tag, int(head) - 1, relation) for word, tag, head, relation in items]


def begun(rows, tables, beams=None):
    model = RUNTIME.model.with_tables(tables)
    pipeline = Pipeline(model, PATTERNS, GRAMMAR, tag_set(), tree_beams=beams)
    tree_lesson(rows, pipeline.text, False).begin(pipeline)
    return pipeline.tree_parser


@pytest.mark.parametrize("head", [2, 3])
def test_the_final_parser_learns_attachment(monkeypatch, head):
    monkeypatch.setattr(parser_trainer, "SYNTAX_BITS", 16)
    rows = rows_of(f"经济/n/{head}/nmod 体制/n/3/nmod 问题/n/0/root")
    arguments = [(RUNTIME.model, [rows] * 5)], {}, GRAMMAR, PATTERNS, TreeSchedule()
    weights = train_tree_parser(*arguments)
    assert weights == train_tree_parser(*arguments)
    parser = begun(rows, weights, TreeBeams(guide_weight=1))
    parser.run()
    assert leaf_arcs(parser.derivation(), GRAMMAR.steps)[0][0] == head - 1


def test_the_rounded_network_agrees_with_the_one_that_was_trained(monkeypatch):
    pytest.importorskip("torch", reason="only a rebuild installs it")
    from analyzer._train.build import network

    for name, value in {"EPOCHS": 40, "DROPOUT": 0, "FEATURE_DROPOUT": 0}.items():
        monkeypatch.setattr(network, name, value)
    rows = rows_of("我/r/4/dep 喜欢/v/0/root 古典/b/1/dep 音乐/n/2/dep")  # no grammar has this
    tables = RUNTIME.model.tables
    pipeline = Pipeline(RUNTIME.model, PATTERNS, GRAMMAR, tag_set())
    samples = network.Reader(pipeline, tables["vector_index"], GRAMMAR).of_tree(rows)
    trained = network.train_network([samples[:1]] * 20, [], [], tables["vectors"])
    guide = begun(rows, trained).scorer.guide
    assert list(guide.best_head)[:4] == [3, 4, 0, 1]
    assert guide.arc(1, 0) < -NAT / 2


def test_long_trees_are_found_by_position_and_a_changed_source_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(long_trees, "FOLDER", tmp_path)
    record = f"2 2 {long_trees.checksum('他来了')} 1/r/2/nsubj 1/v/0/root 1/y/2/discourse"
    (tmp_path / "tales.txt").write_text(record, encoding="utf-8")
    wanted = rows_of("他/r/2/nsubj 来/v/0/root 了/y/2/discourse")
    assert list(long_trees.long_trees(lambda _: ["", "好。他来了。"])) == [("tales", 1, wanted)]
    with pytest.raises(AnalyzerError, match=r"tales\.txt:1: tales has another sentence"):
        list(long_trees.long_trees(lambda _: ["", "好。她来了。"]))


def test_fragments_are_whole_phrases_with_their_own_root():
    rows = rows_of(
        "我/r/3/nmod 的/u/1/case 朋友/n/8/nsubj 昨天/t/8/obl 在/p/6/case 学校/n/8/obl "
        "也/d/8/advmod 买/v/0/root 了/u/8/aux 书/n/8/obj 。/w/8/punct"
    )
    varied = {tuple(tree) for tree in with_fragments([rows] * 100)}
    phrases = (
        "我/r/0/root 的/u/1/case",
        "我/r/3/nmod 的/u/1/case 朋友/n/0/root",
        "在/p/2/case 学校/n/0/root",
    )
    assert varied == {tuple(tree) for tree in (rows, rows[:-1], *map(rows_of, phrases))}


def test_nonsense_differs_from_its_source_and_marks_its_own_words():
    sentence = [("他", "r"), ("在", "p"), ("家", "n"), ("看", "v"), ("书", "n"), ("。", "w")]
    strings = list(nonsense([sentence], 200))
    assert len(strings) > 150
    for words, broken in strings:
        assert words != [word for word, _ in sentence]
        assert broken and broken <= set(range(1, len(words)))


def test_self_training_keeps_the_complete_parses_and_fills_in_tags():
    text = "我 喜欢 音乐 。 吗 你 喜欢 音乐 ？"
    paragraph = [(word, "") for word in text.split()]
    trees = own_trees([paragraph], Pipeline(RUNTIME.model, PATTERNS, GRAMMAR, tag_set()), GRAMMAR)
    assert list(trees) == [rows_of("我/r/2/nsubj 喜欢/v/0/root 音乐/n/2/obj 。/w/2/punct")]
