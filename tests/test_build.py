"""Deriving a lexicon and training weights, on toy corpora."""

from dataclasses import replace
from pathlib import Path

import pytest
from analyzer.lexicon import adapt, command
from analyzer.lexicon.ambiguous import Expectations, combinations
from analyzer.lexicon.pruning import mark_for_pruning
from toys import characters, lexicon

from analyzer import Analyzer
from analyzer._engine.codes import IS_ATOMIC
from analyzer._engine.pipeline import Pipeline
from analyzer._lexicon.curated import Curated
from analyzer._lexicon.entries import Entry, all_entries
from analyzer._model import load_model
from analyzer._train import parsing, trainer

WORDS = ["我", "他", "她", "老师", "喜欢", "研究", "讨厌", "古典", "音乐", "。"]


def derive(counted_lines, dictionary=()):
    filler = {"丑 " * 1000: 100}  # chance meetings are judged against the corpus's size
    lines = [line.split() for line, n in (counted_lines | filler).items() for _ in range(n)]
    entries = [Entry(word, ["n"]) for word in {*dictionary, *(w for line in lines for w in line)}]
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
    monkeypatch.setattr(trainer, "WORD_BITS", 14)
    monkeypatch.setattr(trainer, "TAG_BITS", 14)
    monkeypatch.setattr(trainer, "curated_files", list)
    corpus = [
        [(a + "子", "n"), (b, "v"), (c + "子", "n")]
        for a in "甲乙丙"
        for b in "看吃"
        for c in "丙丁戊"
    ]
    folds = [trainer.Fold(corpus * 2, lexicon("看:v 吃:v"))]
    weights = trainer.train(folds, characters())
    assert weights == trainer.train(folds, characters())
    tables, curated = {**characters(), **weights}, Curated(lexicon(""), {})
    model = replace(zh._model, tables=tables, lexicon=folds[0].lexicon, curated=curated)
    pipeline = Pipeline(model, zh._pre_grammar.tables, zh._grammar)
    assert pipeline.segment("庚子看辛子", False) == ["庚子", "看", "辛子"]
    pipeline.analyze("庚子看辛子", 0, False)
    assert [model.tags.names[leaf[2]] for leaf in pipeline.leaves()] == ["n", "v", "n"]


@pytest.mark.parametrize("heads", [(1, 2, -1), (2, 2, -1)])
def test_the_parser_learns_attachment_from_trees(zh, monkeypatch, heads):
    monkeypatch.setattr(parsing, "SYNTAX_BITS", 16)
    words = ["经济", "体制", "问题"]
    tree = [parsing.Row(w, "NOUN", "", h, "nmod") for w, h in zip(words, heads, strict=True)]
    blank = replace(zh._model, tables={**characters(), **parsing.untrained(zh._grammar)})
    arguments = [], [tree], blank, zh._grammar, zh._pre_grammar.tables, parsing.Schedule()
    weights = parsing.train_parser(*arguments)
    assert weights == parsing.train_parser(*arguments)
    learned = Analyzer("pku")
    learned._model = replace(blank, tables={**blank.tables, "syntax": weights})
    (sentence,) = learned.analyze(" ".join(words), pretokenized=True)
    assert tuple(head for head, _ in sentence.readings[0]._arcs()) == heads


def test_train_adapts_to_a_corpus_and_an_interrupted_run_changes_nothing(
    cli, tmp_path, monkeypatch
):
    monkeypatch.setattr(adapt, "FOLDS", 2)
    model = load_model()  # a small part of its lexicon will do
    few = [*map(model.entry, WORDS), *all_entries(model.curated.lexicon)]
    monkeypatch.setattr(adapt, "all_entries", lambda _: few)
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
    monkeypatch.setattr(command, "adapt", lambda *_: {})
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
