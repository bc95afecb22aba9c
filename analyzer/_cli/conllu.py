"""Analyses as CoNLL-U."""

from __future__ import annotations

from collections.abc import Iterator

from analyzer._inspection import Inspector
from analyzer._results.dependencies import Dependent
from analyzer._results.readings import Sentence


def conllu_blocks(
    number: int, line: str, sentences: list[Sentence], inspector: Inspector
) -> Iterator[str]:
    for index, sentence in enumerate(sentences, 1):
        for rank, reading in enumerate(sentence.readings, 1):
            lines = [
                f"# sent_id = {number}-{index}" + (f"-{rank}" if rank > 1 else ""),
                f"# text = {' '.join(sentence.text.split())}",
                f"# complete = {str(reading.complete).lower()}",
                *_rows(line, inspector.dependents(reading)),
            ]
            yield "\n".join(lines) + "\n\n"


def _rows(line: str, words: list[Dependent]) -> Iterator[str]:
    for number, (word, tag, head, relation) in enumerate(words, 1):
        form, lemma = (" ".join(text.split()) for text in (word.text, word.lemma))
        spacing = "_" if line[word.end : word.end + 1].isspace() else "SpaceAfter=No"
        yield f"{number}\t{form}\t{lemma}\t{tag}\t{word.pos}\t_\t{head}\t{relation}\t_\t{spacing}"
