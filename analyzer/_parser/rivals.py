"""Other words for a clause, from the next best trees of a chart over a wide lattice.

Words here are the lattice's own, however the rules group them, and are known by their *cuts*: the
units at which they end.
"""

from __future__ import annotations

from typing import NamedTuple

from analyzer._base.arrays import ints
from analyzer._base.numbers import NONE
from analyzer._lattice.fates import DROPPED, KEPT
from analyzer._lattice.lattice import MAX_EDGES, Lattice
from analyzer._morphology.forms import Forms
from analyzer._morphology.patterns import MAX_PARTS, Patterns
from analyzer._parser.items import LEAF, Items
from analyzer._parser.leaves import ENDS_AT, STARTS_AT
from analyzer._parser.parser import Parser
from analyzer._text.text import MAX_UNITS

Cuts = tuple[int, ...]


class Verdict(NamedTuple):
    """The best parse of a clause's words."""

    score: int  # of the lattice and the grammar together
    lattice: int
    is_complete: bool
    edges: list[int]  # the words
    tags: list[int]
    phrases: dict[tuple[int, int], int]  # the tag of each one's head, by its units
    named: list[int]  # the cuts that lie inside a name


class Rivals:
    def __init__(self, parser: Parser, finder: Parser, forms: Forms, patterns: Patterns) -> None:
        """`parser` scores words as `segment` does. `finder` has wide beams and keeps its forest."""
        self.finder = finder
        self.parser, self.forms, self.patterns = parser, forms, patterns
        self.lattice: Lattice = parser.lattice
        self.items: Items = parser.items
        self.status = ints(MAX_EDGES)
        self.word_end = ints(MAX_UNITS + 1)  # of the words in hand, by their start; or NONE
        self.is_firm = ints(MAX_UNITS + 1)
        self.reached = ints(MAX_UNITS + 1)
        self.leaf = ints(MAX_EDGES)  # the item through which the best tree has the edge
        self.words, self.edge, self.tag = 0, ints(MAX_UNITS), ints(MAX_UNITS)
        self.items.allocate(1 << 16)
        finder.items.allocate(1 << 18)

    def clauses(self) -> list[int]:
        """Take in a new lattice, and give the ends of its stretches."""
        self.parser.begin()
        self.finder.begin()
        self.parser.clauses.run(True)
        ends, start = [], 0
        while start < self.lattice.size:
            start = self.parser.clauses.next_cut(start)
            ends.append(start)
        return ends

    def find(self, start: int, end: int, chosen: Cuts, limit: int) -> list[Cuts]:
        """For each word that is not chosen, the words of the best complete tree that has it."""
        self.hold(start, end, chosen)
        if not self.has_others(start, end):
            return []
        self.finder.items.clear()
        root = NONE
        if self.finder.fill(start, end, KEPT, True) and not self.finder.items.overflowed:
            root = self.finder.chart.spanning(self.parser.goal())
        if root == NONE:
            return []
        self.finder.chart.forest.measure(root)
        self.choose_leaves()
        mark = self.finder.items.size
        losses: dict[Cuts, int] = {}
        for edge in range(self.lattice.edges):
            leaf = self.leaf[edge]
            if leaf != NONE and self.finder.items.loss[leaf] <= limit and not self.agrees(edge):
                self.read(self.finder, self.finder.chart.forest.tree_around(leaf, leaf))
                self.finder.items.size, ends = mark, []
                for word in range(self.words):
                    ends.append(self.lattice.end[self.edge[word]])
                cuts = tuple(ends)
                losses[cuts] = min(self.finder.items.loss[leaf], losses.get(cuts, limit))
        losses.pop(chosen, 0)
        return [] if self.finder.items.overflowed else sorted(losses, key=losses.__getitem__)

    def hold(self, start: int, end: int, cuts: Cuts) -> None:
        for position in range(start, end):
            self.word_end[position], self.is_firm[position] = NONE, False
        for cut in cuts:
            self.word_end[start], start = cut, cut

    def has_others(self, start: int, end: int) -> bool:
        for position in range(start, end):
            edge = self.lattice.first[position]
            while edge != NONE:
                if self.parser.admits(edge, KEPT, end) and not self.agrees(edge):
                    return True
                edge = self.lattice.next[edge]
        return False

    def choose_leaves(self) -> None:
        for edge in range(self.lattice.edges):
            self.leaf[edge] = NONE
        for item in range(self.finder.items.size):
            if self.finder.items.step[item] == LEAF:
                edge = self.lattice.token_edge[self.finder.items.head[item]]
                other = self.leaf[edge]
                if other == NONE or self.finder.items.loss[item] < self.finder.items.loss[other]:
                    self.leaf[edge] = item

    def agrees(self, edge: int) -> bool:
        """With the words in hand. Only a name may join two of them across a firm cut."""
        form = self.lattice.form[edge]
        if form == NONE:
            return self.word_end[self.lattice.start[edge]] == self.lattice.end[edge]
        for position in range(self.lattice.start[edge] + 1, self.lattice.end[edge]):
            if self.is_firm[position] and not self.patterns.name_type[self.forms.rule[form]]:
                return False
        return self.is_made_of_them(form)

    def is_made_of_them(self, form: int) -> bool:
        if self.forms.edge[form] != NONE:
            return self.word_end[self.forms.start[form]] == self.forms.end[form]
        for i in range(self.forms.count[form]):
            if not self.is_made_of_them(self.forms.parts[form * MAX_PARTS + i]):
                return False
        return True

    def judge(self, start: int, cuts: Cuts, firm: Cuts, barred: tuple[int, int]) -> Verdict | None:
        """No phrase may end with the `barred` units. None if the lattice lacks such words."""
        end = cuts[len(cuts) - 1]
        self.hold(start, end, cuts)
        for cut in firm:
            self.is_firm[cut] = True
        self.parser.barred_start, self.parser.barred_end = barred
        self.items.clear()
        self.narrow(start, end, False)
        tree = self.parser.parse_stretch(start, end) if self.has_path(start, end) else NONE
        self.narrow(start, end, True)
        if tree == NONE or self.items.overflowed:
            return None
        return self.verdict(tree, start, end)

    def has_path(self, start: int, end: int) -> bool:
        for position in range(start, end + 1):
            self.reached[position] = position == start
        for position in range(start, end):
            edge = self.lattice.first[position] if self.reached[position] else NONE
            while edge != NONE:
                self.reached[self.lattice.end[edge]] |= self.parser.admits(edge, KEPT, end)
                edge = self.lattice.next[edge]
        return self.reached[end] != 0

    def narrow(self, start: int, end: int, restore: bool) -> None:
        for position in range(start, end):
            edge = self.lattice.first[position]
            while edge != NONE:
                if restore:
                    self.lattice.status[edge] = self.status[edge]
                else:
                    self.status[edge] = self.lattice.status[edge]
                    is_open = self.status[edge] != DROPPED and self.lattice.end[edge] <= end
                    fits = is_open and self.agrees(edge)
                    self.lattice.status[edge] = KEPT if fits else DROPPED
                edge = self.lattice.next[edge]

    def verdict(self, tree: int, start: int, end: int) -> Verdict:
        self.read(self.parser, tree)
        edges, tags = [], []
        named: list[int] = []
        phrases: dict[tuple[int, int], int] = {}
        for word in range(self.words):
            edges.append(self.edge[word])
            tags.append(self.tag[word])
        weight = self.lattice.backward[end] - self.lattice.backward[start]
        for word in range(self.parser.words):
            edge = self.lattice.token_edge[self.parser.word_token[word]]
            weight, form = weight + self.lattice.weight[edge], self.lattice.form[edge]
            if form != NONE and self.patterns.name_type[self.forms.rule[form]]:
                named += range(self.lattice.start[edge] + 1, self.lattice.end[edge])
        self.note_phrases(tree, phrases)
        is_complete = self.items.symbol[tree] == self.parser.goal()
        fields = self.parser.score, weight, is_complete, edges, tags, phrases, named
        return tuple.__new__(Verdict, fields)

    def note_phrases(self, item: int, phrases: dict[tuple[int, int], int]) -> None:
        if self.items.right[item] != NONE or self.items.step[item] == LEAF:
            start = self.parser.scorer.of(self.items.first[item], STARTS_AT)
            end = self.parser.scorer.of(self.items.last[item], ENDS_AT)
            phrases[start, end] = self.lattice.token_tag[self.items.head[item]]
        if self.items.left[item] != NONE:
            self.note_phrases(self.items.left[item], phrases)
        if self.items.right[item] != NONE:
            self.note_phrases(self.items.right[item], phrases)

    def read(self, parser: Parser, tree: int) -> None:
        parser.read_leaves(tree)
        self.words = 0
        for word in range(parser.words):
            token = parser.word_token[word]
            edge = self.lattice.token_edge[token]
            if self.lattice.form[edge] == NONE:
                self.add(edge, self.lattice.token_tag[token])
            else:
                self.add_parts(self.lattice.form[edge])

    def add_parts(self, form: int) -> None:
        edge, tag = self.forms.edge[form], self.forms.tag[form]
        if edge != NONE:
            self.add(edge, self.lattice.best_tag(edge) if tag == NONE else tag)
        for i in range(self.forms.count[form] if edge == NONE else 0):
            self.add_parts(self.forms.parts[form * MAX_PARTS + i])

    def add(self, edge: int, tag: int) -> None:
        self.edge[self.words], self.tag[self.words] = edge, tag
        self.words += 1
