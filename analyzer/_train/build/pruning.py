"""Derive Atomic and the four Cond lists from the corpus.

Each is a bet that some reading never occurs. The corpus is too small to show that, so the
readings it did see are added to those that chance alone would be expected to produce.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from analyzer._lexicon.profile import IS_ATOMIC
from analyzer._lexicon.records import Record
from analyzer._train.lattice_trainer import Paragraph

ATOMIC_RISK = 0.001
COND1_RISK = 0.001
COND2_RISK = 0.1
COND_EVIDENCE = 4  # times that the neighbour must have taken a character from the word
UNSEEN = 0.02  # occurrences granted to any possible reading that the corpus lacks


class Evidence:
    def __init__(self, paragraphs: Sequence[Paragraph], lexicon: Mapping[str, Record]) -> None:
        self.lexicon = lexicon
        self.words = Counter(word for paragraph in paragraphs for word, _ in paragraph)
        self.size = self.words.total()
        self.neighbours = {"Left": Counter[str](), "Right": Counter[str]()}
        for word, times in self.words.items():
            self.neighbours["Left"][word[-1]] += times
            self.neighbours["Right"][word[0]] += times

        self.parts_needed = Counter[str]()  # pruning inside the string would have lost a word
        self.won = Counter[tuple[str, str, str]]()  # by word, side and neighbour
        self.lost = Counter[tuple[str, str, str]]()
        self._prefixes = {word[:end] for word in lexicon for end in range(2, len(word) + 1)}
        for paragraph in paragraphs:
            self._observe([word for word, _ in paragraph])

    def _observe(self, words: list[str]) -> None:
        line = "".join(words) + "\n"
        covering: list[tuple[int, int]] = []
        for word in words:
            covering += [(len(covering), len(covering) + len(word))] * len(word)
        for start in range(len(covering)):
            end = start + 2
            while (string := line[start:end]) in self._prefixes:
                if string in self.lexicon:
                    self._observe_match(line, start, end, covering)
                end += 1

    def _observe_match(
        self, line: str, start: int, end: int, covering: list[tuple[int, int]]
    ) -> None:
        string, first, last = line[start:end], covering[start], covering[end - 1]
        left, right = (string, "Left", line[start - 1]), (string, "Right", line[end])
        if first == (start, end):
            self.won.update((left, right))
        if first == last:
            return
        crossing = []
        if first[0] < start:
            self.lost[left] += 1
            crossing.append(line[first[0] : first[1]])
        if last[1] > end:
            self.lost[right] += 1
            crossing.append(line[last[0] : last[1]])
        # The overlap rule saves the parts only if the crossing word is listed in unseen text too.
        saved = any(self.words[word] > 1 and word in self.lexicon for word in crossing)
        if not saved and any(start <= a and b <= end for a, b in covering[start:end]):
            self.parts_needed[string] += 1

    def usual_count(self, word: str) -> float:
        """How often a corpus of this size may be expected to have the word."""
        entry = self.lexicon.get(word)
        return max(self.words[word], entry.frequency * self.size / 1e8 if entry else 0)

    def is_atomic(self, word: str) -> bool:
        if len(word) < 2:
            return False
        by_chance = 0.0
        for cut in range(1, len(word)):
            left, right = self.usual_count(word[:cut]), self.usual_count(word[cut:])
            by_chance += left * right / self.size + UNSEEN * min(left, right, 1)
        if len(word) > 2 or not self.words[word]:
            by_chance += UNSEEN * min(*map(self.usual_count, self._loose_ends(word)), 1)
        return self.parts_needed[word] + by_chance <= ATOMIC_RISK * (self.words[word] + 0.5)

    def _loose_ends(self, word: str) -> Iterable[str]:
        """The commonest word that it starts with, and the commonest that it ends with."""
        yield max((word[:cut] for cut in range(1, len(word))), key=self.usual_count)
        yield max((word[cut:] for cut in range(1, len(word))), key=self.usual_count)

    def conditions(self) -> dict[str, dict[str, str]]:
        lists: dict[str, dict[str, str]] = defaultdict(lambda: defaultdict(str))
        for (word, side, neighbour), lost in sorted(self.lost.items()):
            if lost < COND_EVIDENCE:
                continue
            won = self.won[word, side, neighbour]
            by_chance = (self.usual_count(word) + 1) * self.neighbours[side][neighbour] / self.size
            risk = (won + by_chance + UNSEEN) / (won + lost)
            if risk < COND2_RISK:
                lists[word][f"{side}Cond{1 if risk < COND1_RISK else 2}"] += neighbour
        return lists


def mark_for_pruning(entries: Sequence[Record], paragraphs: Sequence[Paragraph]) -> None:
    evidence = Evidence(paragraphs, {entry.word: entry for entry in entries})
    conditions = evidence.conditions()
    for entry in entries:
        entry.conditions = conditions.get(entry.word, {})
        if evidence.is_atomic(entry.word):
            entry.flags |= IS_ATOMIC
