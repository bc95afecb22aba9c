"""Deriving a lexicon and training weights, on toy corpora."""

from dataclasses import replace
from pathlib import Path

import pytest
from toys import characters, layers, lexicon

from analyzer import Analyzer
from analyzer._cli import training
from analyzer._lexicon.profile import IS_ATOMIC
from analyzer._lexicon.records import Record, all_records
from analyzer._lexicon.tags import tag_set
from analyzer._model import Model, load_model
from analyzer._pipeline import TO_BEST_PATH, Pipeline
from analyzer._runtime import Runtime
from analyzer._train import adapt, lattice_trainer, parser_trainer
from analyzer._train.build.ambiguous import Expectations, combinations
from analyzer._train.build.pruning import mark_for_pruning
from analyzer._train.tree_lessons import Row

WORDS = ["我", "他", "她", "老师", "喜欢", "研究", "讨厌", "古典", "音乐", "。"]


def derive(counted_lines, dictionary=()):
    filler = {"丑 " * 1000: 100}  # chance meetings are judged against the corpus's size
    lines = [line.split() for line, n in (counted_lines | filler).items() for _ in range(n)]
    entries = [Record(word, ["n"]) for word in {*dictionary, *(w for line in lines for w in line)}]
    mark_for_pruning(entries, [[(word, "n") for word in line] for line in lines])
    return {entry.word: entry for entry in entries}


def test_a_word_is_atomic_only_on_strong_evidence():
    entries = derive(
        {
            "困难": 200,
            "困": 1,
            "难": 3,
            "鹌鹑": 1,
            "才能": 200,
            "才 能": 1,
            "马上": 5,
            "马": 9,
            "上": 90,
        }
    )
    assert {word for word, entry in entries.items() if entry.flags & IS_ATOMIC} == {"困难", "鹌鹑"}


def test_a_word_that_always_loses_is_removed_only_if_it_could_hardly_win():
    corpus = {"在 世界": 60, "出现 在": 60, "现在": 400, "说出": 400, "的 确切": 2}
    entries = derive(corpus, ["在世", "的确"])
    assert entries["在世"].conditions == {"RightCond1": "界"}
    assert entries["现在"].conditions == {"LeftCond2": "出"}
    assert entries["的确"].conditions == {}


def test_training_learns_unlisted_words_and_tags_the_same_way_each_time(zh, monkeypatch):
    monkeypatch.setattr(lattice_trainer, "WORD_BITS", 14)
    monkeypatch.setattr(lattice_trainer, "TAG_BITS", 14)
    monkeypatch.setattr(lattice_trainer, "curated_files", list)
    corpus = [
        [(a + "子", "n"), (b, "v"), (c + "子", "n")]
        for a in "甲乙丙"
        for b in "看吃"
        for c in "丙丁戊"
    ]
    folds = [lattice_trainer.Fold(corpus * 2, lexicon("看:v 吃:v"))]
    tables = {name: characters()[name] for name in ("folds", "kinds")}
    schedule = lattice_trainer.LatticeSchedule()
    weights = lattice_trainer.train(folds, tables, schedule)
    assert weights == lattice_trainer.train(folds, tables, schedule)
    without_usage = {k: table for k, table in characters().items() if k not in ("bigrams", "names")}
    runtime, model = zh._runtime, Model({**without_usage, **weights}, layers("看:v 吃:v"))
    pipeline = Pipeline(model, runtime.pre_grammar.tables, runtime.grammar, tag_set())
    assert pipeline.segment("庚子看辛子", False) == ["庚子", "看", "辛子"]
    pipeline.run(TO_BEST_PATH)
    assert [tag_set().names[leaf.tag] for leaf in pipeline.leaves()] == ["n", "v", "n"]


@pytest.mark.parametrize("heads", [(1, 2, -1), (2, 2, -1)])
def test_the_parser_learns_attachment_from_trees(zh, monkeypatch, heads):
    monkeypatch.setattr(parser_trainer, "SYNTAX_BITS", 16)
    words = ["经济", "体制", "问题"]
    tree = [Row(w, "NOUN", "", h, "nmod") for w, h in zip(words, heads, strict=True)]
    blank = replace(
        zh._runtime.model, tables={**characters(), **parser_trainer.untrained(zh._runtime.grammar)}
    )
    arguments = (
        [],
        [tree],
        blank,
        zh._runtime.grammar,
        zh._runtime.pre_grammar.tables,
        parser_trainer.Schedule(),
    )
    weights = parser_trainer.train_parser(*arguments)
    assert weights == parser_trainer.train_parser(*arguments)
    learned = Analyzer("pku")
    # Without the final parser's weights, these build the tree too.
    own = {name: table for name, table in blank.tables.items() if name != "tree_syntax"}
    model = replace(blank, tables=own | {"syntax": weights})
    learned._runtime = Runtime(model, zh._runtime.pre_grammar, zh._runtime.grammar)
    (sentence,) = learned.analyze(" ".join(words), pretokenized=True)
    assert tuple(head for head, _ in sentence.readings[0]._arcs()) == heads


def test_train_adapts_to_a_corpus_and_an_interrupted_run_changes_nothing(
    cli, tmp_path, monkeypatch
):
    monkeypatch.setattr(adapt, "FOLDS", 2)
    model = load_model()  # a small part of its lexicon will do
    few = [*map(model.lexicon.record, WORDS), *all_records(model.lexicon.curated)]
    monkeypatch.setattr(adapt, "all_records", lambda _: few)
    lines = [
        f"{who} {does} 古典音乐 。" for who in ("我", "他", "老师") for does in ("喜欢", "研究")
    ]
    corpus, model = tmp_path / "corpus", tmp_path / "model"
    corpus.write_text("\n".join(lines * 3), encoding="utf-8")
    assert cli("train", corpus, "-o", model)[0] == 0
    assert cli("segment", "--standard=pku", "--text", "她讨厌古典音乐")[1] == "她 讨厌 古典 音乐\n"
    options = "segment", "--standard=pku", "--model", model, "--text", "她讨厌古典音乐"
    assert cli(*options)[1] == "她 讨厌 古典音乐\n"

    def interrupt(*_):
        raise KeyboardInterrupt

    before = model.read_bytes()
    monkeypatch.setattr(Path, "replace", interrupt)
    monkeypatch.setattr(training, "adapt", lambda *_: {})
    assert cli("train", corpus, "-o", model)[0] == 130
    assert model.read_bytes() == before and sorted(tmp_path.iterdir()) == [corpus, model]


def test_ambiguous_strings_are_found_though_the_corpus_never_splits_them():
    lines = ["他/r 马上/d 来/v", "马/n 来/v", "桌子/n 上/f", "非常/d 好/a"]
    corpus = [[tuple(token.split("/")) for token in line.split()] for line in lines] * 3
    found = {whole: count for count, (whole,), _ in combinations(Expectations(corpus, {"马": 1}))}
    assert found["马上"] > 0 == found["非常"]


def test_train_names_what_is_missing(cli, tmp_path):
    (tmp_path / "raw").write_text("这一行没有分词，所以不能用来训练。", encoding="utf-8")
    assert "--treebank" in cli("train")[2]
    assert "with -o" in cli("train", tmp_path / "raw")[2]
    assert "parted by spaces" in cli("train", tmp_path / "raw", "-o", tmp_path / "model")[2]
    assert "*train*.conllu" in cli("train", "--treebank", tmp_path, "-o", tmp_path / "model")[2]
