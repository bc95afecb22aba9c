"""Trees drawn in text."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import zip_longest

from analyzer._base.columns import table, width
from analyzer._results.readings import Reading
from analyzer._results.trees import Tree, shown_label
from analyzer._results.words import Word


def drawing(tree: Tree, rules: bool = False, functions: bool = False, columns: int = 0) -> str:
    """The tree on its side, a word to a line; or an outline, if that is wider than `columns`."""

    def name(node: Tree) -> str:
        return shown_label(node, functions) + (f":{node.rule}" if rules and node.rule else "")

    rows = list(_branches(tree, "", "", name))
    depth = max(width(branch) for branch, _ in rows)
    text = table([(f"{line}{'─' * (depth - width(line))} {w.text}", w.pos) for line, w in rows])
    if not columns or _width_of(text) <= columns:
        return text
    return "\n".join(_outline(tree, "", "", name, columns))


def _width_of(text: str) -> int:
    return max(map(width, text.split("\n")))


def _outline(
    node: Tree | Word, first: str, rest: str, name: Callable[[Tree], str], columns: int
) -> Iterator[str]:
    """A column for each level. Where even that is too wide, the outer levels give way to ‹."""
    names = []
    while isinstance(node, Tree) and len(node.children) == 1:
        names.append(name(node))
        node = node.children[0]
    label = " ".join([*names, name(node) if isinstance(node, Tree) else f"{node.text} {node.pos}"])
    excess = len(first) + 1 + width(label) - columns
    stem = "‹" + first[excess + 1 :] if excess > 0 else first
    yield f"{stem} {label}" if first else label
    for i, child in enumerate(node.children if isinstance(node, Tree) else (), 1):
        is_last = isinstance(node, Tree) and i == len(node.children)
        yield from _outline(child, rest + "├└"[is_last], rest + "│ "[is_last], name, columns)


def side_by_side(left: str, right: str, columns: int) -> str:
    """Or one under the other, where there is no room."""
    if _width_of(left) + _width_of(right) + 4 > columns:
        return f"{left}\n\n{right}"
    edge, pairs = (
        _width_of(left) + 4,
        zip_longest(left.split("\n"), right.split("\n"), fillvalue=""),
    )
    return "\n".join((one + " " * (edge - width(one)) + other).rstrip() for one, other in pairs)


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
