"""Learn the final parser's weights from dependency trees, with the phrases latent.

Each step sets the best tree that keeps to the right arcs against a rival with a head start for
each wrong one. The step's size is the chance that the rival wins.
"""

from __future__ import annotations

from collections.abc import Sequence

import cython

from analyzer._base.arrays import ints
from analyzer._base.numbers import NAT, NONE
from analyzer._lattice.lattice import MAX_TOKENS, Lattice
from analyzer._parser.guide import Guide
from analyzer._parser.items import JOIN, LEAF, Items
from analyzer._parser.leaves import WORD_NUMBER
from analyzer._parser.parser import Parser
from analyzer._parser.scorer import Scorer
from analyzer._pipeline import Pipeline
from analyzer._train.learners.updater import Updater

if not cython.compiled:
    from math import exp

INSISTENCE = 7 * NAT  # the bonus of a right arc, in the search for the right tree


class TreeLearner:
    def __init__(self, pipeline: Pipeline, updater: Updater, costs: Sequence[float]) -> None:
        """`costs` are in nats: of a wrong tag, arc and relation, and then the temperature."""
        self.pipeline, self.updater = pipeline, updater
        self.lattice: Lattice = pipeline.lattice
        self.parser: Parser = pipeline.tree_parser
        self.items: Items = self.parser.items
        self.scorer: Scorer = self.parser.scorer
        self.guide: Guide = self.scorer.guide
        self.items.allocate(1 << 19)
        self.tag_cost, self.arc_cost = int(costs[0] * NAT), int(costs[1] * NAT)
        self.relation_cost, self.temperature = int(costs[2] * NAT), costs[3] * NAT
        self.tag_costs = ints(MAX_TOKENS)

    def learn(self, heads: Sequence[int], relations: Sequence[int], tags: Sequence[int]) -> None:
        """For each word that the final parser has begun on: as in `Guide.favour`, the slot of its
        relation, and a mask of its right tags."""
        self.heads, self.relations = heads, relations
        for word in range(self.guide.size):
            edge = self.guide.inputs.edge[word]
            for token in range(self.lattice.first_token[edge], self.lattice.end_spare[edge]):
                is_right = tags[word] >> self.lattice.token_tag[token] & 1
                self.tag_costs[token] = 0 if is_right else self.tag_cost
                self.scorer.gold_relation[token] = relations[word]
        with cython.nogil:
            gold = self.parse(INSISTENCE, -2, 2 * self.relation_cost)
            rival = self.parse(-self.arc_cost, 1, 0)
            self.guide.weigh_arcs(self.guide.weight)
            if not self.items.overflowed:
                self.prefer(gold, rival)

    def parse(self, arc_bonus: int, tag_factor: int, relation_bonus: int) -> int:
        self.guide.weigh_arcs(self.guide.weight)
        self.guide.favour(self.heads, arc_bonus)
        self.scorer.relation_bonus = relation_bonus
        self.scorer.forget()
        self.tilt(tag_factor)
        self.parser.run()
        self.tilt(-tag_factor)
        self.scorer.relation_bonus = 0
        self.scorer.forget()
        return self.parser.root

    def tilt(self, factor: int) -> None:
        for word in range(self.guide.size):
            edge = self.guide.inputs.edge[word]
            for token in range(self.lattice.first_token[edge], self.lattice.end_spare[edge]):
                self.lattice.token_weight[token] += factor * self.tag_costs[token]

    def prefer(self, gold: int, rival: int) -> None:
        gold_cost, rival_cost = self.whole_cost(gold), self.whole_cost(rival)
        if gold_cost >= rival_cost:
            return
        goal = self.parser.sentence_goal
        lead = rival_cost - gold_cost + self.unlearned(rival, True) - self.unlearned(gold, True)
        lead += self.updater.note(self.scorer, rival, -1, goal)
        lead -= self.updater.note(self.scorer, gold, 1, goal)
        lead -= self.parser.margin * (self.is_partial(rival) - self.is_partial(gold))
        self.updater.weights.step(1 / (1 + exp(min(30.0, -lead / self.temperature))))

    def is_partial(self, tree: int) -> int:
        return 0 if self.items.symbol[tree] == self.parser.sentence_goal else 1

    def number(self, item: int) -> int:
        return self.scorer.of(self.items.head[item], WORD_NUMBER)

    def whole_cost(self, tree: int) -> int:
        wanted = self.heads[self.number(tree)]
        root_cost = 0 if wanted == self.guide.size or wanted == NONE else self.arc_cost
        return self.cost(tree) + root_cost + self.is_partial(tree) * self.arc_cost

    def cost(self, item: int) -> int:
        step, left, right = self.items.step[item], self.items.left[item], self.items.right[item]
        if step == LEAF:
            return self.tag_costs[self.items.head[item]]
        if right == NONE:
            return self.cost(left)
        cost = self.cost(left) + self.cost(right)
        if step == JOIN:
            return cost + self.arc_cost + self.relation_cost
        head, other = (right, left) if self.scorer.steps.head_side[step] else (left, right)
        dependent = self.number(other)
        if self.heads[dependent] == NONE:
            return cost
        if self.heads[dependent] != self.number(head):
            return cost + self.arc_cost + self.relation_cost
        is_right = self.relations[dependent] == self.scorer.steps.relation_slot[step]
        return cost + (0 if is_right else self.relation_cost)

    def unlearned(self, item: int, is_piece: bool) -> int:
        """The part of the item's score that comes from the tagger and the guide."""
        step, left, right = self.items.step[item], self.items.left[item], self.items.right[item]
        if step == JOIN:
            return self.unlearned(left, True) + self.unlearned(right, True) - self.parser.penalty
        score = 0
        if is_piece:
            start = self.scorer.of(self.items.first[item], WORD_NUMBER)
            end = self.scorer.of(self.items.last[item], WORD_NUMBER) + 1
            score = self.guide.exit(self.number(item), start, end)
        if step == LEAF:
            return score + self.lattice.token_weight[self.items.head[item]]
        score += self.unlearned(left, False)
        if right != NONE:
            score += self.unlearned(right, False) + self.scorer.guided(step, left, right)
        return score
