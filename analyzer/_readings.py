"""Further readings: the best complete parse for each other plausible segmentation."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import combinations

from analyzer._engine import codes
from analyzer._engine.pipeline import Pipeline
from analyzer._lexicon.tags import TagSet
from analyzer._morphology.standards import LATTICE_CUT, Standard
from analyzer._results import Reading
from analyzer._trees import Tree
from analyzer._words import Word

MOST_RIVALS = 40  # segmentations tried for one sentence
PLAUSIBLE = 5.5  # nats by which a reading may trail the best
LONG_WORD_SHARE = 0.3  # of the lattice's verdict, where a reading only takes long words apart

Cuts = frozenset[int]  # the units at which words end


def further_readings(
    pipeline: Pipeline, best: Reading, read: Callable[[], Reading], count: int
) -> list[Reading]:
    """`read` makes a reading of the pipeline's current parse, which at first is `best`."""
    units = {pipeline.text.end[unit]: unit + 1 for unit in range(pipeline.text.size)}
    seen, found = [_Analysis(best)], list[tuple[Reading, Cuts]]()
    tags = {units[end]: word._tag for (_, end), word in seen[0].words.items()}
    chosen, tag_set = frozenset(tags), best._parse.morphology.model.tags
    rivals = list(dict.fromkeys(_rivals(pipeline, chosen)))[:MOST_RIVALS]

    def weigh(cuts: Cuts) -> tuple[float, float]:
        pipeline.impose(sorted(cuts), True, cuts - chosen)
        for start, middle, end in _halves(chosen, cuts):
            if tags[end] in tag_set.nominal:
                _avoid_compound(pipeline, start, middle, end, tag_set)
        pipeline.parser.parse()
        return pipeline.lattice.backward[0] / codes.NAT, pipeline.parser.score / codes.NAT

    best_lattice, best_syntax = weigh(chosen)

    def judge(candidates: list[Cuts]) -> None:
        trials = []
        for cuts in candidates:
            lattice, syntax = weigh(cuts)
            gaps = best_lattice - lattice, best_syntax - syntax
            if pipeline.parser.is_complete() and LONG_WORD_SHARE * gaps[0] + gaps[1] <= PLAUSIBLE:
                trials.append((sum(gaps), read(), cuts))
        for gap, reading, cuts in sorted(trials, key=lambda trial: trial[0]):
            analysis = _Analysis(reading)
            # The lattice knows what is usual, and a long word is usual however freely it parts.
            plausible = gap <= PLAUSIBLE or analysis.parts_long_words(seen[0])
            if (
                plausible
                and not analysis.strains(seen[0])
                and all(map(analysis.differs_from, seen))
            ):
                # The first reading never met the postponed words, so one of these may beat it.
                reading.score = round(best.score - max(gap, 0), 2)
                seen.append(analysis)
                found.append((reading, cuts))

    judge(rivals)
    changes = combinations([cuts ^ chosen for _, cuts in found[: count - 1]], 2)
    judge([chosen ^ a ^ b for a, b in changes if max(a) < min(b) or max(b) < min(a)][:MOST_RIVALS])
    return sorted((reading for reading, _ in found), key=lambda r: -r.score)[: count - 1]


def _rivals(pipeline: Pipeline, chosen: Cuts) -> Iterator[Cuts]:
    """The chosen words, with the best path through each other word spliced in."""
    pipeline.weigh_words()
    lattice = pipeline.lattice
    live = [edge for edge in range(lattice.edges) if lattice.status[edge] != codes.DROPPED]
    for edge in sorted(live, key=lattice.gap.__getitem__):
        start, end = lattice.start[edge], lattice.end[edge]
        path = {start, end}
        while start and start not in chosen:
            path.add(start := lattice.start[lattice.best_before[start]])
        while end not in chosen:
            path.add(end := lattice.end[lattice.best_after[end]])
        cuts = frozenset({cut for cut in chosen if not start < cut < end} | path - {0})
        if cuts != chosen:
            yield cuts


