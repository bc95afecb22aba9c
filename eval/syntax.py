"""Score what only a parser gives: dependencies, complete parses and further readings."""

from __future__ import annotations

import random
import unicodedata
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from analyzer import Analyzer, AnalyzerError, Reading, Tree
from analyzer._inspection import Inspector, table

from .scoring import percent, spans


def _share_rows(counts: Counter[str], total: int) -> list[tuple[str, str, str]]:
    return [(name, f"{n:,} of {total:,}", f"{percent(n, total):.1f}") for name, n in counts.items()]


def _shares(counts: Counter[str], total: int) -> str:
    return table(_share_rows(counts, total), right_aligned=[1, 2])


def is_conllu(lines: list[str]) -> bool:
    return lines[0].startswith("1\t") and lines[0].count("\t") == 9


def dependency_report(
    analyzer: Analyzer, lines: Iterable[str], oracle: bool, complain: Callable[[str], object]
) -> str:
    """With the gold words, and punctuation included."""
    words, trees, inspector = Counter[str](), Counter[str](), Inspector(analyzer)
    word_total = tree_total = 0
    for rows in _sentences(lines):
        forms, heads = ["".join(row.form.split()) for row in rows], [row.head for row in rows]
        if oracle:
            reading = inspector.oracle(forms, heads)
        else:
            (reading,) = analyzer.analyze(" ".join(forms), pretokenized=True)[0].readings
        word_total, tree_total = word_total + len(rows), tree_total + 1
        for row, found in zip(rows, inspector.dependents(reading), strict=True):
            words["unlabelled attachment"] += row.head == found.head
            words["labelled attachment"] += (row.head, row.relation) == (found.head, found.relation)
            words["UPOS"] += row.upos == found.upos
        trees["complete parses"] += reading.complete
        trees["clean trees"] += (clean := is_clean(reading, heads))
        if not clean:
            complain(str(reading))
    return table(
        [*_share_rows(words, word_total), *_share_rows(trees, tree_total)], right_aligned=[1, 2]
    )


def is_clean(reading: Reading, heads: Sequence[int]) -> bool:
    """Complete, with no phrase across the span of a gold word and its dependents.

    Punctuation does not count.
    """
    counted = [
        (number, word.start)
        for number, word in enumerate(reading.words, 1)
        if any(unicodedata.category(character)[0] not in "PS" for character in word.text)
    ]
    under: dict[int, list[int]] = defaultdict(list)
    for place, (number, _) in enumerate(counted):
        for _ in heads:  # no further, should the gold go round in a circle
            if number:
                under[number].append(place)
                number = heads[number - 1]
    wanted = [(run[0], run[-1] + 1) for run in under.values() if run[-1] - run[0] + 1 == len(run)]
    phrases, starts = [reading.tree], [start for _, start in counted]
    for phrase in phrases:
        phrases += [child for child in phrase.children if isinstance(child, Tree)]
    found = {(bisect_left(starts, p.start), bisect_left(starts, p.end)) for p in phrases}
    return reading.complete and not any(
        a < c < b < d or c < a < d < b for a, b in found for c, d in wanted
    )


class _Row(NamedTuple):
    form: str
    upos: str
    head: int
    relation: str


def _sentences(lines: Iterable[str]) -> Iterator[list[_Row]]:
    rows: list[_Row] = []
    for fields in (line.split("\t") for line in lines):
        if fields[0] == "1" and rows:
            yield _checked(rows)
            rows = []
        if fields[0].isdecimal():
            if len(fields) != 10 or not fields[6].isdecimal() or not fields[1].strip():
                raise AnalyzerError(
                    f"expected ten columns, with a word and its head, not: {' '.join(fields)}"
                )
            rows.append(_Row(fields[1], fields[3], int(fields[6]), fields[7]))
    yield _checked(rows)


def _checked(rows: list[_Row]) -> list[_Row]:
    if any(row.head > len(rows) for row in rows):
        raise AnalyzerError(
            f"a head lies beyond its sentence: {' '.join(row.form for row in rows)}"
        )
    return rows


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
    """A grammar that accepted anything would score as well on the shuffled sentences.

    For each sentence there is also a string of eight words drawn at random from the whole text.
    """
    complete, total, shuffler, seen = Counter[str](), 0, random.Random(0), list[str]()
    ends_clause = Inspector(analyzer).ends_clause
    for line in lines:
        for sentence in analyzer.analyze("".join(line.split())):
            (reading,), shuffled = sentence.readings, []
            for _, run in groupby(reading.words, lambda w: ends_clause(w.text[0])):
                words = [word.text for word in run]
                shuffled += shuffler.sample(words, len(words))
            seen += [word.text for word in reading.words if word.pos != "w"]
            total += 1
            complete["complete parses"] += reading.complete
            again = analyzer.analyze(" ".join(shuffled), pretokenized=True)
            complete["with each clause shuffled"] += again[0].readings[0].complete
    for _ in range(total if seen else 0):
        salad = analyzer.analyze("".join(shuffler.choices(seen, k=8)) + "。")
        complete["eight random words"] += all(s.readings[0].complete for s in salad)
    return _shares(complete, total)
