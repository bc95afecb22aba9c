"""Parse a lattice: each clause in a chart of its own, then the clauses in one more.

A clause settles its own words. It then hands on every phrase that covers those words, so the
joining chart still decides what the clause is.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import cython

from analyzer._engine.arrays import ints
from analyzer._engine.chart import Chart
from analyzer._engine.clauses import Clauses
from analyzer._engine.items import Items
from analyzer._engine.lattice import Lattice
from analyzer._engine.leaves import Leaves
from analyzer._engine.rules import Rules
from analyzer._engine.scorer import Scorer
from analyzer._engine.text import Text

if not cython.compiled:
    from analyzer._engine.codes import (
        CLASS_SET,
        IMPOSSIBLE,
        KEPT,
        LEAF,
        MAX_NODES,
        MAX_UNITS,
        NONE,
        POSTPONED,
    )

if TYPE_CHECKING:
    from analyzer._grammar.compile import Grammar
    from analyzer._model import Beams


class Parser:
    def __init__(
        self,
        text: Text,
        lattice: Lattice,
        grammar: Grammar,
        syntax: Mapping[str, Sequence[int]],
        beams: Beams,
    ) -> None:
        self.lattice, self.rules = lattice, Rules(grammar.tables, syntax)
        self.sentence_goal, self.clause_goal = grammar.goals
        self.margin, self.penalty = beams.margin, beams.seam_penalty
        self.items = Items()
        self.leaves = Leaves(text, lattice, self.rules, syntax)
        self.scorer = Scorer(self.leaves, self.items, syntax["syntax"])
        self.chart = Chart(self.scorer, beams.phrase)
        self.clauses = Clauses(text, lattice)
        self.node_at = ints(MAX_UNITS + 1)
        self.root, self.score = NONE, 0

        # The items that each finished clause hands on.
        self.pieces = 0
        self.first_handed = ints(MAX_NODES + 1)
        self.handed = ints(MAX_NODES * (self.rules.symbols + 1))

        self.words = 0
        self.word_token = ints(MAX_UNITS)
        self.pending = ints(MAX_UNITS + 1)

    def begin(self) -> None:
        """Take in a new lattice. It can then be narrowed, and parses of it compared."""
        self.leaves.begin()
        self.scorer.forget()

    def parse(self) -> None:
        """Set `root` and `score`, and the words to the root's leaves."""
        while True:
            self.items.clear()
            with cython.nogil:
                self.run()
            if not self.make_room():
                return

    def make_room(self) -> bool:
        """Say whether the last run needed more, and so must be repeated."""
        if not self.items.overflowed:
            return False
        self.items.allocate(2 * self.items.capacity)
        return True

    def run(self) -> None:
        self.clauses.run()
        size = self.lattice.size
        if self.goal() == self.sentence_goal:
            self.root = self.parse_stretch(0, size)
        else:
            self.pieces = start = 0
            while start < size and not self.items.overflowed:
                if self.pieces == MAX_NODES - 1:
                    self.hand_on(self.join(), True)
                end = self.clauses.next_cut(start)
                self.hand_on(self.parse_stretch(start, end), False)
                start = end
            self.root = self.join()
        self.read_leaves(self.root)

    def goal(self) -> int:
        whole = self.clauses.next_cut(0) == self.lattice.size
        return self.sentence_goal if whole else self.clause_goal

    def parse_stretch(self, start: int, end: int) -> int:
        mark, goal = self.items.size, self.goal()
        if self.fill(start, end, KEPT):
            tree = self.choose(goal)
            if self.items.symbol[tree] == goal or not self.has_postponed(start, end):
                return tree
        self.items.size = mark
        self.fill(start, end, POSTPONED)
        return self.choose(goal)

    def has_postponed(self, start: int, end: int) -> bool:
        for position in range(start, end):
            edge = self.lattice.first[position]
            while edge != NONE:
                if self.lattice.status[edge] == POSTPONED and self.admits(edge, POSTPONED, end):
                    return True
                edge = self.lattice.next[edge]
        return False

    def admits(self, edge: int, status: int, end: int) -> bool:
        """The tagger passes over words that trail too far for any tree to save them."""
        return (
            self.lattice.status[edge] <= status
            and self.lattice.end[edge] <= end
            and self.lattice.end_token[edge] > 0
            and self.lattice.backward[self.lattice.end[edge]] != IMPOSSIBLE
        )

    def fill(self, start: int, end: int, admitted: int) -> bool:
        """Fill a chart from the words of status `admitted` or better, if they hold a path."""
        for position in range(start, end + 1):
            self.node_at[position] = NONE
        self.node_at[start] = nodes = 0
        for position in range(start, end + 1):
            if self.node_at[position] != NONE:
                self.node_at[position] = nodes
                nodes += 1
                edge = self.lattice.first[position]
                while edge != NONE:
                    if self.admits(edge, admitted, end):
                        self.node_at[self.lattice.end[edge]] = 0
                    edge = self.lattice.next[edge]
        if self.node_at[end] == NONE:
            return False

        self.chart.begin(nodes)
        for position in range(start, end):
            edge = NONE if self.node_at[position] == NONE else self.lattice.first[position]
            while edge != NONE:
                if self.admits(edge, admitted, end):
                    self.seed_word(edge)
                edge = self.lattice.next[edge]
        self.chart.fill()
        return True

    def seed_word(self, edge: int) -> None:
        start, end = self.node_at[self.lattice.start[edge]], self.node_at[self.lattice.end[edge]]
        for token in range(self.lattice.first_token[edge], self.lattice.end_token[edge]):
            self.leaves.describe(token)
            score, classes = self.token_score(token), self.scorer.of(token, CLASS_SET)
            for i in range(self.rules.first_class[classes], self.rules.first_class[classes + 1]):
                symbol = self.rules.classes[i]
                leaf = self.items.add_leaf(symbol, score + self.scorer.leaf(token, symbol), token)
                self.chart.seed(start, end, leaf)

    def token_score(self, token: int) -> int:
        """The token's weight, shifted so that the lattice's best path scores zero."""
        edge = self.lattice.token_edge[token]
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        shift = self.lattice.backward[end] - self.lattice.backward[start]
        weight = self.lattice.weight[edge] + self.lattice.token_weight[token]
        return weight + shift + self.scorer.word(token)

    def choose(self, goal: int) -> int:
        """The complete parse, unless pieces do better by more than the margin."""
        complete, partial = self.chart.spanning(goal), self.chart.assemble(self.penalty)
        self.score = self.chart.assembled - self.margin
        if complete == NONE or self.items.score[complete] < self.score:
            return partial
        self.score = self.items.score[complete]
        return complete

    def word_ends(self, tree: int) -> int:
        """A bit for each node of the current chart at which one of the tree's words ends."""
        self.read_leaves(tree)
        bits, one = 0, 1
        for word in range(self.words):
            edge = self.lattice.token_edge[self.word_token[word]]
            bits |= one << self.node_at[self.lattice.end[edge]]
        return bits

    def hand_on(self, winner: int, joined: bool) -> None:
        """Make a piece of the winner and of the items that span the same words."""
        count = self.first_handed[self.pieces]
        self.handed[count] = winner
        count += 1
        whole = self.chart.nodes - 1
        ends = 0 if joined else self.word_ends(winner)
        for i in range(self.chart.cell_start[whole], self.chart.cell_end[whole]):
            item = self.items.members[i]
            if item != winner and (joined or self.word_ends(item) == ends):
                self.handed[count] = item
                count += 1
        self.pieces += 1
        self.first_handed[self.pieces] = count

    def join(self) -> int:
        self.chart.begin(self.pieces + 1)
        for piece in range(self.pieces):
            for i in range(self.first_handed[piece], self.first_handed[piece + 1]):
                self.chart.seed(piece, piece + 1, self.handed[i])
        self.chart.fill()
        self.pieces = 0
        complete = self.chart.spanning(self.sentence_goal)
        if complete == NONE:
            return self.choose(self.sentence_goal)
        self.score = self.items.score[complete]
        return complete

    def is_complete(self) -> bool:
        return self.items.symbol[self.root] == self.sentence_goal

    def read_leaves(self, tree: int) -> None:
        self.words = 0
        self.pending[0] = tree
        depth = 0 if self.items.overflowed else 1
        while depth:
            depth -= 1
            item = self.pending[depth]
            while self.items.step[item] != LEAF:
                if self.items.right[item] != NONE:
                    self.pending[depth] = self.items.right[item]
                    depth += 1
                item = self.items.left[item]
            self.word_token[self.words] = self.items.head[item]
            self.words += 1

    def take_best_path(self) -> None:
        """Set the words without parsing."""
        self.words = 0
        edge = self.lattice.best_after[0]
        while edge != NONE:
            self.word_token[self.words] = self.lattice.first_token[edge]
            self.words += 1
            edge = self.lattice.best_after[self.lattice.end[edge]]

    def derivation(self) -> list[int]:
        """The steps that built the root, children before parents; LEAF stands for the next word."""
        steps, items = [], [self.root]
        while items:
            item = items.pop()
            steps.append(self.items.step[item])
            if self.items.step[item] != LEAF:
                items.append(self.items.left[item])
                if self.items.right[item] != NONE:
                    items.append(self.items.right[item])
        steps.reverse()
        return steps
