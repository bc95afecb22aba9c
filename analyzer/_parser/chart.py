"""Weighted CKY over a lattice: each cell keeps the best item for each symbol, within a beam.

With a guide, a phrase competes by its merit: its score, plus the best that its head can still do
outside it. Without one, merit and score are the same.
"""

from __future__ import annotations

from analyzer._base.arrays import ints, longs
from analyzer._base.numbers import IMPOSSIBLE, NAT, NONE
from analyzer._parser.beams import ChartBeams
from analyzer._parser.clauses import MAX_NODES
from analyzer._parser.forest import SEED, Forest
from analyzer._parser.items import JOIN, LEAF, PARTIAL, Items
from analyzer._parser.leaves import WORD_NUMBER
from analyzer._parser.scorer import SEAM, Scorer
from analyzer._parser.steps import Steps


class Chart:
    def __init__(self, scorer: Scorer, beams: ChartBeams, span_beam: int) -> None:
        self.guide, self.is_guided = scorer.guide, scorer.guide is not None
        self.full_span_beam = self.span_beam = span_beam
        self.node_word = ints(MAX_NODES)  # with a guide: the number of the word after each node
        self.cell_from = self.cell_to = 0  # the words of the cell being built
        self.scorer, self.first_try = scorer, beams.first_try
        self.beam = self.full_beam = beams.phrase
        self.step_margin = self.full_step_margin = beams.step_margin
        self.steps: Steps = scorer.steps
        self.items: Items = scorer.items
        self.nodes = self.members = 0
        self.barred_from = self.barred_to = NONE  # no phrase that holds these nodes may end there
        self.kept_from = self.kept_to = 0  # nodes; no phrase may cross what lies between
        self.keeps_forest = beams.keeps_forest
        if self.keeps_forest:
            self.forest = Forest(scorer)
        self.first_seed = ints(MAX_NODES * MAX_NODES)
        self.cell_start = ints(MAX_NODES * MAX_NODES)  # a range of `items.members`
        self.cell_end = ints(MAX_NODES * MAX_NODES)
        self.cell_merit = ints(MAX_NODES * MAX_NODES)  # the best in each
        self.cell_symbols = longs(MAX_NODES * MAX_NODES)
        self.cell_partners = longs(MAX_NODES * MAX_NODES)
        self.classes_before = longs(MAX_NODES)  # of the words that end at each node
        self.classes_after = longs(MAX_NODES)
        self.before = self.after = 0  # the same, for the cell being built

        self.pair_left = ints(len(self.steps.first_binary))
        self.pair_right = ints(len(self.steps.first_binary))
        self.pair_symbols = ints(len(self.steps.first_binary))

        # The best offer so far for each symbol, in the cell being built.
        self.offer_score = ints(self.steps.symbols)
        self.offer_step = ints(self.steps.symbols)
        self.offer_left = ints(self.steps.symbols)
        self.offer_right = ints(self.steps.symbols)
        self.offered = ints(self.steps.symbols)  # those symbols, highest first
        self.offers = 0
        self.leader = IMPOSSIBLE  # the best of those scores
        self.slack = beams.phrase  # how far an item may trail it
        for symbol in range(self.steps.symbols):
            self.offer_score[symbol] = IMPOSSIBLE

        self.cover_score = ints(MAX_NODES)
        self.cover_item = ints(MAX_NODES)
        self.cover_from = ints(MAX_NODES)
        self.assembled = 0  # the score of the fallback's last tree

    def begin(self, nodes: int, strict: bool) -> None:
        """If `strict`, narrow the beams and build no phrase that cannot fit its neighbours."""
        self.nodes, self.members, self.barred_to = nodes, 0, NONE
        self.kept_from = self.kept_to = 0
        if self.keeps_forest:
            self.forest.clear()
        eighths = self.first_try if strict else 8
        self.beam, self.span_beam = (
            self.full_beam * eighths >> 3,
            self.full_span_beam * eighths >> 3,
        )
        self.step_margin = self.full_step_margin * eighths >> 3
        for node in range(nodes):
            self.classes_before[node] = 0 if strict and node else -1
            self.classes_after[node] = 0 if strict and node < nodes - 1 else -1
        for cell in range(nodes * nodes):
            self.first_seed[cell] = NONE

    def seed(self, start: int, end: int, item: int) -> None:
        if not self.items.overflowed:
            self.items.next_seed[item] = self.first_seed[start * self.nodes + end]
            self.first_seed[start * self.nodes + end] = item
            if self.is_guided:
                self.node_word[start] = self.scorer.of(self.items.first[item], WORD_NUMBER)
                self.node_word[end] = self.scorer.of(self.items.last[item], WORD_NUMBER) + 1
            self.classes_after[start] |= self.steps.class_bit[self.items.symbol[item]]
            self.classes_before[end] |= self.steps.class_bit[self.items.symbol[item]]

    def fill(self) -> None:
        for end in range(1, self.nodes):
            for start in range(end - 1, -1, -1):
                cell = start * self.nodes + end
                self.cell_from, self.cell_to = self.node_word[start], self.node_word[end]
                self.leader = IMPOSSIBLE
                self.slack = -IMPOSSIBLE if cell == self.nodes - 1 else self.beam
                self.before, self.after = self.classes_before[start], self.classes_after[end]
                item = self.first_seed[cell]
                while item != NONE:
                    self.offer(self.items.symbol[item], self.merit(item), SEED, item, NONE)
                    item = self.items.next_seed[item]
                for middle in range(start + 1, end if self.is_open(start, end) else 0):
                    self.combine(start * self.nodes + middle, middle * self.nodes + end)
                self.close(cell)
                self.prune(cell)

    def is_open(self, start: int, end: int) -> bool:
        """Whether phrases may be built in this cell. A doubtful one gets a narrower beam."""
        unbarred = end != self.barred_to or start > self.barred_from
        if (
            start < self.kept_from < end < self.kept_to
            or self.kept_from < start < self.kept_to < end
        ):
            unbarred = False
        if not self.is_guided or self.node_word[self.nodes - 1] - self.node_word[0] >= self.nodes:
            return unbarred  # there is no guide, or the nodes are whole clauses
        if end - start == 1:
            self.guide.start_spans(self.cell_from)
            return False
        gap = self.guide.span_gap(self.cell_from, self.cell_to, self.span_beam)
        if end - start == self.nodes - 1:
            return unbarred
        self.slack -= self.beam * gap // (2 * self.span_beam) if gap <= self.span_beam else 0
        return unbarred and gap <= self.span_beam

    def exit(self, item: int) -> int:
        if not self.is_guided:
            return 0
        head = self.scorer.of(self.items.head[item], WORD_NUMBER)
        return self.guide.exit(head, self.cell_from, self.cell_to)

    def merit(self, item: int) -> int:
        return self.items.score[item] + self.exit(item)

    def combine(self, left_cell: int, right_cell: int) -> None:
        present = self.cell_symbols[right_cell]
        if not present & self.cell_partners[left_cell]:
            return
        # No phrase has more merit than its two parts had, but for what the step itself adds.
        needed = self.leader - self.slack - self.step_margin if self.is_guided else 2 * IMPOSSIBLE
        if self.cell_merit[left_cell] + self.cell_merit[right_cell] < needed:
            return
        # Which pairs have a step cannot be foreseen, so they are listed without branching.
        pairs = 0
        for i in range(self.cell_start[left_cell], self.cell_end[left_cell]):
            left = self.items.members[i]
            if not self.steps.partners[self.items.symbol[left]] & present:
                continue
            row = self.items.symbol[left] * self.steps.symbols
            lacking = needed - self.items.merit[left]
            for j in range(self.cell_start[right_cell], self.cell_end[right_cell]):
                right = self.items.members[j]
                pair = row + self.items.symbol[right]
                self.pair_left[pairs], self.pair_right[pairs] = left, right
                self.pair_symbols[pairs] = pair
                is_joined = self.steps.joins[pair >> 4] >> (pair & 15) & 1
                pairs += is_joined & (self.items.merit[right] >= lacking)
        for i in range(pairs):
            left, right = self.pair_left[i], self.pair_right[i]
            step = self.steps.first_binary[self.pair_symbols[i]]
            parts = self.items.score[left] + self.items.score[right]
            while step != NONE:
                guess = parts + self.guidance(step, left, right) if self.is_guided else parts
                if self.is_worth_trying(step, guess):
                    seam = self.scorer.pair(self.items.last[left], self.items.first[right], SEAM)
                    score = guess + seam + self.scorer.binary(step, left, right)
                    self.offer(self.steps.parent[step], score, step, left, right)
                step = self.steps.next_step[step]

    def guidance(self, step: int, left: int, right: int) -> int:
        """What the guide adds to the merit of the step's phrase."""
        head = right if self.steps.head_side[step] else left
        return self.scorer.guided(step, left, right) + self.exit(head)

    def is_worth_trying(self, step: int, parts: int) -> bool:
        symbol = self.steps.parent[step]
        at_best = parts + self.steps.weight[step] + self.step_margin
        return (
            (self.steps.may_follow[symbol] & self.after != 0)
            & (self.steps.may_precede[symbol] & self.before != 0)
            & (at_best > self.offer_score[symbol])
            & (at_best >= self.leader - self.slack)
        )

    def offer(self, symbol: int, score: int, step: int, left: int, right: int) -> None:
        if self.keeps_forest:
            self.forest.note(symbol, score, step, left, right)
        if score <= self.offer_score[symbol]:
            return
        if self.offer_score[symbol] == IMPOSSIBLE:
            place = self.offers
            while place > 0 and self.offered[place - 1] < symbol:
                self.offered[place] = self.offered[place - 1]
                place -= 1
            self.offered[place] = symbol
            self.offers += 1
        self.offer_score[symbol], self.offer_step[symbol] = score, step
        self.offer_left[symbol], self.offer_right[symbol] = left, right
        self.leader = max(self.leader, score)

    def close(self, cell: int) -> None:
        """Turn offers into items, lowest symbol first: no unary step can then better one."""
        self.cell_start[cell] = self.members
        while self.offers:
            self.offers -= 1
            symbol = self.offered[self.offers]
            score = self.offer_score[symbol]
            item = self.accept(symbol)
            self.offer_score[symbol] = IMPOSSIBLE
            if self.keeps_forest:
                self.forest.close(symbol, item, score)
            if self.items.overflowed:
                continue
            self.items.members[self.members], self.items.merit[item] = item, score
            self.members += 1
            step = self.steps.first_unary[symbol]
            while step != NONE:
                if self.is_worth_trying(step, score):
                    total = score + self.scorer.unary(step, item)
                    self.offer(self.steps.parent[step], total, step, item, NONE)
                step = self.steps.next_step[step]

    def accept(self, symbol: int) -> int:
        step, left, right = (
            self.offer_step[symbol],
            self.offer_left[symbol],
            self.offer_right[symbol],
        )
        if step == SEED:
            return left
        head, other = (right, left) if self.steps.head_side[step] else (left, right)
        score = self.offer_score[symbol] - self.exit(head)
        item = self.items.add_phrase(symbol, score, step, left, right, head)
        if self.steps.marks[step]:
            self.items.marker[item] = self.items.head[other]
        return item

    def prune(self, cell: int) -> None:
        """Words stay, so that the fallback always has a cover; so does all of the top cell."""
        floor = self.leader - self.slack
        kept = self.cell_start[cell]
        symbols, partners, one = 0, 0, 1
        for i in range(self.cell_start[cell], self.members):
            item = self.items.members[i]
            if self.items.merit[item] >= floor or self.items.step[item] == LEAF:
                self.items.members[kept] = item
                kept += 1
                symbols |= one << self.items.symbol[item] % 63
                partners |= self.steps.partners[self.items.symbol[item]]
        self.cell_end[cell] = self.members = kept
        self.cell_merit[cell] = self.leader
        self.cell_symbols[cell], self.cell_partners[cell] = symbols, partners

    def spanning(self, symbol: int) -> int:
        """The item for `symbol` over the whole chart, or NONE."""
        for i in range(self.cell_start[self.nodes - 1], self.cell_end[self.nodes - 1]):
            if self.items.symbol[self.items.members[i]] == symbol:
                return self.items.members[i]
        return NONE

    def whole_merit(self, item: int) -> int:
        self.cell_from, self.cell_to = self.node_word[0], self.node_word[self.nodes - 1]
        return self.merit(item)

    def worst_seam(self) -> int:
        """The inner node at which the guide most suspects a break."""
        worst = 1
        for node in range(2, self.nodes - 1):
            if self.guide.break_score(self.node_word[node]) > self.guide.break_score(
                self.node_word[worst]
            ):
                worst = node
        return worst

    def assemble(self, penalty: int, cut: int) -> int:
        """The fallback: cover the chart with phrases, paying `penalty` for each seam.

        No phrase may pass over the node `cut`.
        """
        self.cover_score[0] = penalty
        for end in range(1, self.nodes):
            self.cover_score[end] = IMPOSSIBLE
            for start in range(end):
                if self.cover_score[start] == IMPOSSIBLE or start < cut < end:
                    continue
                cell = start * self.nodes + end
                for i in range(self.cell_start[cell], self.cell_end[cell]):
                    item = self.items.members[i]
                    score = self.cover_score[start] + self.items.score[item] - penalty
                    if not self.steps.is_phrase[self.items.symbol[item]]:
                        if self.first_seed[cell] == NONE:
                            continue
                        score -= 100 * NAT  # a clause may have handed on nothing else
                    self.cell_from, self.cell_to = self.node_word[start], self.node_word[end]
                    score += self.scorer.piece(item) + self.exit(item)
                    if start and not self.is_guided:
                        before = self.items.last[self.cover_item[start]]
                        score += self.scorer.pair(before, self.items.first[item], SEAM)
                    if score > self.cover_score[end]:
                        self.cover_score[end] = score
                        self.cover_item[end], self.cover_from[end] = item, start
        if self.items.overflowed:
            return 0
        end = self.nodes - 1
        self.assembled = self.cover_score[end]
        tree = self.cover_item[end]
        while self.cover_from[end] > 0:
            end = self.cover_from[end]
            piece = self.cover_item[end]
            tree = self.items.add_phrase(PARTIAL, self.assembled, JOIN, piece, tree, piece)
        return tree
