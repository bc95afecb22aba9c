"""Undo the binarisation: from the chart's steps to a tree."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from analyzer._engine.codes import JOIN, LEAF
from analyzer._grammar.compile import Step
from analyzer._grammar.reader import Production
from analyzer._results import Tree
from analyzer._words import Word

PARTIAL = "PARTIAL"

Node = Tree | Word


def build_tree(
    derivation: Iterable[int], words: Iterable[Node], steps: Sequence[Step]
) -> list[Node]:
    """The derivation's phrases: one, unless the fallback joined several."""
    leaves = iter(words)
    stack: list[tuple[list[Node], int]] = []  # siblings that await a parent, and their head
    for number in derivation:
        if number == LEAF:
            stack.append(([next(leaves)], 0))
            continue
        step = None if number == JOIN else steps[number]
        nodes, head = stack.pop()
        if not step or len(step.children) == 2:
            left, left_head = stack.pop()
            nodes, head = left + nodes, len(left) + head if step and step.head else left_head
        if step and step.production and step.production.rule:
            nodes, head = [_phrase(step.production, nodes, head)], 0
        stack.append((nodes, head))
    return stack.pop()[0]


def _phrase(production: Production, children: list[Node], head: int) -> Node:
    assert production.rule
    label = production.parent.partition("_")[0].upper()
    if len(children) == 1:
        (child,) = children
        if production.inlined or (isinstance(child, Tree) and child.label == label):
            return child
    return Tree(label, production.rule.name, tuple(children), head)


def join_split_verbs(
    derivation: Iterable[int], words: Sequence[Word], steps: Sequence[Step]
) -> None:
    """Give a verb the lemma that it makes with the head of its object, if that is a listed verb."""
    leaves = iter(words)
    heads: list[Word] = []
    for number in derivation:
        if number == LEAF:
            heads.append(next(leaves))
        elif number == JOIN or len(steps[number].children) == 2:
            dependent = heads.pop(-2 if number != JOIN and steps[number].head else -1)
            if number != JOIN and steps[number].relation == "obj" and len(dependent.text) == 1:
                heads[-1]._join(dependent)
