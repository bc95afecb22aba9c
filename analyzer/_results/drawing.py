"""Trees drawn in text."""

from __future__ import annotations

from collections.abc import Iterator

from analyzer._base.columns import table, width
from analyzer._results.trees import Tree
from analyzer._results.words import Word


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


def word_tree(word: Word, rules: bool = False) -> str:
    if not word.parts:
        return word.text
    parts = " ".join(word_tree(part, rules) for part in word.parts)
    return f"[{word.rule} {parts}]" if rules else f"[{parts}]"
