"""Read dependencies off a derivation: each binary step attaches one head word to another."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from analyzer._base.numbers import NONE
from analyzer._parser.grammar.compiled import Step
from analyzer._parser.grammar.relations import UNKNOWN_RELATION
from analyzer._parser.items import JOIN, LEAF

Arc = tuple[int, str]  # a word's head, or NONE, and its relation


def leaf_arcs(derivation: Iterable[int], steps: Sequence[Step]) -> list[Arc]:
    """Of pieces that the fallback joined, the longest heads the others."""
    arcs: list[Arc] = []
    stack: list[list[tuple[int, int]]] = []  # pieces, as their length and head word
    for number in derivation:
        if number == LEAF:
            stack.append([(1, len(arcs))])
            arcs.append((NONE, "root"))
        elif number == JOIN:
            right = stack.pop()
            stack[-1] += right
        elif steps[number].size == 2:
            step = steps[number]
            (size, dependent), (other_size, head) = stack.pop(-1 - step.head)[0], stack.pop()[0]
            arcs[dependent] = (head, step.relation)
            stack.append([(size + other_size, head)])
    (pieces,) = stack
    root = max(pieces, key=lambda piece: piece[0])[1]
    for _, word in pieces:
        if word != root:
            arcs[word] = (root, UNKNOWN_RELATION)
    return arcs
