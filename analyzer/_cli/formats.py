"""Analyses as text."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby

from analyzer._explain import STATUSES, Candidate
from analyzer._results import Reading, Sentence
from analyzer._trees import Tree
from analyzer._words import Word

_WORD_FIELDS = ("text", "start", "end", "pos", "lemma", "type", "value")


def pad(text: str, columns: int) -> str:
    return text + " " * (columns - width(text))


def width(text: str) -> int:
    from wcwidth import wcswidth

    columns: int = wcswidth(text)
    return columns if columns >= 0 else len(text)


def table(rows: Sequence[Sequence[str]], right_aligned: Iterable[int] = ()) -> str:
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    right = set(right_aligned)
    return "\n".join(
        "  ".join(
            cell.rjust(widths[i]) if i in right else pad(cell, widths[i])
            for i, cell in enumerate(row)
        ).rstrip()
        for row in rows
    )


def drawing(tree: Tree, rules: bool = False) -> str:
    """The tree on its side: a word to a line, the words in one column."""
    rows = list(_branches(tree, "", "", rules))
    depth = max(width(branch) for branch, _ in rows)
    return table(
        [
            (f"{branch}{'─' * (depth - width(branch))} {word.text}", word.pos)
            for branch, word in rows
        ]
    )


def _branches(node: Tree | Word, first: str, rest: str, rules: bool) -> Iterator[tuple[str, Word]]:
    if isinstance(node, Word):
        yield first, node
        return
    label = f"{node.label}:{node.rule}" if rules and node.rule else node.label
    label = f" {label} " if first else f"{label} "
    first, rest = first + label, rest + " " * width(label)
    for i, child in enumerate(node.children):
        last = i == len(node.children) - 1
        stem = first + ("─" if last else "┬") if i == 0 else rest + ("└" if last else "├")
        yield from _branches(child, stem, rest + (" " if last else "│"), rules)


def marked_words(reading: Reading, readings: Sequence[Reading]) -> str:
    """Its words, with ⟦ ⟧ around those that another reading lacks."""
    shared = set.intersection(*({(word.start, word.end) for word in r.words} for r in readings))
    runs = groupby(reading.words, key=lambda word: (word.start, word.end) in shared)
    texts = ((same, " ".join(word.text for word in run)) for same, run in runs)
    return " ".join(text if same else f"⟦{text}⟧" for same, text in texts)


def word_tree(word: Word, rules: bool = False) -> str:
    if not word.parts:
        return word.text
    parts = " ".join(word_tree(part, rules) for part in word.parts)
    return f"[{word.rule} {parts}]" if rules else f"[{parts}]"


def _word_object(word: Word) -> dict[str, object]:
    return {field: getattr(word, field) for field in _WORD_FIELDS}


def _node_object(node: Tree | Word) -> dict[str, object]:
    if isinstance(node, Word):
        parts = list(map(_node_object, node.parts))
        return _word_object(node) | ({"rule": node.rule, "parts": parts} if parts else {})
    children = list(map(_node_object, node.children))
    word = {"word": _word_object(node.word)} if node.word else {}
    return {"label": node.label, "rule": node.rule, "head": node.head, **word, "children": children}


def _as_json(line: str, sentences: list[Sentence]) -> Iterator[str]:
    objects = [
        {
            "start": sentence.start,
            "end": sentence.end,
            "readings": [
                {
                    "complete": reading.complete,
                    "score": reading.score,
                    "tree": _node_object(reading.tree),
                    "words": list(map(_word_object, reading.words)),
                }
                for reading in sentence.readings
            ],
        }
        for sentence in sentences
    ]
    yield json.dumps({"text": line, "sentences": objects}, ensure_ascii=False)


def _as_trees(line: str, sentences: list[Sentence]) -> Iterator[str]:
    for sentence in sentences:
        yield sentence.text
        for reading in sentence.readings:
            if len(sentence.readings) > 1:
                yield f"{marked_words(reading, sentence.readings)}    (score {reading.score})"
            yield drawing(reading.tree) + "\n"


def _as_brackets(line: str, sentences: list[Sentence]) -> Iterator[str]:
    return (str(reading) for sentence in sentences for reading in sentence.readings)


PARSE_FORMATS: dict[str, Callable[[str, list[Sentence]], Iterable[str]]] = {
    "tree": _as_trees,
    "brackets": _as_brackets,
    "json": _as_json,
}


def lattice_table(candidates: Iterable[Candidate]) -> str:
    rows = [
        (
            f"{candidate.start}-{candidate.end}",
            candidate.text,
            " ".join(candidate.tags),
            f"{candidate.weight:.1f}",
            "chosen" if candidate.chosen else STATUSES[candidate.status],
            candidate.explanation,
        )
        for candidate in candidates
    ]
    return table([("span", "word", "tags", "weight", "status", "why"), *rows], right_aligned=[3])
