"""Score further readings and trees."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable

from analyzer import Reading, Sentence, Tree, Word
from analyzer._inspection import table

from .scoring import marks_hold, percent, unmark

Analyze = Callable[[str], list[Sentence]]


def _shares(counts: Counter[str], total: int) -> str:
    rows = [(name, f"{n:,} of {total:,}", f"{percent(n, total):.1f}") for name, n in counts.items()]
    return table(rows, right_aligned=[1, 2])


def readings_report(
    analyze: Analyze, lines: Iterable[str], complain: Callable[[str], object]
) -> str:
    """Each line holds one or more marked readings of a sentence, parted by tabs."""
    right, total = Counter[str](), 0
    for line in lines:
        cases = line.split("\t")
        first, *rest = analyze(unmark(cases[0]))
        tail = [word.text for sentence in rest for word in sentence.readings[0].words]
        found = [[word.text for word in reading.words] + tail for reading in first.readings]
        holds = all(any(marks_hold(case, words) for words in found) for case in cases)
        total += 1
        right["every marked reading found"] += holds
        right["more than one reading given"] += len(found) > 1
        if not holds:
            complain("\t".join([line, *map(" ".join, found)]))
    return _shares(right, total)


def further_readings_report(
    analyze: Analyze, lines: Iterable[str], complain: Callable[[str], object]
) -> str:
    """On segmented text, in which nearly every sentence has one reading."""
    counts, total = Counter[str](), 0
    for sentence in (one for line in lines for one in analyze("".join(line.split()))):
        first, *others = sentence.readings
        total += 1
        counts["more than one reading given"] += bool(others)
        counts["a further reading outscores the first"] += any(
            r.score > first.score for r in others
        )
        if others:
            complain("\t".join(" ".join(word.text for word in r.words) for r in sentence.readings))
    return _shares(counts, total)


def is_structure(line: str) -> bool:
    sentence, *phrases = line.split("\t")
    return len(phrases) == 2 and all(phrase in sentence for phrase in phrases)


def structures_report(
    analyze: Analyze, lines: Iterable[str], complain: Callable[[str], object]
) -> str:
    """Each line holds a sentence, a phrase of one of its trees, and a phrase of another."""
    right, total = Counter[str](), 0
    for line in lines:
        text, one, other = line.split("\t")
        readings = [reading for sentence in analyze(text) for reading in sentence.readings]
        found = {(one in own, other in own) for own in (_phrases(r, text) for r in readings)}
        total += 1
        right["both trees found"] += (holds := {(True, False), (False, True)} <= found)
        if not holds:
            complain("\n".join([line, *map(str, readings)]))
    return _shares(right, total)


def _phrases(reading: Reading, text: str) -> set[str]:
    nodes: list[Tree | Word] = [reading.tree, *reading.words]
    for node in nodes:
        nodes += (child for child in getattr(node, "children", ()) if isinstance(child, Tree))
    return {text[node.start : node.end] for node in nodes}
