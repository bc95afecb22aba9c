"""The numbered-boundary corpus format (Wu 2003, section 3.4), which is cut without a model.

The first line numbers the rules. After it, spaces part the maximal words, and `<DRRRCC>` marks
each boundary inside one: its depth in the word's tree from 1, its rule, and the cohesion in
hundredths. A `<` of the text is doubled, and white space inside a word is `<_>`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, Protocol

from analyzer._base.errors import AnalyzerError
from analyzer._morphology.rules import PreGrammar
from analyzer._morphology.standards import Standard

FORMAT = 1
_HEADER = re.compile(r"#zh-analyzer boundaries (\d+):((?: \d+=\w+\*?)*)")
_TOKEN = re.compile(r"<(\d{1,3})(\d{3})(\d\d)>|<<|<_>|[^<]+|<")


class WordTree(Protocol):
    text: str

    @property
    def rule(self) -> str | None: ...
    @property
    def cohesion(self) -> float: ...
    @property
    def parts(self) -> Sequence[WordTree]: ...


class Legend(NamedTuple):
    names: dict[int, str]
    by_length: set[str]  # the rules under the Length parameter, marked with *


class _Boundary(NamedTuple):
    depth: int
    rule: str
    cohesion: float


class Writer:
    def __init__(self, pre_grammar: PreGrammar) -> None:
        self._numbers = {name: number for number, name in enumerate(pre_grammar.names(), 1)}
        by_length = {rule.name for rule in pre_grammar.rules if rule.length}
        legend = (f"{n}={name}{'*' * (name in by_length)}" for name, n in self._numbers.items())
        self.header = f"#zh-analyzer boundaries {FORMAT}: {' '.join(legend)}"

    def line(self, words: Iterable[WordTree]) -> str:
        return " ".join(self._word(word, 1) for word in words)

    def _word(self, word: WordTree, depth: int) -> str:
        if not word.rule or len(word.text.split()) > 1:
            return "<_>".join(word.text.replace("<", "<<").split())
        mark = f"<{depth}{self._numbers[word.rule]:03}{round(100 * word.cohesion):02}>"
        return mark.join(self._word(part, depth + 1) for part in word.parts)


def read_legend(line: str) -> Legend:
    header = _HEADER.fullmatch(line.strip())
    if not header:
        raise AnalyzerError("not a boundary file: write one with `segment --boundaries`")
    if int(header[1]) != FORMAT:
        raise AnalyzerError(f"boundary format {header[1]}, but this release reads format {FORMAT}")
    entries = [entry.split("=") for entry in header[2].split()]
    names = {int(number): name.rstrip("*") for number, name in entries}
    return Legend(names, {name[:-1] for _, name in entries if name.endswith("*")})


def cut_line(line: str, legend: Legend, standard: Standard) -> Iterator[str]:
    for marked in line.split():
        pieces, boundaries = [""], []
        for token in _TOKEN.finditer(marked):
            if token[0] == "<" or (token[1] and int(token[2]) not in legend.names):
                raise AnalyzerError(f"a damaged boundary in {marked}")
            if token[1]:
                rule = legend.names[int(token[2])]
                boundaries.append(_Boundary(int(token[1]), rule, int(token[3]) / 100))
                pieces.append("")
            else:
                pieces[-1] += {"<<": "<", "<_>": " "}.get(token[0], token[0])
        if not all(pieces) or len(pieces) > 200:
            raise AnalyzerError(f"a damaged boundary in {marked}")
        yield from _cut(pieces, boundaries, legend, standard)


def _cut(
    pieces: list[str], boundaries: list[_Boundary], legend: Legend, standard: Standard
) -> Iterator[str]:
    text, top = "".join(pieces), min(boundaries, default=None)
    too_long = top and standard.length and top.rule in legend.by_length and len(text) > 2
    opened = top and (too_long or top.cohesion < standard.threshold(top.rule))
    if standard.nested or not opened:
        yield text
    if top and opened:
        start = 0
        for end in range(1, len(pieces) + 1):
            if end == len(pieces) or boundaries[end - 1].depth == top.depth:
                yield from _cut(pieces[start:end], boundaries[start : end - 1], legend, standard)
                start = end
