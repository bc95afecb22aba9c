"""Compare segmentations with right ones."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

Span = tuple[int, int]

_SENTENCE_END = re.compile("[。！？]")
_MARK = re.compile("[/+]")


def spans(words: Iterable[str]) -> list[Span]:
    return list(pairwise(accumulate(map(len, words), initial=0)))


def percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 0.0


@dataclass
class Score:
    gold: int = 0
    found: int = 0
    right: int = 0
    unlisted: int = 0
    unlisted_right: int = 0
    sentences: int = 0
    exact_sentences: int = 0
    crossing: int = 0  # found words that overlap a gold word, neither containing the other

    def add(
        self,
        gold: Sequence[str],
        found: Sequence[str],
        is_listed: Callable[[str], object] = lambda word: True,
    ) -> None:
        text, wanted, got = "".join(gold), set(spans(gold)), set(spans(found))
        self.gold += len(wanted)
        self.found += len(got)
        self.right += len(wanted & got)
        unlisted = {(start, end) for start, end in wanted if not is_listed(text[start:end])}
        self.unlisted += len(unlisted)
        self.unlisted_right += len(unlisted & got)

        cuts = [0, *sorted(end for _, end in wanted)]
        for start, end in got - wanted:
            first, last = bisect_left(cuts, start), bisect_left(cuts, end)
            aligned = cuts[first] == start and cuts[last] == end
            has_inner_cut = last - first > (cuts[first] == start)
            self.crossing += has_inner_cut and not aligned

        wrong = {i for start, end in wanted ^ got for i in range(start, end)}
        ends = sorted({0, len(text), *(match.end() for match in _SENTENCE_END.finditer(text))})
        self.sentences += len(ends) - 1
        self.exact_sentences += sum(wrong.isdisjoint(range(*span)) for span in pairwise(ends))

    @property
    def f(self) -> float:
        return percent(2 * self.right, self.gold + self.found)


def is_marked(line: str) -> bool:
    return len(line.split()) == 1 and bool(_MARK.search(line))


def unmark(case: str) -> str:
    return _MARK.sub("", case)


def marks_hold(case: str, words: Iterable[str]) -> bool:
    """A boundary must fall at each / and none at a +."""
    cuts = set(accumulate(map(len, words), initial=0))
    return all(
        (mark.start() - earlier in cuts) == (mark[0] == "/")
        for earlier, mark in enumerate(_MARK.finditer(case))
    )
