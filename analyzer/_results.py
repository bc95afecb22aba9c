"""What an analysis gives back. Offsets count code points in the analysed text."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from analyzer._grammar.dependencies import Arc
from analyzer._morphology.standards import Settings, Source, Standard
from analyzer._words import Word


@dataclass(frozen=True, slots=True)
class Tree:
    """A phrase. `rule` names the rule that built it; a PARTIAL tree has none.

    Where the standard cuts up a derived word, the node's `word` is that word.
    """

    label: str
    rule: str | None
    children: tuple[Tree | Word, ...]
    head: int  # an index into `children`
    word: Word | None = None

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
        for child in self.children:
            if isinstance(child, Word):
                yield child
            else:
                yield from child.leaves()

    def _word_nodes(self) -> Iterator[Tree | Word]:
        """The parser's own leaves, each unfolded as far as the standard has it."""
        for child in self.children:
            if isinstance(child, Word) or child.word:
                yield child
            else:
                yield from child._word_nodes()

    def _maximal_words(self) -> Iterator[Word]:
        for node in self._word_nodes():
            word = node if isinstance(node, Word) else node.word
            assert word
            yield word

    def _cut(self, standard: Standard) -> Tree:
        children = (
            unfold(child, standard)
            if isinstance(child, Word)
            else (unfold(child.word, standard) if child.word else child._cut(standard))
            for child in self.children
        )
        return replace(self, children=tuple(children))


def unfold(word: Word, standard: Standard) -> Tree | Word:
    """The word's tree as far down as the standard cuts."""
    if not word._opens(standard):
        return word
    rule, parts = word._structure.rules[-1], word.parts
    children = tuple(unfold(part, standard) for part in parts)
    return Tree(rule.name, rule.name, children, rule.head % len(parts), word)


@dataclass(frozen=True, slots=True)
class Reading:
    """One analysis of a sentence. It is not `complete` if the fallback assembled its tree."""

    tree: Tree
    words: tuple[Word, ...]
    complete: bool
    score: float
    _arcs: Callable[[], list[Arc]] = field(repr=False, compare=False)  # of the maximal words

    def cut(self, standard: Source, settings: Settings | None = None) -> Reading:
        """The same analysis as another standard would have it."""
        return self._cut(self.words[0]._standard(standard, settings))

    def _cut(self, standard: Standard) -> Reading:
        words = (part for word in self.tree._maximal_words() for part in word._cut(standard))
        return replace(self, tree=self.tree._cut(standard), words=tuple(words))


@dataclass(frozen=True, slots=True)
class Sentence:
    text: str
    start: int
    end: int
    readings: tuple[Reading, ...]  # the best first