def _halves(chosen: Cuts, cuts: Cuts) -> Iterator[tuple[int, int, int]]:
    """The chosen words that are just cut in two."""
    ends = [0, *sorted(cuts)]
    for start, middle, end in zip(ends, ends[1:], ends[2:], strict=False):
        if [cut for cut in range(start, end + 1) if cut in chosen or not cut] == [start, end]:
            yield start, middle, end


def _avoid_compound(pipeline: Pipeline, start: int, middle: int, end: int, tags: TagSet) -> None:
    """Before a noun, the first half is a new reading only as no modifier, in another phrase."""
    lattice = pipeline.lattice
    first, last = lattice.find(start, middle), lattice.find(middle, end)
    if tags.names[lattice.token_tag[lattice.first_token[last]]] in tags.nominal:
        pipeline.parser.bar(start, end)
        for token in range(lattice.first_token[first], lattice.end_token[first]):
            if tags.names[lattice.token_tag[token]] in tags.nominal | tags.modifying:
                lattice.token_weight[token] -= 100 * codes.NAT


class _Analysis:
    """A reading as the lattice's own words, whatever the standard."""

    def __init__(self, reading: Reading) -> None:
        self._reading, self._morphology = reading, reading._parse.morphology
        plain = Reading(reading._parse, Standard(other=LATTICE_CUT), reading.complete, 0)
        self.words = {(word.start, word.end): word for word in plain.words}
        self._phrases: dict[tuple[int, int], str] = {}  # the tags of their heads
        self._note_phrases(plain.tree)

    def _note_phrases(self, node: Tree | Word) -> str:
        if isinstance(node, Word):
            return node._tag
        tag = list(map(self._note_phrases, node.children))[node.head]
        self._phrases[node.start, node.end] = node.word._tag if node.word else tag
        return tag

    def _host(self, start: int, end: int, tag: str) -> str | None:
        """The tag, if here the span is a word that does its work and one more character."""
        host, last = self.words.get((start, end - 1)), self.words.get((end - 1, end))
        if not host or not last:
            return None
        tags = self._morphology.model.tags
        clings = host._tag == tag and last._tag in tags.clinging
        return tag if clings or {host._tag, tag} <= tags.adverbial else None

    def parts_long_words(self, best: _Analysis) -> bool:
        """Whether it only divides words of three or more characters into common words."""
        lost = best.words.keys() - self.words.keys()
        new = [self.words[span] for span in self.words.keys() - best.words.keys()]
        proper = self._morphology.model.tags.proper
        return all(end - start > 2 for start, end in lost) and (
            len(new) == 2 * len(lost) and not any(word._tag in proper for word in new)
        )

    def strains(self, best: _Analysis) -> bool:
        """Whether it needs a bound morpheme, or a word that is neither listed nor a name."""
        tags = self._morphology.model.tags
        return any(
            word._tag in tags.bound or not (word._tag in tags.proper or self._is_known(word))
            for span, word in self.words.items()
            if span not in best.words
        )

    def _is_known(self, word: Word) -> bool:
        return bool(self._morphology.model.entry(word.text) or self._morphology.user.get(word.text))

    def differs_from(self, other: _Analysis) -> bool:
        """In more than grain: a word is seldom a new reading of the phrase that it spells."""
        if [w.end for w in self._reading.words] == [w.end for w in other._reading.words]:
            return False
        unexplained = self.words.keys() ^ other.words.keys()
        for one, two in ((self, other), (other, self)):
            for (start, end), word in one.words.items():
                tag = two._phrases.get((start, end)) or two._host(start, end, word._tag)
                if tag and {word._tag, tag} != self._morphology.model.tags.contrast:
                    unexplained -= {span for span in unexplained if start <= span[0] < end}
        return bool(unexplained)
