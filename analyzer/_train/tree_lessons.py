"""Labelled sentences, as the final parser meets them."""

from __future__ import annotations

import random
from array import array
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from analyzer._base.numbers import NONE
from analyzer._lattice.given import GivenWords
from analyzer._lexicon.tags import tag_set
from analyzer._parser.grammar.compiled import Grammar
from analyzer._pipeline import TO_BEST_PATH, Pipeline
from analyzer._text.text import Text

ANY_TAG = -1


class Row(NamedTuple):
    """A word of a treebank."""

    word: str
    upos: str  # if it is empty, `xpos` is one of our tags
    xpos: str
    head: int  # an index into its sentence, or -1
    relation: str


Trees = Sequence[Sequence[Row]]


class Labels(NamedTuple):
    """For each maximal word."""

    heads: array[int]  # as `Guide.favour` takes them
    relations: list[str]
    rows: list[Row | None]  # None for a derived word


class TreeLesson(NamedTuple):
    sentence: str
    given: GivenWords
    ends: list[int]
    rows: Sequence[Row]

    def begin(self, pipeline: Pipeline) -> None:
        """The lattice groups the words, so that this waits on no parser's weights."""
        pipeline.text.load(self.sentence, 0, True)
        pipeline.run(TO_BEST_PATH, self.given)
        pipeline.keep_settled_words()

    def labels(self, pipeline: Pipeline) -> Labels:
        """After `begin`. A derived word has the one arc that leaves it, if there is just one."""
        settled, words_before = pipeline.certainty, {end: i for i, end in enumerate(self.ends, 1)}
        ends = [words_before[pipeline.lattice.end[settled.edge[i]]] for i in range(settled.words)]
        spans = [range(*span) for span in pairwise([0, *ends])]
        holders = [number for number, span in enumerate(spans) for _ in span] + [len(spans)]
        labels = Labels(array("i"), [], [])
        for span in spans:
            exits = [self.rows[i] for i in span if self.rows[i].head not in span]
            labels.heads.append(holders[exits[0].head] if len(exits) == 1 else NONE)
            labels.relations.append(exits[0].relation)
            labels.rows.append(exits[0] if len(span) == 1 else None)
        return labels


def tree_lesson(rows: Sequence[Row], text: Text, derive: bool) -> TreeLesson | None:
    """As given words are parsed; or, with `derive`, as plain text is. None if a unit is split."""
    words, space = ["".join(row.word.split()) for row in rows], "" if derive else " "
    sentence = space.join(words)
    text.load(sentence, 0, True)
    units = text.units_by_end()
    ends = [units.get(end - len(space), 0) for end in accumulate(len(w + space) for w in words)]
    return TreeLesson(sentence, GivenWords(ends, derive), ends, rows) if all(ends) else None


def with_fragments(trees: Trees) -> list[Sequence[Row]]:
    """People also type phrases and leave out the final stop, and no treebank shows that."""
    generator, varied = random.Random(0), []
    for rows in trees:
        is_last_idle = rows[-1].relation == "punct" and all(r.head < len(rows) - 1 for r in rows)
        varied.append(rows[:-1] if is_last_idle and generator.random() < 0.2 else rows)
        if len(rows) > 10 and generator.random() < 0.3 and (phrases := list(_phrases(rows))):
            varied.append(generator.choice(phrases))
    return varied


def _phrases(rows: Sequence[Row]) -> Iterator[list[Row]]:
    under: list[list[int]] = [[] for _ in rows]
    for number, row in enumerate(rows):
        word = NONE if row.relation == "punct" else number
        while word != NONE:
            under[word].append(number)
            word = rows[word].head
    for head, words in enumerate(under):
        if 1 < len(words) < 10 and words[-1] - words[0] < len(words):
            phrase = [rows[i]._replace(head=rows[i].head - words[0]) for i in words]
            phrase[head - words[0]] = rows[head]._replace(head=NONE, relation="root")
            if all(row.relation == "root" or 0 <= row.head < len(phrase) for row in phrase):
                yield phrase


def tag_masks(grammar: Grammar) -> Callable[[Row | None], int]:
    """The tags that are right for a word of a treebank."""
    fitting = {name: [name] for name in tag_set().names} | grammar.universal_tags().tags
    masks = {name: tag_set().mask(tags) for name, tags in fitting.items() if name != "X"}
    return lambda row: masks.get(row.upos or row.xpos, ANY_TAG) if row else ANY_TAG
