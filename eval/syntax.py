"""Score what only a parser gives: dependencies, complete parses and further readings."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from analyzer import Analyzer, AnalyzerError
from analyzer._inspection import Inspector, table

from .scoring import marks_hold, percent, spans, unmark


def _shares(counts: Counter[str], total: int) -> str:
    rows = [(name, f"{n:,} of {total:,}", f"{percent(n, total):.1f}") for name, n in counts.items()]
    return table(rows, right_aligned=[1, 2])


def is_conllu(lines: list[str]) -> bool:
    return lines[0].startswith("1\t") and lines[0].count("\t") == 9


def dependency_report(analyzer: Analyzer, lines: Iterable[str]) -> str:
    """With the gold words, and punctuation included."""
    right, total, inspector = Counter[str](), 0, Inspector(analyzer)
    for rows in _sentences(lines):
        text = " ".join("".join(row[1].split()) for row in rows)
        (reading,) = analyzer.analyze(text, pretokenized=True)[0].readings
        total += len(rows)
        for row, found in zip(rows, inspector.dependents(reading), strict=True):
            right["unlabelled attachment"] += row[6] == str(found.head)
            right["labelled attachment"] += row[6:8] == [str(found.head), found.relation]
            right["UPOS"] += row[3] == found.upos
    return _shares(right, total)


def _sentences(lines: Iterable[str]) -> Iterator[list[list[str]]]:
    rows: list[list[str]] = []
    for fields in (line.split("\t") for line in lines):
        if fields[0] == "1" and rows:
            yield rows
            rows = []
        if fields[0].isdecimal():
            if len(fields) != 10:
                raise AnalyzerError(f"expected ten columns, not: {' '.join(fields)}")
            rows.append(fields)
    yield rows


def tag_report(analyzer: Analyzer, lines: Iterable[str], parser: bool) -> str:
    """From raw text: a word counts if both it and its tag are right."""
    right, total = Counter[str](), 0
    for line in lines:
        words, _, tags = zip(*(field.rpartition("/") for field in line.split()), strict=True)
        found = {(w.start, w.end): w.pos for w in analyzer.words("".join(words), parser=parser)}
        total += len(words)
        right["words right"] += sum(span in found for span in spans(words))
        right["words and tags right"] += sum(
            found.get(span) == tag for span, tag in zip(spans(words), tags, strict=True)
        )
    return _shares(right, total)


def parses_report(analyzer: Analyzer, lines: Iterable[str]) -> str:
    """A grammar that accepted anything would score as well on the shuffled sentences."""
    complete, total, shuffler = Counter[str](), 0, random.Random(0)
    ends_clause = Inspector(analyzer).ends_clause
    for line in lines:
        for sentence in analyzer.analyze("".join(line.split())):
            (reading,), shuffled = sentence.readings, []
            for _, run in groupby(reading.words, lambda w: ends_clause(w.text[0])):
                words = [word.text for word in run]
                shuffled += shuffler.sample(words, len(words))
            total += 1
            complete["complete parses"] += reading.complete
            again = analyzer.analyze(" ".join(shuffled), pretokenized=True)
            complete["with each clause shuffled"] += again[0].readings[0].complete
    return _shares(complete, total)


def readings_report(
    analyzer: Analyzer, lines: Iterable[str], count: int, complain: Callable[[str], object]
) -> str:
    """Each line holds one or more marked readings of a sentence, parted by tabs."""
    right, total = Counter[str](), 0
    for line in lines:
        cases = line.split("\t")
        first, *rest = analyzer.analyze(unmark(cases[0]), count)
        tail = [word.text for sentence in rest for word in sentence.readings[0].words]
        found = [[word.text for word in reading.words] + tail for reading in first.readings]
        holds = all(any(marks_hold(case, words) for words in found) for case in cases)
        total += 1
        right["every marked reading found"] += holds
        right["more than one reading given"] += len(found) > 1
        if not holds:
            complain("\t".join([line, *map(" ".join, found)]))
    return _shares(right, total)
