"""Find the weights that went into a tree's score, as the gradient of a step of training."""

from __future__ import annotations

from analyzer._base.numbers import NONE
from analyzer._parser.items import JOIN, LEAF
from analyzer._parser.scorer import Scorer
from analyzer._train.learners.averaged import AveragedWeights


class Updater:
    def __init__(self, weights: AveragedWeights) -> None:
        self.weights = weights

    def note(self, scorer: Scorer, tree: int, sign: int, goal: int) -> int:
        """Return the part of the tree's score that the scorer's weights and the rules give."""
        scorer.recording = True
        score = self.collect(scorer, tree, sign, scorer.items.symbol[tree] != goal)
        scorer.recording = False
        return score

    def collect(self, scorer: Scorer, item: int, sign: int, is_piece: bool) -> int:
        step, left, right = (
            scorer.items.step[item],
            scorer.items.left[item],
            scorer.items.right[item],
        )
        scorer.recorded = 0
        score = scorer.piece(item) if is_piece else 0
        if step == LEAF:
            score += scorer.word(scorer.items.head[item])
            score += scorer.leaf(scorer.items.head[item], scorer.items.symbol[item])
        elif right == NONE:
            score += scorer.unary(step, left)
        else:
            if step != JOIN or not scorer.is_guided:
                score += scorer.seam(scorer.items.last[left], scorer.items.first[right])
            if step != JOIN:
                score += scorer.binary(step, left, right)
        for i in range(scorer.recorded):
            self.weights.note(scorer.record[i], sign)
        if left != NONE:
            score += self.collect(scorer, left, sign, step == JOIN)
        if right != NONE:
            score += self.collect(scorer, right, sign, step == JOIN)
        return score
