"""What each step does to the lattice, and to the right words in it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from analyzer import Analyzer
from analyzer._inspection import (
    ATOMIC,
    DROPPED,
    LEFT_COND1,
    LEFT_COND2,
    POSTPONED,
    PROPOSED,
    RIGHT_COND1,
    RIGHT_COND2,
    UNLIKELY,
    Candidate,
    Inspector,
    table,
)

from .scoring import percent, spans

_STEPS: dict[str, Callable[[Candidate], bool]] = {
    "found by lookup": lambda word: word.reason != PROPOSED,
    "removed by Cond1": lambda word: word.reason in (LEFT_COND1, RIGHT_COND1),
    "removed by Atomic": lambda word: word.reason == ATOMIC,
    "added by the character model": lambda word: word.reason == PROPOSED,
    "removed as unlikely": lambda word: word.reason == UNLIKELY,
    "in the lattice": lambda word: word.status != DROPPED,
    "  postponed in all": lambda word: word.status == POSTPONED,
    "  postponed by Cond2": lambda word: word.reason in (LEFT_COND2, RIGHT_COND2),
}


def pruning_report(analyzer: Analyzer, gold: Iterable[Sequence[str]]) -> str:
    # Word formation only groups the lattice's words, so it is left out.
    inspector = Inspector(Inspector(analyzer).with_rules([]))
    every, right, total = Counter[str](), Counter[str](), 0
    for words in gold:
        wanted = set(spans(words))
        total += len(wanted)
        for candidate in inspector.candidates("".join(words)):
            steps = [step for step, applies in _STEPS.items() if applies(candidate)]
            every.update(steps)
            if (candidate.start, candidate.end) in wanted:
                right.update(steps)
    rows = [
        (step, f"{every[step]:,}", f"{right[step]:,}", f"{percent(right[step], total):.2f}")
        for step in _STEPS
    ]
    return table(
        [("step", "candidates", "gold words", "% of gold"), *rows], right_aligned=[1, 2, 3]
    )
