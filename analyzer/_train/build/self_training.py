"""Trees that the final parser makes itself, for the network to learn more words from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from analyzer._base.numbers import NONE
from analyzer._lexicon.tags import tag_set
from analyzer._parser.dependencies import leaf_arcs
from analyzer._parser.grammar.compiled import Grammar
from analyzer._pipeline import TO_TREE, Pipeline
from analyzer._train.lattice_trainer import Paragraph
from analyzer._train.tree_lessons import Row, tree_lesson

_STOPS = ("。", "!", "?", "！", "？", ";", "；")
_LENGTHS = range(4, 36)  # in words


def own_trees(
    paragraphs: Iterable[Paragraph], pipeline: Pipeline, grammar: Grammar
) -> Iterator[list[Row]]:
    """The complete parses. A word with an empty tag gets the parser's."""
    parser, names = pipeline.tree_parser, tag_set().names
    for sentence in _sentences(paragraphs):
        rows = [Row(word, "", tag, NONE, "") for word, tag in sentence]
        if not (lesson := tree_lesson(rows, pipeline.text, False)):
            continue
        pipeline.text.load(lesson.sentence, 0, True)
        pipeline.run(TO_TREE, lesson.given)
        if parser.is_complete():
            arcs = leaf_arcs(parser.derivation(), grammar.steps)
            yield [
                Row(row.word, "", row.xpos or names[leaf.tag], *arc)
                for row, leaf, arc in zip(rows, pipeline.leaves(), arcs, strict=True)
            ]


def _sentences(paragraphs: Iterable[Paragraph]) -> Iterator[Paragraph]:
    for paragraph in paragraphs:
        start = 0
        for end, (word, _) in enumerate(paragraph, 1):
            if word in _STOPS:
                if end - start in _LENGTHS:
                    yield paragraph[start:end]
                start = end
