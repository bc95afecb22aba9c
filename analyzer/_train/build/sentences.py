"""The model-labelled sentences, brought into line with the corpus's conventions."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path

from analyzer._base.files import HOME
from analyzer._base.records import read_records
from analyzer._train.lattice_trainer import Paragraph
from analyzer._train.tree_lessons import Row

SENTENCES = HOME / "lexicon" / "labelled" / "sentences"
WRITTEN_TREES = SENTENCES.with_name("written_trees")  # for the parsers, and not the lattice
GENRES = SENTENCES.with_name("genres")  # with every tag, and with brackets round longer names
GARDEN_PATHS = SENTENCES.with_name("garden_paths")  # only the parser learns from these
CONTRIVED = ("combinations", "overlaps")  # these files make rare readings look common
CONVINCING = 3  # times that the corpus must have the other cut


_BRACKETS = re.compile(r"^\[(?=[^/])|\]n[rst]$")


def _read(paths: Iterable[Path]) -> Iterator[list[list[str]]]:
    """A word is written word, word/tag or word/tag/head/relation."""
    for path in sorted(paths):
        for _, fields in read_records(path):
            yield [
                re.split("(?<=.)/(?=[A-Za-z0-9:]+(?:/|$))", _BRACKETS.sub("", f)) for f in fields
            ]


def labelled_arcs(folder: Path = SENTENCES) -> Iterator[list[Row]]:
    for sentence in _read(folder.glob("*.txt")):
        if len(sentence[0]) == 4:
            yield [Row(word, "", tag, int(head) - 1, name) for word, tag, head, name in sentence]


def labelled_sentences(
    corpus: Sequence[Paragraph], groups: Iterable[Iterable[Path]]
) -> list[list[Paragraph]]:
    """For each group of files. A tagged word is as its labeller meant it; other tags are empty."""
    kinds = [
        [[(word, labels[0] if labels else "") for word, *labels in line] for line in _read(paths)]
        for paths in groups
    ]
    sentences = [sentence for own in kinds for sentence in own]
    whole = Counter(word for paragraph in corpus for word, _ in paragraph)
    apart = Counter((a[0], b[0]) for paragraph in corpus for a, b in pairwise(paragraph))
    meant = {(a[0], b[0]) for sentence in sentences for a, b in pairwise(sentence) if a[1] and b[1]}

    def split(sentence: Paragraph) -> Iterator[tuple[str, str]]:
        for word, tag in sentence:
            cuts = [(word[:cut], word[cut:]) for cut in range(1, len(word))]
            usual = max(cuts, key=apart.__getitem__, default=None)
            if usual and not tag and apart[usual] >= CONVINCING * (whole[word] + 1):
                yield from ((part, "") for part in usual)
            else:
                yield word, tag

    def join(sentence: Paragraph) -> Paragraph:
        words = [sentence[0]]
        for word, tag in sentence[1:]:
            pair = words[-1][0], word
            free = not tag and not words[-1][1] and pair not in meant
            if free and whole["".join(pair)] >= CONVINCING * (3 * apart[pair] + 1):
                words[-1] = ("".join(pair), "")
            else:
                words.append((word, tag))
        return words

    return [[join(list(split(sentence))) for sentence in own] for own in kinds]
