"""Two measures of an affix's productivity: by hapaxes, and by type-based deleted estimation."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple


class Productivity(NamedTuple):
    types: int
    tokens: int
    hapax: float  # Baayen's p: the share of its tokens that are words seen only once
    deleted: float  # Ptde: the share of its types in each half that the other half lacks


def measure(
    words: Sequence[str], affixes_of: Callable[[str], Iterable[str]]
) -> dict[str, Productivity]:
    middle = len(words) // 2
    halves = Counter(words[:middle]), Counter(words[middle:])
    counts = halves[0] + halves[1]
    by_affix = defaultdict(list)
    for word in counts:
        for affix in affixes_of(word):
            by_affix[affix].append(word)
    results = {}
    for affix, types in by_affix.items():
        tokens = sum(counts[word] for word in types)
        shared = sum(word in halves[0] and word in halves[1] for word in types)
        hapax = sum(counts[word] == 1 for word in types) / tokens
        deleted = (len(types) - shared) / (len(types) + shared)
        results[affix] = Productivity(len(types), tokens, hapax, deleted)
    return results
