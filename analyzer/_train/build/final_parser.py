"""Build what makes the final tree: the network, the chart's weights, and the labeller."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence

from analyzer._base.tables import Tables
from analyzer._lexicon.tags import tag_set
from analyzer._model import Model
from analyzer._morphology.rules import PreGrammar
from analyzer._parser.grammar.compiled import Grammar
from analyzer._pipeline import Pipeline
from analyzer._train.build.network import Reader, train_network
from analyzer._train.build.nonsense import nonsense
from analyzer._train.build.self_training import own_trees
from analyzer._train.label_trainer import train_labeller
from analyzer._train.lattice_trainer import Paragraph
from analyzer._train.tree_lessons import Row, Trees, with_fragments
from analyzer._train.tree_trainer import TreeSchedule, train_tree_parser

NONSENSE = 160_000  # strings

TreeFolds = Sequence[tuple[Model, Trees]]  # each model tags trees that it has not seen


def build_network(
    folds: TreeFolds, own: Sequence[Trees], vectors: Tables, grammar: Grammar, patterns: Tables
) -> dict[str, array[int]]:
    """`own` has each fold's self-made trees, if there are any yet."""
    readers = [
        Reader(Pipeline(model, patterns, grammar, tag_set()), vectors["vector_index"], grammar)
        for model, _ in folds
    ]
    samples = [
        reader.of_tree(rows)
        for reader, (_, trees) in zip(readers, folds, strict=True)
        for rows in with_fragments(trees)
    ]
    own_samples = [
        reader.of_tree(rows) for reader, trees in zip(readers, own, strict=False) for rows in trees
    ]
    tagged = [
        [(row.word, row.xpos) for row in rows]
        for trees in (*(trees for _, trees in folds), *own)
        for rows in trees
        if not rows[0].upos
    ]
    strings = [
        sample
        for number, (words, broken) in enumerate(nonsense(tagged, NONSENSE))
        for sample in readers[number % len(readers)].of_nonsense(words, broken, number % 2 == 0)
    ]
    return train_network(samples, own_samples, strings, vectors["vectors"])


def with_treebank_twice(folds: TreeFolds) -> TreeFolds:
    """It sets the conventions, and our own trees outnumber it."""
    return [(model, [*trees, *(rows for rows in trees if rows[0].upos)]) for model, trees in folds]


def self_made_trees(
    folds: TreeFolds,
    news: Sequence[Sequence[Paragraph]],
    raw: Sequence[str],
    tables: Tables,
    grammar: Grammar,
    patterns: Tables,
) -> list[Trees]:
    """Each fold has its stretch of the news, but the last has the raw lines."""
    labelled, made = {text_of(rows) for _, trees in folds for rows in trees}, list[Trees]()
    for number, (model, _) in enumerate(folds):
        pipeline = Pipeline(model.with_tables(tables), patterns, grammar, tag_set())
        if number < len(news):
            paragraphs = news[number]
        else:
            paragraphs = [[(word, "") for word in pipeline.segment(line, False)] for line in raw]
        trees = own_trees(paragraphs, pipeline, grammar)
        made.append([rows for rows in trees if text_of(rows) not in labelled])
    return made


def text_of(rows: Sequence[Row]) -> str:
    return "".join(row.word for row in rows)


def build_final_parser(
    folds: TreeFolds,
    news: Sequence[Sequence[Paragraph]],
    raw: Sequence[str],
    vectors: Mapping[str, array[int]],
    grammar: Grammar,
    rules: PreGrammar,
) -> dict[str, array[int]]:
    patterns, weighted = rules.tables, with_treebank_twice(folds)

    def parser(own: Sequence[Trees]) -> dict[str, array[int]]:
        tables = {**vectors, **build_network(weighted, own, vectors, grammar, patterns)}
        return tables | train_tree_parser(weighted, tables, grammar, patterns, TreeSchedule())

    tables = parser(self_made_trees(folds, news, raw, parser([]), grammar, patterns))
    taught = [(model.with_tables(tables), trees) for model, trees in folds]
    return tables | train_labeller(taught, grammar, rules)
