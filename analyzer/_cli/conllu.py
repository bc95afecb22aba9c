"""Analyses as CoNLL-U."""

from __future__ import annotations

from collections.abc import Iterator

from analyzer._grammar.relations import UNKNOWN_RELATION, UniversalTags
from analyzer._results import Reading, Sentence
from analyzer._trees import Tree
from analyzer._words import Word


def conllu_blocks(
    number: int, line: str, sentences: list[Sentence], upos: UniversalTags
) -> Iterator[str]:
    for index, sentence in enumerate(sentences, 1):
        for rank, reading in enumerate(sentence.readings, 1):
            lines = [
                f"# sent_id = {number}-{index}" + (f"-{rank}" if rank > 1 else ""),
                f"# text = {' '.join(sentence.text.split())}",
                f"# complete = {str(reading.complete).lower()}",
                *_rows(line, reading, upos),
            ]
            yield "\n".join(lines) + "\n\n"


def _rows(line: str, reading: Reading, upos: UniversalTags) -> Iterator[str]:
    words = list(reading.tree.leaves())
    numbers = {word.start: number for number, word in enumerate(words, 1)}
    arcs: dict[int, tuple[int, str]] = {}

    def attach_parts(node: Tree | Word) -> int:
        """Return the number of the node's head word."""
        if isinstance(node, Word):
            return numbers[node.start]
        assert node.word
        heads = list(map(attach_parts, node.children))
        rule = node.word._structure.rules[-1]
        head = heads[0] if rule.relation.startswith("flat") else heads[node.head]
        arcs.update({part: (head, rule.relation) for part in heads if part != head})
        return head

    heads = list(map(attach_parts, reading._word_nodes()))
    for word_number, (head, relation) in zip(heads, reading._arcs(), strict=True):
        arcs[word_number] = (heads[head] if head >= 0 else 0, relation)

    for number, word in enumerate(words, 1):
        head, relation = arcs[number]
        tag = upos.of(word._tag, relation)
        if tag == "PUNCT" and (
            relation == UNKNOWN_RELATION or relation.startswith(("flat", "comp"))
        ):
            relation = "punct"
        form, lemma = (" ".join(text.split()) for text in (word.text, word.lemma))
        spacing = "_" if line[word.end : word.end + 1].isspace() else "SpaceAfter=No"
        yield f"{number}\t{form}\t{lemma}\t{tag}\t{word.pos}\t_\t{head}\t{relation}\t_\t{spacing}"
