"""Trees drawn in text."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from analyzer._base.columns import table, width
from analyzer._results.readings import Reading
from analyzer._results.trees import Tree, shown_label
from analyzer._results.words import Word


def drawing(tree: Tree, rules: bool = False, functions: bool = False) -> str:
    """The tree on its side: a word to a line, the words in one column."""

    def name(node: Tree) -> str:
        return shown_label(node, functions) + (f":{node.rule}" if rules and node.rule else "")

    rows = list(_branches(tree, "", "", name))
    depth = max(width(branch) for branch, _ in rows)
    return table(
        [
            (f"{branch}{'─' * (depth - width(branch))} {word.text}", word.pos)
            for branch, word in rows
        ]
    )


def _branches(
    node: Tree | Word, first: str, rest: str, name: Callable[[Tree], str]
) -> Iterator[tuple[str, Word]]:
    if isinstance(node, Word):
        yield first, node
        return
    label = f" {name(node)} " if first else f"{name(node)} "
    first, rest = first + label, rest + " " * width(label)
    for i, child in enumerate(node.children):
        last = i == len(node.children) - 1
        stem = first + ("─" if last else "┬") if i == 0 else rest + ("└" if last else "├")
        yield from _branches(child, stem, rest + (" " if last else "│"), name)


def broken_at(reading: Reading) -> str:
    """A line that says where a partial parse broke."""
    words = (f"‖ {w.text}" if w.start in reading.breaks else w.text for w in reading.tree.leaves())
    return f"The parse breaks at ‖: {' '.join(words)}" + " ‖" * (reading.tree.end in reading.breaks)


def word_tree(word: Word, rules: bool = False) -> str:
    if not word.parts:
        return word.text
    parts = " ".join(word_tree(part, rules) for part in word.parts)
    return f"[{word.rule} {parts}]" if rules else f"[{parts}]"
