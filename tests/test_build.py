"""Deriving a lexicon and training weights, on toy corpora."""

from dataclasses import replace

from analyzer.lexicon.pruning import mark_for_pruning
from toys import characters, lexicon

from analyzer._engine.codes import IS_ATOMIC
from analyzer._engine.pipeline import Pipeline
from analyzer._lexicon.curated import Curated
from analyzer._lexicon.entries import Entry
from analyzer._train import trainer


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
    folds = [trainer.Fold(corpus, lexicon("看:v 吃:v"))]
    weights = trainer.train(folds, characters())
    assert weights == trainer.train(folds, characters())
    model = replace(
        zh._model,
        lexicon=folds[0].lexicon,
        curated=Curated(lexicon(""), {}),
        word_weights=weights["words"],
        tag_weights=weights["tags"],
    )
    pipeline = Pipeline(model, zh._pre_grammar.tables, zh._grammar)
    assert pipeline.segment("庚子看辛子", False, zh._splits) == ["庚子", "看", "辛子"]
    assert [model.tags.names[leaf[2]] for leaf in pipeline.leaves()] == ["n", "v", "n"]
