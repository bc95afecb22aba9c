"""Throughput beside jieba's, on one thread, one line per call."""

from __future__ import annotations

import argparse
import logging
import sys
import time
from collections.abc import Callable
from functools import partial
from statistics import median

from analyzer import Analyzer, AnalyzerError
from analyzer._cli.formats import table

from .command import read_gold

ROUNDS = 7
PEER = "jieba.lcut"


def measure(systems: dict[str, Callable[[str], object]], lines: list[str]) -> str:
    seconds: dict[str, list[float]] = {name: [] for name in systems}
    for system in systems.values():
        system("预热。")
    for _ in range(ROUNDS):  # interleaved, so that a busy moment slows all alike
        for name, system in systems.items():
            start = time.perf_counter()
            for line in lines:
                system(line)
            seconds[name].append(time.perf_counter() - start)
    size, peer = sum(map(len, lines)), median(seconds[PEER])
    rows = [
        (name, f"{size / median(times):,.0f}", f"{peer / median(times):.2f}")
        for name, times in seconds.items()
    ]
    return table([("system", "characters/s", "× jieba"), *rows], right_aligned=[1, 2])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m analyzer.eval.benchmark", description=__doc__)
    parser.add_argument("file", help="text, segmented or not; its spaces are taken out")
    parser.add_argument("--standard", default="pku")
    options = parser.parse_args()
    try:
        import jieba

        lines = ["".join(line.split()) for line in read_gold(options.file)]
        analyzer = Analyzer(options.standard)
    except ModuleNotFoundError:
        sys.exit('the benchmark needs its peer: pip install ".[bench]"')
    except AnalyzerError as error:
        sys.exit(str(error))
    jieba.setLogLevel(logging.ERROR)
    systems = {
        PEER: jieba.lcut,
        "segment": analyzer.segment,
        "segment, no parser": partial(analyzer.segment, parser=False),
        "analyze": analyzer.analyze,
    }
    print(measure(systems, lines))


if __name__ == "__main__":
    main()
