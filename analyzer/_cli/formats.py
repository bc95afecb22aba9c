"""Analyses as text."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator

from analyzer._results.drawing import broken_at, drawing
from analyzer._results.readings import Sentence, heading
from analyzer._results.trees import Tree, brackets
from analyzer._results.words import Word

_WORD_FIELDS = ("text", "start", "end", "pos", "lemma", "type", "value")


def _word_object(word: Word) -> dict[str, object]:
    return {field: getattr(word, field) for field in _WORD_FIELDS}


def _node_object(node: Tree | Word) -> dict[str, object]:
    if isinstance(node, Word):
        parts = list(map(_node_object, node.parts))
        return _word_object(node) | ({"rule": node.rule, "parts": parts} if parts else {})
    children = list(map(_node_object, node.children))
    word = {"word": _word_object(node.word)} if node.word else {}
    own = {"label": node.label, "rule": node.rule, "function": node.function, "head": node.head}
    return {**own, **word, "children": children}


def _as_json(line: str, sentences: list[Sentence], functions: bool) -> Iterator[str]:
    objects = [
        {
            "start": sentence.start,
            "end": sentence.end,
            "readings": [
                {
                    "complete": reading.complete,
                    "breaks": reading.breaks,
                    "score": reading.score,
                    "probability": reading.probability,
                    "tree": _node_object(reading.tree),
                    "words": list(map(_word_object, reading.words)),
                }
                for reading in sentence.readings
            ],
        }
        for sentence in sentences
    ]
    yield json.dumps({"text": line, "sentences": objects}, ensure_ascii=False)


def _as_trees(line: str, sentences: list[Sentence], functions: bool) -> Iterator[str]:
    for sentence in sentences:
        yield sentence.text
        for reading in sentence.readings:
            if len(sentence.readings) > 1:
                yield heading(reading, sentence.readings)
            if not reading.complete:
                yield broken_at(reading)
            yield drawing(reading.tree, functions=functions) + "\n"


def _as_brackets(line: str, sentences: list[Sentence], functions: bool) -> Iterator[str]:
    readings = (reading for sentence in sentences for reading in sentence.readings)
    return (brackets(r.tree, True) if functions else str(r) for r in readings)


PARSE_FORMATS: dict[str, Callable[[str, list[Sentence], bool], Iterable[str]]] = {
    "tree": _as_trees,
    "brackets": _as_brackets,
    "json": _as_json,
}
