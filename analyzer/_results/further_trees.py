"""Other trees over a reading's words, but only such as mean something else."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, product
from math import exp

from analyzer._base.numbers import NAT
from analyzer._lattice.given import GivenWords
from analyzer._lexicon.tags import tag_set
from analyzer._parser.grammar.compiled import Grammar
from analyzer._parser.items import JOIN, LEAF
from analyzer._parser.next_trees import Derivation
from analyzer._pipeline import TO_TREE, Leaf
from analyzer._results.parse import Parse
from analyzer._results.readings import Reading
from analyzer._results.worker import Worker

FURTHEST_TREE = 24 * NAT
COMPOUNDING = ("nmod", "amod", "obj")  # the relations inside a derived word that is really a phrase
MOST_TRIED = 600
TEMPERATURE = 1.6  # nats of score to a unit of log odds

Span = tuple[int, int]


class Meaning:
    """What a tree says: who depends on whom, what is coordinated, and each word's class.

    Words such as 的 only mark those things, so where they hang makes no difference.
    """

    def __init__(self, tree: Derivation, leaves: Sequence[Leaf], grammar: Grammar) -> None:
        names = [tag_set().names[tag] for tag in tree.tags]
        self.classes = list(map(tag_set().classes.get, names))
        counted = [tag_set().names[leaf.tag] not in tag_set().marking for leaf in leaves]
        before = list(accumulate(counted, initial=0))
        self.arcs, self.scopes, self.phrases = set[Span](), set[Span](), set[Span]()
        self.stretches = set[Span]()  # the same phrases, by their offsets
        stack: list[tuple[int, int, int]] = []  # first word, head, and end
        for number in tree.steps:
            if number == LEAF:
                word = stack[-1][2] if stack else 0
                stack.append((word, word, word + 1))
            elif number == JOIN or grammar.steps[number].size == 2:
                (start, left, _), (_, right, end) = stack.pop(-2), stack.pop()
                is_last = number != JOIN and grammar.steps[number].head
                is_last = counted[right] if counted[left] != counted[right] else is_last
                stack.append((start, right if is_last else left, end))
                if counted[left] and counted[right]:
                    self.arcs.add((left, right))
                if number != JOIN and grammar.tables["balances"][number]:
                    self.scopes.add((before[start], before[end]))
                if number == JOIN or grammar.steps[number].rule:
                    self.phrases.add((before[start], before[end]))
                    self.stretches.add((leaves[start].start, leaves[end - 1].end))

    def differs_from(self, other: Meaning) -> bool:
        """Brackets alone make no difference, and nor do heads alone."""
        pairs = zip(self.classes, other.classes, strict=True)
        if any(own and theirs and own != theirs for own, theirs in pairs):
            return True
        is_regrouped = cross(self.phrases, other.phrases)
        return is_regrouped and (self.arcs != other.arcs or self.scopes != other.scopes)


def cross(spans: set[Span], others: set[Span]) -> bool:
    pairs = product(spans - others, others - spans)
    return any(a < c < b < d or c < a < d < b for (a, b), (c, d) in pairs)


def with_further_trees(
    worker: Worker, first: Reading, given: GivenWords, count: int
) -> list[Reading]:
    """`first` is the worker's last run, on those words. The probabilities add up to one."""
    if count == 1:
        return [first]
    old, readings, anchor = first._parse, [first], worker.pipeline.tree_parser.score
    shown = Meaning(
        Derivation(0, old.derivation, [w.tag for w in old.leaves], True), old.leaves, worker.grammar
    )
    compounds = _open_compounds(worker, first, given)
    leaves = worker.pipeline.leaves()
    trees = sorted(
        worker.next_trees().all(given, FURTHEST_TREE, MOST_TRIED), key=lambda t: -t.score
    )
    if compounds and trees:  # the first tree's twin over the opened words stands in for it
        meanings = ((tree, Meaning(tree, leaves, worker.grammar)) for tree in trees)
        kept = shown.stretches | compounds
        twin = next((pair for pair in meanings if not cross(pair[1].stretches, kept)), None)
        if not twin:
            return readings
        anchor, shown = twin[0].score, twin[1]
    seen = [shown]
    for tree in trees:
        meaning = Meaning(tree, leaves, worker.grammar)
        if all(map(meaning.differs_from, seen)):
            seen.append(meaning)
            readings.append(with_tree(first, leaves, tree, anchor))
            if len(readings) == count:
                break
    best = max(reading.score for reading in readings)
    odds = [exp((reading.score - best) / TEMPERATURE) for reading in readings]
    for reading, own in zip(readings, odds, strict=True):
        reading.probability = own / sum(odds)
    return readings


def _open_compounds(worker: Worker, first: Reading, given: GivenWords) -> set[Span]:
    """While 学生宿舍 is one leaf, 新 cannot go with 学生. Run again with such words in parts.

    Only those that the standard cuts anyway are opened, so the reading's words stay the same.
    """
    compounds = [
        word
        for word in first._parse.maximal_words
        if word._known and word._known.joined and not word.type
        if word._known.rules[-1].relation in COMPOUNDING and word._opens(first._standard)
    ]
    if compounds:
        units, cuts = worker.pipeline.text.units_by_end(), worker.chosen_cuts()
        firm = {units[word.end] for word in first._parse.maximal_words}
        firm |= {units[part.end] for word in compounds for part in word.parts}
        worker.pipeline.run(TO_TREE, GivenWords(cuts, True, firm))
        if [w.end for w in worker.reading(first._parse.text, first._standard).words] != [
            w.end for w in first.words
        ]:
            worker.pipeline.run(TO_TREE, given)
            return set()
    return {(word.start, word.end) for word in compounds}


def with_tree(first: Reading, leaves: Sequence[Leaf], tree: Derivation, anchor: int) -> Reading:
    """`anchor` is what the tree's parser gives to the first reading's tree."""
    old = first._parse
    tagged = [leaf._replace(tag=tag) for leaf, tag in zip(leaves, tree.tags, strict=True)]
    parse = Parse(old.text, tagged, tree.steps, old.context, old.morphology)
    score = round(first.score + (tree.score - anchor) / NAT, 2)
    return Reading(parse, first._standard, tree.is_complete, score)
