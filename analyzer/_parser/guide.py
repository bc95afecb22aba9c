"""The network's view of a sentence, in the forms that the chart asks for.

An arc's score is 0 for a word's best head, and less for the others. Words go by their numbers.
"""

from __future__ import annotations

from collections.abc import Sequence

from analyzer._base.arrays import ints
from analyzer._base.numbers import IMPOSSIBLE, NAT, NONE
from analyzer._parser.beams import TreeBeams
from analyzer._parser.network import Network, WordInputs
from analyzer._text.text import MAX_UNITS

GUIDE_SHIFT = 4  # the network's weight is in sixteenths
ORACLE_BONUS = 30 * NAT  # for a right arc; nothing else in a tree's score comes near it
NO_HEAD = -1_000_000  # a sentence's worth of these still adds up within 32 bits


class Guide:
    def __init__(self, inputs: WordInputs, network: Network, beams: TreeBeams) -> None:
        self.inputs, self.network = inputs, network
        self.weight, self.break_odds = beams.guide_weight, beams.break_odds
        self.size = self.width = 0
        self.word_at = ints(MAX_UNITS + 1)  # by the unit at which it starts
        # A row for each dependent. The column after the last word is for the root.
        self.arcs = ints(MAX_UNITS * (MAX_UNITS + 1))
        self.best_before = ints(MAX_UNITS * (MAX_UNITS + 1))  # the best head before each column
        self.best_from = ints(MAX_UNITS * (MAX_UNITS + 1))  # and from it on
        self.best_head = ints(MAX_UNITS)
        self.runner_up = ints(MAX_UNITS)  # the score of the second best
        self.inner = ints(MAX_UNITS)

    def read(self) -> None:
        self.inputs.read()
        self.network.run()
        self.size, self.width = self.inputs.size, self.inputs.size + 1
        for word in range(self.size):
            self.word_at[self.inputs.lattice.start[self.inputs.edge[word]]] = word
        self.word_at[self.inputs.lattice.size] = self.size
        self.weigh_arcs(self.weight)

    def weigh_arcs(self, weight: int) -> None:
        for word in range(self.size):
            row = word * self.width
            self.network.score_heads(word, self.arcs, row)
            self.arcs[row + self.size] = self.network.as_root[word]
            for head in range(self.width):
                self.arcs[row + head] = self.arcs[row + head] * weight >> GUIDE_SHIFT
            self.arcs[row + word] = NO_HEAD
            self.rank_heads(word)

    def favour(self, heads: Sequence[int], bonus: int) -> None:
        """Add to the score of each word's head: `size` for the root, or NONE if it is unknown."""
        for word in range(self.size):
            if heads[word] != NONE:
                self.arcs[word * self.width + heads[word]] += bonus
                self.rank_heads(word)

    def rank_heads(self, word: int) -> None:
        row, best, second = word * self.width, IMPOSSIBLE, IMPOSSIBLE
        for head in range(self.width):
            second = max(second, min(best, self.arcs[row + head]))
            if self.arcs[row + head] > best:
                best, self.best_head[word] = self.arcs[row + head], head
        self.runner_up[word], so_far = second - best, IMPOSSIBLE
        for head in range(self.width):
            self.arcs[row + head] -= best
            self.best_before[row + head] = so_far
            so_far = max(so_far, self.arcs[row + head])
        so_far = IMPOSSIBLE
        for head in range(self.size, -1, -1):
            self.best_from[row + head] = so_far = max(so_far, self.arcs[row + head])

    def arc(self, head: int, dependent: int) -> int:
        return self.arcs[dependent * self.width + head]

    def exit(self, word: int, start: int, end: int) -> int:
        """The best that a phrase's head can do outside the phrase."""
        row = word * self.width
        return max(self.best_before[row + start], self.best_from[row + end])

    def break_score(self, word: int) -> int:
        return self.network.broken[word]

    def seam_cost(self, word: int) -> int:
        """What a tree pays for joining the word to the one before."""
        return max(0, self.break_score(word) - self.break_odds)

    def start_spans(self, word: int) -> None:
        """Prepare `span_gap` for the spans that end with this word, the shortest first."""
        self.inner[word] = NO_HEAD

    def span_gap(self, start: int, end: int, limit: int) -> int:
        """About how much any tree loses by making these words a phrase; exact only up to `limit`.

        All but one of them need a head inside, and only that one can head a word outside.
        """
        total, gain, head = 0, IMPOSSIBLE, start
        self.inner[start] = NO_HEAD
        for word in range(start + 1, end):
            self.inner[start] = max(self.inner[start], self.arc(word, start))
            self.inner[word] = max(self.inner[word], self.arc(start, word))
        for word in range(start, end):
            total += self.inner[word]
            as_head = self.exit(word, start, end) - self.inner[word]
            if as_head > gain:
                gain, head = as_head, word
        total += gain
        for word in range(self.size if -total <= limit else 0):
            wanted = self.best_head[word]
            if not start <= word < end and start <= wanted < end and wanted != head:
                total += self.runner_up[word]
        return -total
