"""The trees that an analysis gives back."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from analyzer._morphology.standards import Standard
from analyzer._results.words import Word
from analyzer._svg.nodes import PhraseNode

_BRACKET_NAMES = str.maketrans({"(": "-LRB-", ")": "-RRB-"})


@dataclass(frozen=True, slots=True)
class Tree:
    """A phrase. `rule` names the rule that built it; a PARTIAL tree has none.

    Where the standard cuts up a derived word, the node's `word` is that word. `str(tree)` is
    the tree in brackets.
    """

    label: str
    rule: str | None
    children: tuple[Tree | Word, ...]
    head: int  # an index into `children`
    word: Word | None = None
    function: str | None = field(default=None, compare=False)  # in its parent, such as subject

    @property
    def start(self) -> int:
        return self.children[0].start

    @property
    def end(self) -> int:
        return self.children[-1].end

    @property
    def lemma(self) -> str:
        """That of its head word."""
        return (self.word or self.children[self.head]).lemma

    def leaves(self) -> Iterator[Word]:
        pending: list[Tree | Word] = [self]
        while pending:
            node = pending.pop()
            if isinstance(node, Word):
                yield node
            else:
                pending += reversed(node.children)

    def __str__(self) -> str:
        return brackets(self)

    def _repr_svg_(self) -> str:
        from analyzer._svg.trees import trees_svg

        return trees_svg([("", self._picture())])

    def _picture(self, functions: bool = False) -> PhraseNode:
        children = tuple(child._picture(functions) for child in self.children)
        return PhraseNode(shown_label(self, functions), children, self.head, bool(self.word))


def unfold(word: Word, standard: Standard) -> Tree | Word:
    """The word's tree as far down as the standard cuts."""
    if not word._opens(standard):
        return word
    rule, parts = word._structure.rules[-1], word.parts
    children = tuple([unfold(part, standard) for part in parts])
    return Tree(rule.name, rule.name, children, rule.head % len(parts), word)


def shown_label(tree: Tree, functions: bool) -> str:
    return f"{tree.label}-{tree.function}" if functions and tree.function else tree.label


def brackets(node: Tree | Word, functions: bool = False) -> str:
    if isinstance(node, Word):
        return bracketed_word(node.pos, node.text)
    children = " ".join([brackets(child, functions) for child in node.children])
    return f"({shown_label(node, functions)} {children})"


def bracketed_word(pos: str, text: str) -> str:
    if text.isalpha() and pos.isalpha():
        return f"({pos} {text})"
    pos, text = ("_".join(part.translate(_BRACKET_NAMES).split()) for part in (pos, text))
    return f"({pos} {text} )" if text.endswith("\\") else f"({pos} {text})"  # NLTK reads \) as text
