"""Parse a lattice: a stretch in a chart of its own, and several stretches in one more.

The pipeline has two parsers. One chooses among words, a clause at a time. The other builds the
final tree over those words, with the loose rules too, and with a guide if the model has one; it
divides only a sentence that is too long for one chart. A stretch hands on every phrase that covers
its words, so the joining chart still decides what the stretch is.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import cython

from analyzer._base.arrays import ints
from analyzer._base.characters import PAUSE
from analyzer._base.hashing import mix
from analyzer._base.numbers import IMPOSSIBLE, NAT, NONE
from analyzer._lattice.fates import DROPPED, KEPT, POSTPONED, SUPERSEDED
from analyzer._lattice.given import GivenWords
from analyzer._lattice.lattice import Lattice
from analyzer._parser.beams import ChartBeams
from analyzer._parser.chart import Chart
from analyzer._parser.clauses import MAX_NODES, Clauses
from analyzer._parser.guide import Guide
from analyzer._parser.items import JOIN, LEAF, Items
from analyzer._parser.leaves import ENDS_AT, LEAF_SIZE, STARTS_AT, TERMINALS, WORD_NUMBER, Leaves
from analyzer._parser.scorer import Scorer
from analyzer._parser.steps import Steps
from analyzer._text.text import MAX_UNITS, Text

if TYPE_CHECKING:
    from analyzer._lexicon.tags import TagSet
    from analyzer._parser.grammar.compiled import Grammar


MAX_SHARED = 4  # phrases, up to the subject, that a clause may share with the next


class Parser:
    def __init__(
        self,
        text: Text,
        lattice: Lattice,
        grammar: Grammar,
        syntax: Mapping[str, Sequence[int]],
        tags: TagSet,
        beams: ChartBeams,
        is_final: bool = False,
        guide: Guide | None = None,
        span_beam: int = 0,
    ) -> None:
        self.is_final, self.is_guided = is_final, guide is not None
        self.lattice, self.steps = lattice, Steps(grammar.tables, syntax, is_final)
        self.nominal_tags, self.modifying_tags = tags.mask(tags.nominal), tags.mask(tags.modifying)
        self.sentence_goal, self.clause_goal = grammar.goals
        self.margin, self.penalty = beams.partial_margin, beams.seam_penalty
        self.cohesion = beams.cohesion if self.is_guided else 0
        self.items = Items()
        self.leaves = Leaves(text, lattice, self.steps, syntax)
        self.scorer = Scorer(self.leaves, self.items, syntax["syntax"], guide)
        # The guide knows nothing of a rule that was added since training, and must not block it.
        self.has_new_rules = self.is_guided and 0 in self.steps.step_slot
        self.chart = Chart(self.scorer, beams, span_beam * (8 if self.has_new_rules else 1))
        self.clauses = Clauses(text, lattice, self.is_guided)
        self.node_at = ints(MAX_UNITS + 1)
        self.root, self.score = NONE, 0
        self.barred_start = self.barred_end = NONE
        self.kept_start = self.kept_end = 0  # units that the caller wants as a phrase

        # The items that each finished clause hands on.
        self.pieces = self.handed = 0
        self.handed_item = ints(2 * MAX_NODES * (self.steps.symbols + 1))
        self.handed_start = ints(len(self.handed_item))
        self.handed_end = ints(len(self.handed_item))
        self.spine = ints(MAX_SHARED + 1)

        self.words = 0
        self.word_token = ints(MAX_UNITS)
        self.pending = ints(MAX_UNITS + 1)

    def begin(self) -> None:
        """Take in a new lattice."""
        if self.is_guided:
            self.scorer.guide.read()
        self.leaves.begin()
        self.scorer.forget()
        self.items.clear()
        self.barred_start = self.barred_end = NONE

    def part_compounds(self, given: GivenWords) -> None:
        """Where two words are parted and the second is a noun, the first may not modify it."""
        for word in range(given.count - 1):
            start = given.end[word - 1] if word else 0
            middle, end = given.end[word], given.end[word + 1]
            second = self.lattice.best_tag(self.lattice.find(middle, end))
            if given.is_parted[word] and self.nominal_tags >> second & 1:
                self.barred_start, self.barred_end = start, end
                tags = self.nominal_tags | self.modifying_tags
                self.lattice.charge_tags(self.lattice.find(start, middle), tags, 100 * NAT)

    def make_room(self) -> bool:
        """Say whether the last run needed more, and so must be repeated."""
        if not self.items.overflowed:
            return False
        self.items.allocate(2 * self.items.capacity)
        return True

    def run(self) -> None:
        """Set `root` and `score`, and the words to the root's leaves."""
        self.clauses.run(True)
        size = self.lattice.size
        if self.goal() == self.sentence_goal:
            self.root = self.settle_stretch(0, size)
        else:
            self.pieces = self.handed = start = 0
            while start < size and not self.items.overflowed:
                # When the chart is nearly full, join what there is, if possible before a pause.
                spare = self.clauses.most_nodes - self.pieces - MAX_SHARED - 1
                if spare <= (8 if self.leaves.text.kind[start] == PAUSE else 0):
                    self.hand_on(self.join(), True, False)
                end = self.clauses.next_cut(start)
                winner = self.settle_stretch(start, end)
                continues = end < size and self.leaves.text.kind[end] == PAUSE
                self.hand_on(winner, False, continues and not self.items.overflowed)
                start = end
            self.root = self.join()
        self.read_leaves(self.root)

    def goal(self) -> int:
        whole = self.clauses.next_cut(0) == self.lattice.size
        return self.sentence_goal if whole else self.clause_goal

    def settle_stretch(self, start: int, end: int) -> int:
        mark = self.items.size
        tree = self.parse_stretch(start, end)
        if not self.is_final and self.regroup(tree):
            self.items.size = mark
            tree = self.parse_stretch(start, end)
        return tree

    def regroup(self, tree: int) -> bool:
        """Drop the parts of a derived word that were spared for a rival, if no rival has won."""
        self.read_leaves(tree)
        dropped = False
        for word in range(self.words):
            edge = self.lattice.token_edge[self.word_token[word]]
            whole = self.lattice.spared_from[edge]
            if whole == NONE or self.lattice.status[whole] != KEPT:
                continue
            first = last = word
            while first > 0 and self.word_start(first) > self.lattice.start[whole]:
                first -= 1
            while last + 1 < self.words and self.word_start(last + 1) < self.lattice.end[whole]:
                last += 1
            final = self.lattice.token_edge[self.word_token[last]]
            from_start = self.word_start(first) == self.lattice.start[whole]
            if from_start and self.lattice.end[final] == self.lattice.end[whole]:
                self.drop_spared(whole)
                dropped = True
        return dropped

    def drop_spared(self, whole: int) -> None:
        for position in range(self.lattice.start[whole], self.lattice.end[whole]):
            edge = self.lattice.first[position]
            while edge != NONE:
                if self.lattice.spared_from[edge] == whole:
                    self.lattice.mark(edge, DROPPED, SUPERSEDED, whole)
                edge = self.lattice.next[edge]

    def word_start(self, word: int) -> int:
        return self.lattice.start[self.lattice.token_edge[self.word_token[word]]]

    def parse_stretch(self, start: int, end: int) -> int:
        mark, goal = self.items.size, self.goal()
        if end - start > 1 and self.fill(start, end, KEPT, True):
            tree = self.choose(goal)
            if self.items.symbol[tree] == goal:
                return tree
        # Now with postponed words and spare tags. The fallback may need phrases that fit nowhere.
        self.items.size = mark
        self.fill(start, end, POSTPONED, False)
        return self.choose(goal)

    def admits(self, edge: int, status: int, end: int) -> bool:
        """The tagger passes over words that trail too far for any tree to save them."""
        return (
            self.lattice.status[edge] <= status
            and self.lattice.end[edge] <= end
            and self.lattice.end_token[edge] > 0
            and self.lattice.backward[self.lattice.end[edge]] != IMPOSSIBLE
        )

    def fill(self, start: int, end: int, admitted: int, strict: bool) -> bool:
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
                        if cython.compiled:
                            self.leaves.anticipate(self.lattice.first_token[edge])
                    edge = self.lattice.next[edge]
        if self.node_at[end] == NONE:
            return False

        self.chart.begin(nodes, strict)
        if start <= self.barred_start and self.barred_end <= end:
            self.chart.barred_from = self.node_at[self.barred_start]
            self.chart.barred_to = self.node_at[self.barred_end]
        if start <= self.kept_start < self.kept_end <= end:
            self.chart.kept_from = self.node_at[self.kept_start]
            self.chart.kept_to = self.node_at[self.kept_end]
        for position in range(start, end):
            edge = NONE if self.node_at[position] == NONE else self.lattice.first[position]
            while edge != NONE:
                if self.admits(edge, admitted, end):
                    self.seed_word(edge, strict)
                edge = self.lattice.next[edge]
        self.chart.fill()
        return True

    def seed_word(self, edge: int, strict: bool) -> None:
        start, end = self.node_at[self.lattice.start[edge]], self.node_at[self.lattice.end[edge]]
        last, best = self.lattice.end_token[edge], IMPOSSIBLE
        if self.is_final or not strict:
            last = self.lattice.end_spare[edge]
        for token in range(self.lattice.first_token[edge], last):
            self.leaves.describe(token)
            if self.is_guided:
                number = self.scorer.guide.word_at[self.lattice.start[edge]]
                self.leaves.fields[token * LEAF_SIZE + WORD_NUMBER] = number
            score, classes = self.token_score(token), self.scorer.of(token, TERMINALS)
            best = max(best, score)
            if self.is_guided and strict and score < best - self.chart.beam:
                continue  # it waits for the second try
            for i in range(self.steps.first_class[classes], self.steps.first_class[classes + 1]):
                symbol = self.steps.classes[i]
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
        """The complete parse, unless it is strained and pieces do much better."""
        complete = self.chart.spanning(goal)
        if complete != NONE and not self.is_guided and self.is_on_best_path(complete):
            self.score = self.items.score[complete]
            return complete
        partial = self.chart.assemble(self.penalty, NONE)
        self.score = self.chart.assembled - self.margin
        if complete == NONE:
            return self.in_few_pieces(partial, False)
        score, in_one_piece = self.chart.whole_merit(complete), self.items.step[partial] != JOIN
        if score < self.score and not (
            (in_one_piece and self.edges_of(partial) == self.edges_of(complete))
            or (self.has_new_rules and self.uses_new_rule(complete))
        ):
            return self.in_few_pieces(partial, True)
        self.score = score
        return complete

    def in_few_pieces(self, partial: int, by_choice: bool) -> int:
        """A fault makes the guide doubt its neighbours too, so the best pieces are crumbs."""
        if not self.cohesion or self.chart.nodes < 3:
            return partial
        cut = self.chart.worst_seam() if by_choice else NONE
        rest = partial = self.chart.assemble(self.penalty + self.cohesion, cut)
        self.score = self.chart.assembled - self.margin
        while self.items.step[rest] == JOIN and not self.items.overflowed:
            self.score, rest = self.score + self.cohesion, self.items.right[rest]
        return partial

    def uses_new_rule(self, item: int) -> bool:
        if item == NONE or self.items.step[item] < 0:
            return False
        if not self.steps.step_slot[self.items.step[item]]:
            return True
        return self.uses_new_rule(self.items.left[item]) or self.uses_new_rule(
            self.items.right[item]
        )

    def is_on_best_path(self, tree: int) -> bool:
        self.read_leaves(tree)
        for word in range(self.words):
            token = self.word_token[word]
            if (
                self.lattice.gap[self.lattice.token_edge[token]]
                or self.lattice.token_weight[token] < 0
            ):
                return False
        return True

    def edges_of(self, tree: int) -> int:
        """A hash of the tree's words."""
        self.read_leaves(tree)
        key = 0
        for word in range(self.words):
            key = mix(key, self.lattice.token_edge[self.word_token[word]])
        return key

    def hand_on(self, winner: int, joined: bool, continues: bool) -> None:
        """Make a piece of the winner, or several if the next clause may share its subject."""
        first, shared = self.pieces, self.shared_phrases(winner) if continues else 0
        for i in range(shared):
            start = self.scorer.of(self.items.first[self.spine[i]], STARTS_AT)
            end = self.scorer.of(self.items.last[self.spine[i]], ENDS_AT)
            cell = self.node_at[start] * self.chart.nodes + self.node_at[end]
            self.hand_on_cell(self.spine[i], cell, first + i, first + i + 1, False)
        self.pieces += max(shared, 1)
        self.hand_on_cell(winner, self.chart.nodes - 1, first, self.pieces, joined)

    def shared_phrases(self, item: int) -> int:
        """Put in `spine` the phrases up to the subject, and then the predicate; count them."""
        count = 0
        while self.items.step[item] >= 0 and count < MAX_SHARED:
            step = self.items.step[item]
            if self.items.right[item] == NONE:
                item = self.items.left[item]
                continue
            if not self.steps.head_side[step]:
                break
            self.spine[count], item = self.items.left[item], self.items.right[item]
            count += 1
            if self.steps.shares[step]:
                self.spine[count] = item
                return count + 1
        return 0

    def hand_on_cell(self, model: int, cell: int, start: int, end: int, joined: bool) -> None:
        """Hand on `model`, and the cell's other items that have the same words."""
        self.hand_on_item(model, start, end)
        edges = 0 if joined else self.edges_of(model)
        for i in range(self.chart.cell_start[cell], self.chart.cell_end[cell]):
            item = self.items.members[i]
            if item != model and (joined or self.edges_of(item) == edges):
                self.hand_on_item(item, start, end)

    def hand_on_item(self, item: int, start: int, end: int) -> None:
        self.handed_item[self.handed] = item
        self.handed_start[self.handed], self.handed_end[self.handed] = start, end
        self.handed += 1

    def join(self) -> int:
        self.chart.begin(self.pieces + 1, False)
        for i in range(self.handed):
            self.chart.seed(self.handed_start[i], self.handed_end[i], self.handed_item[i])
        self.chart.fill()
        self.pieces = self.handed = 0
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

    def derivation(self, tree: int = NONE) -> list[int]:
        """The steps that built the tree or the root, children first; LEAF is the next word."""
        steps, items = [], [self.root if tree == NONE else tree]
        while items:
            item = items.pop()
            steps.append(self.items.step[item])
            if self.items.step[item] != LEAF:
                items.append(self.items.left[item])
                if self.items.right[item] != NONE:
                    items.append(self.items.right[item])
        steps.reverse()
        return steps
