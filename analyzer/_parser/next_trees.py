"""The next best trees over the settled words, from a chart with wide beams."""

from __future__ import annotations

from typing import NamedTuple

from analyzer._base.numbers import NONE
from analyzer._lattice.given import GivenWords
from analyzer._parser.items import Items
from analyzer._parser.parser import Parser
from analyzer._text.text import MAX_UNITS


class Derivation(NamedTuple):
    score: int
    steps: list[int]  # as `Parser.derivation` gives them
    tags: list[int]
    is_complete: bool


class NextTrees:
    def __init__(self, parser: Parser) -> None:
        """The parser must keep its forest."""
        self.parser = parser
        self.items: Items = parser.items

    def best(self, given: GivenWords, start: int, end: int) -> Derivation:
        """The best tree in which no phrase crosses these units."""
        self.parser.kept_start, self.parser.kept_end = start, end
        while True:
            self.parser.begin()
            self.parser.part_compounds(given)
            self.parser.run()
            # With room to build one more tree.
            self.items.overflowed |= self.items.size + 8 * MAX_UNITS > self.items.capacity
            if not self.parser.make_room():
                return self.read(self.parser.root, self.parser.score)

    def all(self, given: GivenWords, limit: int, most: int) -> list[Derivation]:
        """So many complete ones within the limit. Each departs from a better one in one place."""
        self.best(given, 0, 0)
        root, found = self.parser.chart.spanning(self.parser.sentence_goal), []
        if root == NONE:
            return []
        mark, forest = self.items.size, self.parser.chart.forest
        forest.measure(root)
        found.append(self.read(root, self.score(root)))
        for way in forest.detours(limit)[:most]:
            tree = forest.tree_with(way)
            found.append(self.read(tree, self.score(tree)))
            self.items.size = mark
        return found

    def score(self, tree: int) -> int:
        """As `Parser.run` gives it."""
        is_joined = self.parser.goal() != self.parser.sentence_goal
        return self.items.score[tree] if is_joined else self.parser.chart.whole_merit(tree)

    def read(self, tree: int, score: int) -> Derivation:
        self.parser.read_leaves(tree)
        tags = []
        for word in range(self.parser.words):
            tags.append(self.parser.lattice.token_tag[self.parser.word_token[word]])
        is_complete = self.items.symbol[tree] == self.parser.sentence_goal
        return Derivation(score, self.parser.derivation(tree), tags, is_complete)
