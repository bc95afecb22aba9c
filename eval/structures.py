"""Score names and word trees."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Callable, Iterable

from analyzer import Analyzer, AnalyzerError, Word
from analyzer._inspection import table

from .scoring import percent

NAME_TYPES = ("PER", "LOC", "ORG")
Name = tuple[int, int, str]


def read_names(line: str) -> tuple[str, set[Name]]:
    try:
        record = json.loads(line)
        return str(record["text"]), {(start, end, kind) for start, end, kind in record["entities"]}
    except (ValueError, KeyError, TypeError):
        expected = '{"text": …, "entities": [[start, end, type], …]}'
        raise AnalyzerError(f"expected {expected}, not {line[:60]}") from None


def score_names(
    find: Callable[[str], list[Word]], lines: Iterable[str], report: Callable[[str], object]
) -> dict[str, tuple[float, float, float]]:
    """Precision, recall and F for each type, by exact span and type."""
    gold, found, right = Counter[str](), Counter[str](), Counter[str]()
    for text, wanted in map(read_names, lines):
        got = {(w.start, w.end, w.type or "") for w in find(text) if w.type in NAME_TYPES}
        for counts, names in ((gold, wanted), (found, got), (right, wanted & got)):
            counts.update(kind for _, _, kind in names)
        if wanted != got:
            report(
                " ".join(
                    f"{'-' if name in wanted else '+'}{text[name[0] : name[1]]}/{name[2]}"
                    for name in sorted(wanted ^ got)
                )
            )
    return {
        kind: (
            percent(right[kind], found[kind]),
            percent(right[kind], gold[kind]),
            percent(2 * right[kind], found[kind] + gold[kind]),
        )
        for kind in NAME_TYPES
    }


def names_report(scores: dict[str, tuple[float, float, float]]) -> str:
    rows = [(kind, *(f"{figure:.1f}" for figure in figures)) for kind, figures in scores.items()]
    return table([("type", "precision", "recall", "F"), *rows], right_aligned=[1, 2, 3])


def word_trees_report(
    analyzer: Analyzer, lines: Iterable[str], report: Callable[[str], object]
) -> str:
    """The share of words whose whole tree is right, parts of two characters being leaves."""
    right, total = Counter[str](), Counter[str]()
    for word, _, gold in (line.partition("\t") for line in lines):
        found = _down_to_pairs(analyzer.word(word))
        group = "three characters" if len(word) == 3 else "longer"
        total[group] += 1
        right[group] += found == gold
        if found != gold:
            report(f"{gold}\t{found}")
    rows = [(g, f"{right[g]} of {total[g]}", f"{percent(right[g], total[g]):.1f}") for g in total]
    return table(sorted(rows, reverse=True), right_aligned=[1, 2])


def _down_to_pairs(word: Word) -> str:
    if len(word.text) <= 2 or not word.parts:
        return word.text
    return f"[{' '.join(map(_down_to_pairs, word.parts))}]"
