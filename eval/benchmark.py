"""Accuracy, throughput, start-up and memory, beside other systems in the same run."""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

from tqdm import tqdm

from analyzer import AnalyzerError
from analyzer._inspection import read_gold, table

from . import peers
from .scoring import Score

SLICES = 10  # the systems take turns on each, so that a busy moment slows all alike
STARTS = 5
THREAD_ROUNDS = 60  # they are short, and on shared hardware they scatter widely


class Result(NamedTuple):
    f: float
    crossing: int
    speed: float  # times the peer's
    start_up: float  # seconds
    memory: float  # MB


def race(systems: dict[str, peers.System], gold: list[list[str]]) -> dict[str, tuple[Score, float]]:
    """Each system sees each line once. Its speed is the median of its ratios to the peer."""
    scores = {name: Score() for name in systems}
    seconds: dict[str, list[float]] = {name: [] for name in systems}
    for system in systems.values():
        system("预热一下。")
    for k in tqdm(range(SLICES), "throughput", disable=None, leave=False):
        lines = ["".join(words) for words in gold[k::SLICES]]
        for name, system in systems.items():
            start = time.perf_counter()
            results = [system(line) for line in lines]
            seconds[name].append(time.perf_counter() - start)
            if name.startswith("parse"):  # its words are those of `segment`
                results = list(map(systems["segment"], lines))
            for words, found in zip(gold[k::SLICES], results, strict=True):
                scores[name].add(words, [word for word in found if word.strip()])
    return {
        name: (scores[name], median(a / b for a, b in zip(seconds[peers.PEER], times, strict=True)))
        for name, times in seconds.items()
    }


def _child(*arguments: str | Path) -> float:
    """The seconds that Python takes to run with these arguments."""
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def start_up(name: str) -> float:
    return median(_child("-P", peers.__file__, name) for _ in range(STARTS))


def peak_memory(name: str, text: Path) -> float:
    done = subprocess.run([sys.executable, "-P", peers.__file__, name, text], capture_output=True)
    return int(done.stdout.split()[-1]) / 1e6


def two_threads(segment: peers.System, lines: list[str]) -> float:
    def work(k: int) -> list[list[str]]:
        return [segment(line) for line in lines[k::2]]

    gains = []
    with ThreadPoolExecutor(2) as pool:
        for _ in range(THREAD_ROUNDS):
            start = time.perf_counter()
            alone = [work(0), work(1)]
            middle = time.perf_counter()
            together = list(pool.map(work, (0, 1)))
            gains.append((middle - start) / (time.perf_counter() - middle))
            if together != alone:
                raise AnalyzerError("two threads gave other words than one")
    return median(gains)


def two_jobs(text: Path) -> float:
    outputs = [text.with_name(jobs) for jobs in "12"]
    run = partial(_child, "-m", "analyzer", "segment", "--standard=pku", text, "--jobs")
    gain = median(run("1", "-o", outputs[0]) / run("2", "-o", outputs[1]) for _ in range(3))
    if outputs[0].read_bytes() != outputs[1].read_bytes():
        raise AnalyzerError("two jobs gave other words than one")
    return gain


def draw(results: dict[str, Result], path: Path) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6.4, 3.4), layout="constrained")
    axes = figure.subplots()
    for name, result in results.items():
        if name in ("segment, default standard", "parse --readings 4"):
            continue  # the one follows another standard on purpose; the other has no peer
        colour = "#0550ae" if name in peers.OURS else "#57606a"
        axes.scatter(result.speed, result.f, color=colour)
        shift, side = (0, 7 if name in peers.OURS else -15), "left" if " " in name else "center"
        axes.annotate(
            name, (result.speed, result.f), shift, textcoords="offset points", color=colour, ha=side
        )
    axes.set(xscale="log", xlabel="throughput, × jieba", ylabel="F")
    axes.margins(0.15)
    axes.spines[["top", "right"]].set_visible(False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "0"}):
        figure.savefig(path, metadata={"Date": None} if path.suffix == ".svg" else None)


def benchmark(gold: list[list[str]], names: list[str], plot: Path | None) -> str:
    systems = {name: peers.LOADERS[name]() for name in names}
    raced, lines, results = race(systems, gold), list(map("".join, gold)), {}
    with tempfile.TemporaryDirectory() as folder:
        text = Path(folder) / "text"
        text.write_text("".join(line + "\n" for line in lines), encoding="utf-8")
        for name, (score, speed) in tqdm(raced.items(), "new processes", disable=None, leave=False):
            costs = start_up(name), peak_memory(name, text)
            results[name] = Result(score.f, score.crossing, speed, *costs)
        # Long enough for start-up not to count. Nothing remembers an earlier line.
        text.write_bytes(text.read_bytes() * (1 + 3_000_000 // sum(map(len, lines))))
        gains = two_threads(systems["segment"], lines), two_jobs(text)
    if plot:
        draw(results, plot)
    peer = results[peers.PEER].start_up
    rows = [
        (name, f"{f:.2f}", str(crossing), f"{speed:.2f}", f"{start / peer:.2f}", f"{memory:.0f}")
        for name, (f, crossing, speed, start, memory) in results.items()
    ]
    heading = "system", "F", "crossing", "speed × jieba", "start-up × jieba", "peak MB"
    summary = f"On {os.cpu_count()} cores: two threads {gains[0]:.2f} ×, two jobs {gains[1]:.2f} ×"
    return f"{table([heading, *rows], right_aligned=range(1, 6))}\n\n{summary}"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m analyzer.eval.benchmark", description=__doc__)
    parser.add_argument("gold", help="text segmented to the pku standard")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="draw accuracy against speed")
    parser.add_argument("--quick", action="store_true", help="no peer but jieba")
    options = parser.parse_args()
    names = [*peers.OURS, peers.PEER] if options.quick else list(peers.LOADERS)
    try:
        gold = [line.split() for line in dict.fromkeys(read_gold(options.gold))]
        print(benchmark(gold, names, options.plot))
    except ModuleNotFoundError as error:
        sys.exit(f'{error}; the benchmark needs: pip install ".[bench]"')
    except AnalyzerError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
