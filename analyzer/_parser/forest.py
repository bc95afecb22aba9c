"""Every way in which the last chart could build each phrase, from which come its next best trees.

A way's *loss* is how far the best tree that uses it trails the best of all. That is an estimate,
since another way may give the phrase another head, so a tree is scored anew when it is built.
"""

from __future__ import annotations

from analyzer._base.arrays import ints
from analyzer._base.numbers import IMPOSSIBLE, NONE
from analyzer._parser.items import Items
from analyzer._parser.scorer import SEAM, Scorer

SEED = -3  # in place of a step: the phrase is an item made elsewhere
MAX_WAYS = 1 << 19  # a chart that has more forgets those of its longest phrases


class Forest:
    def __init__(self, scorer: Scorer) -> None:
        self.scorer = scorer
        self.items: Items = scorer.items
        self.ways = self.phrases = 0
        self.step, self.left, self.right = ints(MAX_WAYS), ints(MAX_WAYS), ints(MAX_WAYS)
        self.loss = ints(MAX_WAYS)  # at first its merit, then its loss within its phrase
        self.parent = ints(MAX_WAYS)
        self.sibling = ints(MAX_WAYS)  # another way to the same phrase
        self.latest = ints(scorer.steps.symbols)  # for each symbol of the cell being built
        self.closed = ints(MAX_WAYS)  # a way to each phrase, parts before wholes

    def clear(self) -> None:
        self.ways = self.phrases = 0
        for symbol in range(len(self.latest)):
            self.latest[symbol] = NONE

    def note(self, symbol: int, merit: int, step: int, left: int, right: int) -> None:
        way = self.ways
        if way < MAX_WAYS:
            self.ways += 1
            self.step[way], self.left[way], self.right[way] = step, left, right
            self.loss[way], self.sibling[way] = merit, self.latest[symbol]
            self.latest[symbol] = way

    def close(self, symbol: int, item: int, merit: int) -> None:
        way = self.latest[symbol]
        self.latest[symbol] = NONE
        if way != NONE:
            self.closed[self.phrases] = way
            self.phrases += 1
        while way != NONE:
            self.parent[way], self.loss[way] = item, merit - self.loss[way]
            way = self.sibling[way]

    def measure(self, root: int) -> None:
        """Give each way and each item its loss, from the top down."""
        for item in range(self.items.size):
            self.items.loss[item], self.items.via[item] = -IMPOSSIBLE, NONE
        self.items.loss[root] = 0
        for phrase in range(self.phrases - 1, -1, -1):
            way = self.closed[phrase]
            above = self.items.loss[self.parent[way]]
            while way != NONE:
                self.loss[way] = min(self.loss[way] + above, -IMPOSSIBLE)
                self.reach(self.left[way], way)
                if self.right[way] != NONE:
                    self.reach(self.right[way], way)
                way = self.sibling[way]

    def reach(self, item: int, way: int) -> None:
        if self.loss[way] < self.items.loss[item]:
            self.items.loss[item], self.items.via[item] = self.loss[way], way

    def tree_with(self, way: int) -> int:
        """The best tree that uses the way, in new items."""
        item = self.build(self.step[way], self.left[way], self.right[way])
        return self.tree_around(self.parent[way], item)

    def tree_around(self, old: int, item: int) -> int:
        """The best tree that holds `old`, with `item` in its place."""
        way = self.items.via[old]
        while way != NONE:
            left = item if self.left[way] == old else self.left[way]
            right = item if self.right[way] == old else self.right[way]
            item, old = self.build(self.step[way], left, right), self.parent[way]
            way = self.items.via[old]
        return item

    def build(self, step: int, left: int, right: int) -> int:
        if step == SEED:
            return left
        score, head, other = self.items.score[left], left, right
        if right == NONE:
            score += self.scorer.unary(step, left)
        else:
            score += self.items.score[right] + self.scorer.binary(step, left, right)
            score += self.scorer.pair(self.items.last[left], self.items.first[right], SEAM)
            if self.scorer.is_guided:
                score += self.scorer.guided(step, left, right)
            if self.scorer.steps.head_side[step]:
                head, other = right, left
        item = self.items.add_phrase(self.scorer.steps.parent[step], score, step, left, right, head)
        if self.scorer.steps.marks[step]:
            self.items.marker[item] = self.items.head[other]
        return item

    def detours(self, limit: int) -> list[int]:
        """The ways whose loss is within the limit and not only their phrase's, the best first."""
        found = []
        for way in range(self.ways):
            if self.items.loss[self.parent[way]] < self.loss[way] <= limit:
                found.append((self.loss[way], way))
        found.sort()
        return [pair[1] for pair in found]
