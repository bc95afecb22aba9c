"""All the segmented text, in folds, each with a lexicon that has not seen it."""

from __future__ import annotations

import random
from array import array
from collections import Counter
from collections.abc import Container, Sequence
from itertools import chain
from typing import NamedTuple

from analyzer._base.characters import normalise
from analyzer._base.tables import Tables
from analyzer._lexicon.records import compile_records, with_changes
from analyzer._train.build.libime import LanguageModel
from analyzer._train.build.pruning import mark_for_pruning
from analyzer._train.build.renaming import NameStock, renamed, with_hard_names
from analyzer._train.build.sentences import CONTRIVED, GENRES, SENTENCES, labelled_sentences
from analyzer._train.build.variations import as_typed, run_together, spoken_numbers, usual_phrases
from analyzer._train.build.vocabulary import Counts, Vocabulary, count
from analyzer._train.lattice_trainer import Paragraph

FOLDS = 10
COMMON_COUNT = 8  # in the news

Arrays = dict[str, "array[int]"]


class Part(NamedTuple):
    """One fold's text."""

    news: Sequence[Paragraph]  # a whole stretch, so that its names and topics are new to the others
    everyday: Sequence[Paragraph]  # labelled sentences
    contrived: Sequence[Paragraph]  # those written to be ambiguous
    genres: Sequence[Paragraph]
    invented: Sequence[Paragraph] = ()  # from the rest; these stay out of the lexicon
    hard: Sequence[Paragraph] = ()  # the same, but they would mislead the lattice

    def written(self) -> list[Paragraph]:
        return [*self.news, *self.everyday, *self.contrived, *self.genres]


def normalised(corpus: Sequence[Paragraph], characters: Tables) -> list[Paragraph]:
    return [[(normalise(word, characters), tag) for word, tag in line] for line in corpus]


def parts_of(news: Sequence[Paragraph], characters: Tables) -> list[Part]:
    files = sorted(SENTENCES.glob("*.txt"))
    contrived = [path for path in files if path.name.startswith(CONTRIVED)]
    kinds = [
        normalised(sentences, characters)
        for sentences in labelled_sentences(
            news, [set(files) - set(contrived), contrived, GENRES.glob("*.txt")]
        )
    ]
    news = normalised(news, characters)
    return [
        Part(
            news[len(news) * k // FOLDS : len(news) * (k + 1) // FOLDS],
            *(s[k::FOLDS] for s in kinds),
        )
        for k in range(FOLDS)
    ]


def with_inventions(
    parts: Sequence[Part], stock: NameStock, model: LanguageModel, listed: Container[str]
) -> list[Part]:
    news = [line for part in parts for line in part.news]
    usual = usual_phrases(model, news, [line for part in parts for line in part.contrived])
    words = Counter(word for line in news for word, _ in line)
    common = {word for word, times in words.items() if times >= COMMON_COUNT}
    usual += spoken_numbers()
    random.Random(0).shuffle(usual)
    return [
        part._replace(
            invented=[
                *renamed([*part.written(), *part.genres], stock, listed, k),
                *as_typed([*part.news, *part.everyday, *part.genres], k),
                *usual[k::FOLDS],
            ],
            hard=[
                *with_hard_names(part.written(), stock, common, k),
                *run_together(part.everyday, k),
            ],
        )
        for k, part in enumerate(parts)
    ]


def lexicons(vocabulary: Vocabulary, parts: Sequence[Part]) -> tuple[Arrays, list[Arrays]]:
    """The lexicon, and for each part the lexicon that the other parts would give."""
    corpus = list(chain.from_iterable(part.written() for part in parts))
    known = vocabulary.dictionary_words | {word for line in corpus for word, _ in line}

    def evidence(own: Sequence[Part]) -> Counts:
        # How often a contrived sentence splits a string says nothing of the string.
        natural = (line for part in own for line in (*part.news, *part.everyday, *part.genres))
        counts = count(natural, known)
        counts.tagged.update(token for part in own for line in part.contrived for token in line)
        return counts

    counts = evidence(parts)
    entries = vocabulary.entries(counts)
    unpruned, listed = compile_records(entries), {entry.word for entry in entries}
    unseen = []
    for own in (evidence([part]) for part in parts):
        touched = listed & {*(word for word, _ in own.tagged), *own.split}
        left = {entry.word: entry for entry in vocabulary.entries(counts - own, touched)}
        unseen.append(with_changes(unpruned, dict.fromkeys(touched) | left))
    mark_for_pruning(entries, corpus)
    return compile_records(entries), unseen
