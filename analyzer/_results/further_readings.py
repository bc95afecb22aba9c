"""Further readings: the best complete parse for each other plausible segmentation."""

from __future__ import annotations

from itertools import combinations

from analyzer._base.numbers import NAT
from analyzer._lattice.given import GivenWords
from analyzer._lexicon.tags import tag_set
from analyzer._morphology.standards import LATTICE_CUT, Standard
from analyzer._parser.rivals import Cuts, halves, rivals
from analyzer._pipeline import TO_TREE, TO_WEIGHTS, TO_WORDS
from analyzer._results.readings import Reading
from analyzer._results.trees import Tree
from analyzer._results.words import Word
from analyzer._results.worker import Worker

MOST_RIVALS = 40  # segmentations tried for one sentence
PLAUSIBLE = 6.25  # nats by which a reading may trail the best
LONG_WORD_SHARE = 0.3  # of the lattice's verdict, where a reading only takes long words apart


def further_readings(worker: Worker, text: str, best: Reading, count: int) -> list[Reading]:
    """Beside `best`, which is the worker's last run."""
    pipeline, units = worker.pipeline, worker.pipeline.text.units_by_end()
    seen, found = [_Analysis(best)], list[tuple[Reading, Cuts]]()
    tags = {units[end]: word._tag for (_, end), word in seen[0].words.items()}
    chosen = frozenset(tags)
    pipeline.run(TO_WEIGHTS)
    others = list(dict.fromkeys(rivals(pipeline.lattice, chosen)))[:MOST_RIVALS]

    def given(cuts: Cuts) -> GivenWords:
        # 国防 部 is no new reading of 国防部, unless the halves belong to different phrases.
        parted = [middle for middle, end in halves(chosen, cuts) if tags[end] in tag_set().nominal]
        return GivenWords(sorted(cuts), True, cuts - chosen, parted)

    def weigh(cuts: Cuts) -> tuple[float, float]:
        pipeline.run(TO_WORDS, given(cuts))
        return pipeline.lattice.backward[0] / NAT, pipeline.parser.score / NAT

    best_lattice, best_syntax = weigh(chosen)

    def judge(candidates: list[Cuts]) -> None:
        trials = []
        for cuts in candidates:
            lattice, syntax = weigh(cuts)
            gaps = best_lattice - lattice, best_syntax - syntax
            if pipeline.parser.is_complete() and LONG_WORD_SHARE * gaps[0] + gaps[1] <= PLAUSIBLE:
                pipeline.run(TO_TREE, given(cuts))
                if pipeline.tree_parser.is_complete():
                    trials.append((sum(gaps), worker.reading(text), cuts))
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

    judge(others)
    changes = combinations([cuts ^ chosen for _, cuts in found[: count - 1]], 2)
    judge([chosen ^ a ^ b for a, b in changes if max(a) < min(b) or max(b) < min(a)][:MOST_RIVALS])
    return sorted((reading for reading, _ in found), key=lambda r: -r.score)[: count - 1]


class _Analysis:
    """A reading as the lattice's own words, whatever the standard."""

    def __init__(self, reading: Reading) -> None:
        self._reading, self._lexicon = reading, reading._parse.morphology.lexicon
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
        tags = tag_set()
        clings = host._tag == tag and last._tag in tags.clinging
        return tag if clings or {host._tag, tag} <= tags.adverbial else None

    def parts_long_words(self, best: _Analysis) -> bool:
        """Whether it only divides words of three or more characters into common words."""
        lost = best.words.keys() - self.words.keys()
        new = [self.words[span] for span in self.words.keys() - best.words.keys()]
        proper = tag_set().proper
        return all(end - start > 2 for start, end in lost) and (
            len(new) == 2 * len(lost) and not any(word._tag in proper for word in new)
        )

    def strains(self, best: _Analysis) -> bool:
        """Whether it needs a bound morpheme, or a word that is neither listed nor a name."""
        tags = tag_set()
        return any(
            word._tag in tags.bound or not (word._tag in tags.proper or self._is_known(word))
            for span, word in self.words.items()
            if span not in best.words
        )

    def _is_known(self, word: Word) -> bool:
        return bool(self._lexicon.record(word.text) or self._lexicon.user_word(word.text))

    def differs_from(self, other: _Analysis) -> bool:
        """In more than grain: a word is seldom a new reading of the phrase that it spells."""
        if [w.end for w in self._reading.words] == [w.end for w in other._reading.words]:
            return False
        unexplained = self.words.keys() ^ other.words.keys()
        for one, two in ((self, other), (other, self)):
            for (start, end), word in one.words.items():
                tag = two._phrases.get((start, end)) or two._host(start, end, word._tag)
                if tag and {word._tag, tag} != tag_set().contrast:
                    unexplained -= {span for span in unexplained if start <= span[0] < end}
        return bool(unexplained)
