"""Learn a standard from segmented sentences: one threshold for each rule."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from analyzer._morphology.standards import FORMAT, LATTICE_CUT
from analyzer._results.words import Word

# Where several thresholds do equally well, the earlier one is taken.
CHOICES = (LATTICE_CUT, 0, 1, *(n / 100 for n in range(2, 100, 2) if n != 50))
GRADED_COST = 3  # a threshold between the plain ones must mend this many more errors
PASSES = 3


class _Node(NamedTuple):
    right: bool  # the gold has this very word
    rule: str
    cohesion: float
    parts: tuple[_Node, ...]


def _node(word: Word, gold: set[tuple[int, int]]) -> _Node:
    parts = tuple(_node(part, gold) for part in word.parts)
    return _Node((word.start, word.end) in gold, word.rule or "", word.cohesion, parts)


def _descend(node: _Node) -> Iterator[_Node]:
    if node.parts:
        yield node
        for part in node.parts:
            yield from _descend(part)


def _merit(node: _Node, thresholds: Mapping[str, float]) -> int:
    """Right words less wrong ones, which F follows closely."""
    if node.parts and node.cohesion < thresholds[node.rule]:
        return sum(_merit(part, thresholds) for part in node.parts)
    return 1 if node.right else -1


def fit(sentences: Iterable[tuple[Sequence[str], Sequence[Word]]]) -> str:
    """A standard's file, from the gold words and the maximal words of each sentence."""
    trees: dict[str, Counter[_Node]] = defaultdict(Counter)  # those that hold each rule
    for gold, words in sentences:
        spans = set(pairwise(accumulate(map(len, gold), initial=0)))
        for tree in (_node(word, spans) for word in words):
            for rule in {node.rule for node in _descend(tree)}:
                trees[rule][tree] += 1

    # Start with everything cut, so that the rules deep in a tree get a say.
    thresholds = dict.fromkeys(sorted(trees), 1.0)
    for _ in range(PASSES):
        for rule in thresholds:
            merits = []
            for choice in CHOICES:
                thresholds[rule] = choice
                merit = sum(n * _merit(tree, thresholds) for tree, n in trees[rule].items())
                merits.append(merit - GRADED_COST * (choice not in CHOICES[:3]))
            thresholds[rule] = CHOICES[merits.index(max(merits))]

    lines = [
        f"{f'{rule} = {threshold:g}':<24}# words seen: {trees[rule].total()}"
        for rule, threshold in thresholds.items()
        if threshold != LATTICE_CUT
    ]
    return "\n".join([f"Format = {FORMAT}", f"Other = {LATTICE_CUT}", "", *lines])
