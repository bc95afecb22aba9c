"""Both readings found, against second readings wrongly given, as the threshold moves."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from analyzer import Analyzer, AnalyzerError
from analyzer._inspection import MIN_PROBABILITY, read_gold, table

from .scoring import marks_hold, percent, unmark

THRESHOLDS = (0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4)
READINGS = 4

Point = tuple[float, float, float, float]  # the threshold, and the share for each file


def measure(two_way: Sequence[str], one_way: Sequence[str], news: Sequence[str]) -> list[Point]:
    analyzer = Analyzer("pku")

    def has_both(cases: list[str], least: float) -> bool:
        first, *_ = analyzer.analyze(unmark(cases[0]), READINGS, min_probability=least)
        found = [[word.text for word in reading.words] for reading in first.readings]
        return all(any(marks_hold(case, words) for words in found) for case in cases)

    def seconds(texts: Sequence[str], least: float) -> float:
        analyses = analyzer.analyze_all(texts, READINGS, min_probability=least)
        several = [len(sentence.readings) > 1 for own in analyses for sentence in own]
        return percent(sum(several), len(several))

    plain = list(map(unmark, one_way)), ["".join(line.split()) for line in news]
    return [
        (
            least,
            percent(sum(has_both(line.split("\t"), least) for line in two_way), len(two_way)),
            seconds(plain[0], least),
            seconds(plain[1], least),
        )
        for least in THRESHOLDS
    ]


def draw(points: Sequence[Point], path: Path) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    thresholds, found, hard, news = zip(*points, strict=True)
    figure = Figure(figsize=(6.4, 3.4), layout="constrained")
    axes = figure.subplots()
    axes.plot(hard, found, "o-", color="#0550ae", label="hard sentences with one reading")
    axes.plot(news, found, "o-", color="#57606a", label="news")
    for least, x, y in zip(thresholds, hard, found, strict=True):
        name = f"{least:g}" + " (default)" * (least == MIN_PROBABILITY)
        axes.annotate(name, (x, y), (6, -10), textcoords="offset points", color="#0550ae")
    axes.set(xlabel="given a second reading, %", ylabel="two-way sentences with both, %")
    axes.legend(frameon=False, loc="lower right")
    axes.spines[["top", "right"]].set_visible(False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "0"}):
        figure.savefig(path, metadata={"Date": None} if path.suffix == ".svg" else None)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m analyzer.eval.tradeoff", description=__doc__)
    parser.add_argument("two_way", help="marked sentences with two readings")
    parser.add_argument("one_way", help="marked sentences with one")
    parser.add_argument("news", help="segmented text")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="draw the curves")
    options = parser.parse_args()
    try:
        points = measure(*map(read_gold, (options.two_way, options.one_way, options.news)))
        if options.plot:
            draw(points, options.plot)
    except ModuleNotFoundError as error:
        sys.exit(f'{error}; the plot needs: pip install ".[bench]"')
    except AnalyzerError as error:
        sys.exit(str(error))
    rows = [(f"{least:g}", *(f"{share:.1f}" for share in shares)) for least, *shares in points]
    print(table([("threshold", "both found", "one-way", "news"), *rows], right_aligned=[1, 2, 3]))


if __name__ == "__main__":
    main()
