"""Undo the binarisation: from the chart's steps to a tree."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from analyzer._lexicon.universal import universal
from analyzer._parser.grammar.compiled import Step
from analyzer._parser.items import JOIN, LEAF
from analyzer._results.trees import Tree
from analyzer._results.words import Word

Node = Tree | Word


def sentence_tree(
    derivation: Iterable[int], words: Iterable[Node], steps: Sequence[Step], complete: bool
) -> Tree:
    phrases = build_phrases(derivation, words, steps)
    if complete and isinstance(phrases[0], Tree) and not phrases[0].word:
        return phrases[0]
    head = max(range(len(phrases)), key=lambda i: phrases[i].end - phrases[i].start)
    return Tree("SENTENCE" if complete else "PARTIAL", None, tuple(phrases), head)


def build_phrases(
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
        if not step or step.size == 2:
            left, left_head = stack.pop()
            if step and (function := universal().function(step.relation)):
                siblings, at = (left, left_head) if step.head else (nodes, head)
                if isinstance(dependent := siblings[at], Tree):
                    object.__setattr__(dependent, "function", function)  # nothing else has it yet
            nodes, head = left + nodes, len(left) + head if step and step.head else left_head
        if step and step.rule:
            first = nodes[0]
            repeats = isinstance(first, Tree) and not first.word and first.label == step.label
            if len(nodes) > 1 or not (step.inlined or repeats):
                nodes, head = [Tree(step.label, step.rule, tuple(nodes), head)], 0
        stack.append((nodes, head))
    return stack.pop()[0]


def _is_half(word: Word) -> bool:
    """One character, alone or counted as in 睡了一觉."""
    return len(word.text) == 1 or (len(word.text) == 2 and word._tag == "mq")


def join_split_verbs(
    derivation: Iterable[int], words: Sequence[Word], steps: Sequence[Step]
) -> None:
    """Give a verb the lemma that it makes with the head of its object, if that is a listed verb."""
    leaves = iter(words)
    heads: list[Word] = []
    for number in derivation:
        if number == LEAF:
            heads.append(next(leaves))
        elif number == JOIN or steps[number].size == 2:
            dependent = heads.pop(-2 if number != JOIN and steps[number].head else -1)
            if number != JOIN and steps[number].relation == "obj" and _is_half(dependent):
                heads[-1]._join(dependent)
