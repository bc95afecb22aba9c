"""Parse a lattice: each clause in a chart of its own, then the clauses in one more.

A clause settles its own words. It then hands on every phrase that covers those words, so the
joining chart still decides what the clause is.
"""

from __future__ import annotations

import cython

from analyzer._engine.arrays import ints
from analyzer._engine.chart import Chart
from analyzer._engine.clauses import Clauses
from analyzer._engine.lattice import Lattice
from analyzer._engine.rules import Rules
from analyzer._engine.text import Text

if not cython.compiled:
    from analyzer._engine.codes import (
        KEPT,
        LEAF,
        MAX_NODES,
        MAX_UNITS,
        NONE,
        POSTPONED,
    )


class Parser:
    def __init__(
        self,
        text: Text,
        lattice: Lattice,
        rules: Rules,
        goals: tuple[int, int],
        margin: int,
        penalty: int,
    ) -> None:
        self.lattice, self.rules = lattice, rules
        self.sentence_goal, self.clause_goal = goals
        self.margin, self.penalty = margin, penalty
        self.chart = Chart(rules)
        self.clauses = Clauses(text, lattice)
        self.node_at = ints(MAX_UNITS + 1)
        self.root = NONE

        # The items that each finished clause hands on.
        self.pieces = 0
        self.first_handed = ints(MAX_NODES + 1)
        self.handed = ints(MAX_NODES * (rules.symbols + 1))

        self.words = 0
        self.word_token = ints(MAX_UNITS)
        self.pending = ints(MAX_UNITS + 1)

    def parse(self) -> None:
        """Set `root`, and the words to its leaves."""
        while True:
            with cython.nogil:
                self.run()
            if not self.chart.overflowed:
                return
            self.chart.allocate(2 * self.chart.capacity)

    def run(self) -> None:
        self.chart.clear()
        self.clauses.run()
        size = self.lattice.size
        if self.clauses.next_cut(0) == size:
            self.root = self.parse_stretch(0, size, self.sentence_goal)
        else:
            self.pieces = start = 0
            while start < size and not self.chart.overflowed:
                if self.pieces == MAX_NODES - 1:
                    self.hand_on(self.join(), True)
                end = self.clauses.next_cut(start)
                self.hand_on(self.parse_stretch(start, end, self.clause_goal), False)
                start = end
            self.root = self.join()
        self.read_leaves(self.root)

    def parse_stretch(self, start: int, end: int, goal: int) -> int:
        mark = self.chart.items
        if self.fill(start, end, KEPT):
            tree = self.choose(goal)
            if self.chart.symbol[tree] == goal or not self.has_postponed(start, end):
                return tree
        self.chart.items = mark
        self.fill(start, end, POSTPONED)
        return self.choose(goal)

    def has_postponed(self, start: int, end: int) -> bool:
        for position in range(start, end):
            edge = self.lattice.first[position]
            while edge != NONE:
                if self.lattice.status[edge] == POSTPONED:
                    return True
                edge = self.lattice.next[edge]
        return False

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
                    if self.lattice.status[edge] <= admitted and self.lattice.end[edge] <= end:
                        self.node_at[self.lattice.end[edge]] = 0
                    edge = self.lattice.next[edge]
        if self.node_at[end] == NONE:
            return False

        self.chart.begin(nodes)
        for position in range(start, end):
            edge = NONE if self.node_at[position] == NONE else self.lattice.first[position]
            while edge != NONE:
                if self.lattice.status[edge] <= admitted and self.lattice.end[edge] <= end:
                    self.seed_word(edge)
                edge = self.lattice.next[edge]
        self.chart.fill()
        return True

    def seed_word(self, edge: int) -> None:
        start, end = self.node_at[self.lattice.start[edge]], self.node_at[self.lattice.end[edge]]
        for token in range(self.lattice.first_token[edge], self.lattice.end_token[edge]):
            score = self.token_score(token)
            classes = self.rules.class_set(self.lattice.key[edge], self.lattice.token_tag[token])
            for i in range(self.rules.first_class[classes], self.rules.first_class[classes + 1]):
                leaf = self.chart.add(self.rules.classes[i], score, LEAF, token, NONE)
                self.chart.seed(start, end, leaf)

    def token_score(self, token: int) -> int:
        """The token's weight, shifted so that the lattice's best path scores zero."""
        edge = self.lattice.token_edge[token]
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        shift = self.lattice.backward[end] - self.lattice.backward[start]
        return self.lattice.weight[edge] + self.lattice.token_weight[token] + shift

    def choose(self, goal: int) -> int:
        """The complete parse, unless it takes implausible words and tags to make one."""
        complete = self.chart.spanning(goal)
        if complete != NONE:
            self.read_leaves(complete)
            score = 0
            for word in range(self.words):
                score += self.token_score(self.word_token[word])
            if score >= -self.margin:
                return complete
        return self.chart.assemble(self.penalty)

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
        for item in range(self.chart.cell_start[whole], self.chart.cell_end[whole]):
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
        return self.chart.assemble(self.penalty) if complete == NONE else complete

    def read_leaves(self, tree: int) -> None:
        self.words = 0
        self.pending[0] = tree
        depth = 0 if self.chart.overflowed else 1
        while depth:
            depth -= 1
            item = self.pending[depth]
            while self.chart.step[item] != LEAF:
                if self.chart.right[item] != NONE:
                    self.pending[depth] = self.chart.right[item]
                    depth += 1
                item = self.chart.left[item]
            self.word_token[self.words] = self.chart.left[item]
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
            steps.append(self.chart.step[item])
            if self.chart.step[item] != LEAF:
                items.append(self.chart.left[item])
                if self.chart.right[item] != NONE:
                    items.append(self.chart.right[item])
        steps.reverse()
        return steps
