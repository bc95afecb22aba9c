"""Gao's ablation: maximum matching, the lexicon alone, then each component added in turn."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable, Iterator
from functools import cache, partial
from math import log
from pathlib import Path

from analyzer import Analyzer, AnalyzerError
from analyzer._inspection import HOME, Inspector, read_gold, table

from .scoring import Score, percent
from .structures import NAME_TYPES, score_names

LONGEST = 12
COMPONENTS = {  # each with the rule files that it adds
    "+ derived words": "0[1-4]-*",
    "+ factoids": "0[56]-*",
    "+ persons": "07-*",
    "+ places": "08-*",
    "+ organisations": "09-*",
}
Frequency = Callable[[str], int]


def maximum_matching(frequency: Frequency, text: str) -> list[str]:
    words, start = [], 0
    while start < len(text):
        prefixes = (text[start : start + length] for length in range(LONGEST, 1, -1))
        words.append(next(filter(frequency, prefixes), text[start]))
        start += len(words[-1])
    return words


def likeliest_listed_words(frequency: Frequency, text: str) -> list[str]:
    best: list[tuple[float, int]] = [(0, 0)]
    for end in range(1, len(text) + 1):
        paths = [
            (best[start][0] + log((found or 0.1) / 1e8), start)
            for start in range(max(0, end - LONGEST), end)
            if (found := frequency(text[start:end])) or start == end - 1
        ]
        best.append(max(paths))
    words, end = [], len(text)
    while end:
        words.append(text[best[end][1] : end])
        end = best[end][1]
    return words[::-1]


def analyzers(standard: str) -> Iterator[tuple[str, Analyzer, bool]]:
    """Each stage's name, its analyzer, and whether it parses."""
    complete, files = Analyzer(standard), list[Path]()
    yield "+ character model", Inspector(complete).with_rules(files), False
    for stage, pattern in COMPONENTS.items():
        files += sorted((HOME / "morph_rules").glob(pattern))
        yield stage, Inspector(complete).with_rules(files), False
    yield "+ parser", complete, True


def ablate(gold: list[str], names: list[str], standard: str) -> str:
    def row(stage: str, segment: Callable[[str], list[str]], found: list[str]) -> list[str]:
        score = Score()
        for words in map(str.split, gold):
            score.add(words, segment("".join(words)))
        figures = percent(score.right, score.found), percent(score.right, score.gold), score.f
        return [stage, *(f"{figure:.1f}" for figure in figures), *found]

    frequency, blank = cache(Inspector(Analyzer("max")).frequency), [""] * len(NAME_TYPES)
    rows = [
        ["", "P", "R", "F", *(f"{kind} F" for kind in NAME_TYPES)],
        row("maximum matching", partial(maximum_matching, frequency), blank),
        row("lexicon only", partial(likeliest_listed_words, frequency), blank),
    ]
    for stage, analyzer, parser in analyzers(standard):
        scores = score_names(partial(Inspector(analyzer).maximal_words, parser=parser), names, len)
        found = [f"{f:.1f}" if f else "" for _, _, f in scores.values()]
        rows.append(row(stage, partial(analyzer.segment, parser=parser), found))
    return table(rows, right_aligned=range(1, 7))


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m analyzer.eval.ablation", description=__doc__)
    parser.add_argument("gold", help="segmented text")
    parser.add_argument("names", nargs="?", help="JSON Lines of text and entities")
    parser.add_argument("--standard", default="msr", help="the gold's (default: %(default)s)")
    options = parser.parse_args()
    try:
        names = read_gold(options.names) if options.names else []
        print(ablate(read_gold(options.gold), names, options.standard))
    except AnalyzerError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
