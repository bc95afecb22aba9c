"""Learn the weights of the parser that chooses the words, with the tree latent.

Each step sets two parses against each other: one pushed toward the right answer, and a rival
pushed away from it. The step's size is the chance that the rival, with its head start, wins.
"""

from __future__ import annotations

from collections.abc import Sequence

import cython

from analyzer._base.arrays import ints, longs
from analyzer._base.numbers import IMPOSSIBLE, NAT, NONE
from analyzer._lattice.fates import DROPPED, KEPT, POSTPONED
from analyzer._lattice.given import GivenWords
from analyzer._lattice.lattice import MAX_EDGES, MAX_TOKENS, Lattice
from analyzer._morphology.forms import Forms
from analyzer._morphology.patterns import MAX_PARTS
from analyzer._parser.items import JOIN, LEAF, Items
from analyzer._parser.parser import Parser
from analyzer._parser.scorer import RIGHT_ARC, Scorer
from analyzer._pipeline import TO_LATTICE, Pipeline
from analyzer._text.text import MAX_UNITS
from analyzer._train.learners.averaged import AveragedWeights
from analyzer._train.learners.updater import Updater

if not cython.compiled:
    from math import exp


class SyntaxLearner:
    def __init__(
        self, pipeline: Pipeline, weights: AveragedWeights, costs: Sequence[float]
    ) -> None:
        """`costs` are in nats: of a wrong boundary, tag and arc, and then the temperature."""
        self.pipeline, self.weights = pipeline, weights
        self.updater = Updater(weights)
        self.lattice: Lattice = pipeline.lattice
        self.forms: Forms = pipeline.forms
        self.parser: Parser = pipeline.parser
        self.items: Items = self.parser.items
        self.scorer: Scorer = self.parser.scorer
        self.items.allocate(1 << 18)
        self.boundary_cost, self.tag_cost = int(costs[0] * NAT), int(costs[1] * NAT)
        self.arc_cost, self.temperature = int(costs[2] * NAT / 4), costs[3] * NAT

        self.gold_end = ints(MAX_UNITS + 1)
        self.gold_tags = longs(MAX_UNITS + 1)
        self.boundaries = ints(MAX_UNITS + 1)  # how many right ones lie at or before a position
        self.cost = ints(MAX_TOKENS)
        self.least = ints(MAX_EDGES)  # the least cost of the edge's tokens
        self.status = ints(MAX_EDGES)
        self.forward = ints(MAX_UNITS + 1)
        self.backward = ints(MAX_UNITS + 1)

    def learn_words(self, ends: Sequence[int], tags: Sequence[int]) -> None:
        """Learn from the loaded text, given its words and for each a mask of right tags."""
        self.set_gold(ends, tags)
        self.pipeline.run(TO_LATTICE)
        self.parser.begin()
        with cython.nogil:
            self.price_tokens()
            self.learn_stretches()

    def learn_arcs(
        self,
        ends: Sequence[int],
        tags: Sequence[int],
        heads: Sequence[int],
        relations: Sequence[int],
        derive: bool,
    ) -> None:
        """The same, given also each word's head and the slot of its relation."""
        self.set_gold(ends, tags)
        self.pipeline.run(TO_LATTICE, GivenWords(ends, derive))
        self.parser.begin()
        self.price_tokens()
        starts = [0, *ends]
        for token in range(self.lattice.tokens):
            edge = self.lattice.token_edge[token]
            first = self.boundaries[self.lattice.start[edge]]
            last = self.boundaries[self.lattice.end[edge]]
            exits = 0
            for word in range(first, last):
                if not first <= heads[word] < last:
                    exits += 1
                    self.scorer.gold_head[token] = NONE if heads[word] < 0 else starts[heads[word]]
                    self.scorer.gold_relation[token] = relations[word]
            # A derived word has the merit of the arcs inside it, if they make one phrase.
            self.cost[token] -= RIGHT_ARC * self.arc_cost * (last - first - 1) if exits == 1 else 0
        with cython.nogil:
            self.learn_tree()

    def set_gold(self, ends: Sequence[int], tags: Sequence[int]) -> None:
        start = 0
        for word in range(len(ends)):
            end = ends[word]
            for position in range(start, end):
                self.gold_end[position], self.boundaries[position] = NONE, word
            self.gold_end[start], self.gold_tags[start] = end, tags[word]
            start = end
        self.gold_end[start], self.boundaries[start] = start, len(ends)

    def price_tokens(self) -> None:
        for edge in range(self.lattice.edges):
            start, end = self.lattice.start[edge], self.lattice.end[edge]
            self.least[edge] = -IMPOSSIBLE
            for token in range(self.lattice.first_token[edge], self.lattice.end_spare[edge]):
                if self.lattice.form[edge] == NONE:
                    cost = self.word_cost(start, end, self.lattice.token_tag[token])
                else:
                    cost = self.form_cost(self.lattice.form[edge])
                # The corpus is silent on grouping, so there the pre-grammar's choice is right.
                self.cost[token] = cost + self.lattice.outgrouped[edge] * (self.tag_cost >> 2)
                self.least[edge] = min(self.least[edge], self.cost[token])

    def word_cost(self, start: int, end: int, tag: int) -> int:
        if self.gold_end[start] == end:
            return 0 if tag == NONE or self.gold_tags[start] >> tag & 1 else self.tag_cost
        halves = 2 * (self.boundaries[end - 1] - self.boundaries[start])
        halves += (self.gold_end[start] == NONE) + (self.gold_end[end] == NONE)
        return halves * self.boundary_cost >> 1

    def form_cost(self, form: int) -> int:
        if self.forms.edge[form] != NONE or not self.forms.count[form]:
            return self.word_cost(
                self.forms.start[form], self.forms.end[form], self.forms.tag[form]
            )
        cost = 0
        for i in range(self.forms.count[form]):
            cost += self.form_cost(self.forms.parts[form * MAX_PARTS + i])
        return cost

    def tilt(self, start: int, end: int, factor: int) -> None:
        for position in range(start, end):
            edge = self.lattice.first[position]
            while edge != NONE:
                for token in range(self.lattice.first_token[edge], self.lattice.end_spare[edge]):
                    self.lattice.token_weight[token] += factor * self.cost[token]
                edge = self.lattice.next[edge]

    def tree_cost(self, tree: int) -> int:
        self.parser.read_leaves(tree)
        cost = 0
        for word in range(self.parser.words):
            cost += self.cost[self.parser.word_token[word]]
        return cost

    def learn_stretches(self) -> None:
        self.parser.clauses.run(True)
        start = 0
        while start < self.lattice.size:
            end = self.parser.clauses.next_cut(start)
            if end - start > 1:
                self.learn_stretch(start, end)
            start = end

    def learn_stretch(self, start: int, end: int) -> None:
        self.items.clear()
        self.tilt(start, end, 1)
        rival = self.parser.parse_stretch(start, end)
        lead, rival_cost = self.parser.score, self.tree_cost(rival)
        self.tilt(start, end, -1)
        if rival_cost <= self.least_cost(start, end):
            return
        self.narrow(start, end, False)
        self.tilt(start, end, -4)
        gold = self.parser.parse_stretch(start, end)
        gold_cost = self.tree_cost(gold)
        self.tilt(start, end, 4)
        self.narrow(start, end, True)
        if gold_cost < rival_cost:
            self.prefer(gold, rival, self.parser.goal(), lead - self.parser.score - 5 * gold_cost)

    def least_cost(self, start: int, end: int) -> int:
        for position in range(start, end + 1):
            self.forward[position] = self.backward[position] = -IMPOSSIBLE
        self.forward[start] = self.backward[end] = 0
        for position in range(start, end):
            edge = self.lattice.first[position]
            while edge != NONE:
                if self.parser.admits(edge, POSTPONED, end):
                    to, cost = self.lattice.end[edge], self.forward[position] + self.least[edge]
                    self.forward[to] = min(self.forward[to], cost)
                edge = self.lattice.next[edge]
        for position in range(end - 1, start - 1, -1):
            edge = self.lattice.first[position]
            while edge != NONE:
                if self.parser.admits(edge, POSTPONED, end):
                    cost = self.least[edge] + self.backward[self.lattice.end[edge]]
                    self.backward[position] = min(self.backward[position], cost)
                edge = self.lattice.next[edge]
        return self.forward[end]

    def narrow(self, start: int, end: int, restore: bool) -> None:
        """Leave only the paths of least cost, or undo that."""
        for position in range(start, end):
            edge = self.lattice.first[position]
            while edge != NONE:
                if restore:
                    self.lattice.status[edge] = self.status[edge]
                else:
                    self.status[edge], to = self.lattice.status[edge], self.lattice.end[edge]
                    cheapest = self.parser.admits(edge, POSTPONED, end) and (
                        self.forward[position] + self.least[edge] + self.backward[to]
                        == self.forward[end]
                    )
                    self.lattice.status[edge] = KEPT if cheapest else DROPPED
                edge = self.lattice.next[edge]

    def learn_tree(self) -> None:
        self.items.clear()
        rival = self.parse_tilted(-self.arc_cost, 1)
        lead = self.parser.score
        rival_merit = self.arc_cost * self.merit(rival) - self.tree_cost(rival)
        gold = self.parse_tilted(4 * self.arc_cost, -4)
        gold_merit = self.arc_cost * self.merit(gold) - self.tree_cost(gold)
        if gold_merit > rival_merit:
            lead += 5 * gold_merit - self.parser.score
            self.prefer(gold, rival, self.parser.sentence_goal, lead)

    def parse_tilted(self, arc_bonus: int, factor: int) -> int:
        self.scorer.arc_bonus = arc_bonus
        self.scorer.forget()
        self.tilt(0, self.lattice.size, factor)
        self.parser.run()
        self.tilt(0, self.lattice.size, -factor)
        self.scorer.arc_bonus = 0
        return self.parser.root

    def merit(self, item: int) -> int:
        step, left, right = self.items.step[item], self.items.left[item], self.items.right[item]
        if step == LEAF or self.items.overflowed:
            return 0
        if right == NONE:
            return self.merit(left)
        merit = self.merit(left) + self.merit(right)
        if step != JOIN:
            head, other = (right, left) if self.scorer.steps.head_side[step] else (left, right)
            relation = self.scorer.steps.relation_slot[step]
            merit += self.scorer.arc_merit(self.items.head[head], self.items.head[other], relation)
        return merit

    def prefer(self, gold: int, rival: int, goal: int, lead: int) -> None:
        if self.items.overflowed:
            return
        self.updater.note(self.scorer, gold, 1, goal)
        self.updater.note(self.scorer, rival, -1, goal)
        self.weights.step(1 / (1 + exp(min(30.0, -lead / self.temperature))))
        self.scorer.forget()
