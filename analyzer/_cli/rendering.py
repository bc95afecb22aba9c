"""Turn a line of input into its output, here or in another process."""

from __future__ import annotations

import signal
from argparse import Namespace
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields
from functools import cached_property

from analyzer._api import Analyzer
from analyzer._base.errors import AnalyzerError
from analyzer._cli.conllu import conllu_blocks
from analyzer._cli.formats import PARSE_FORMATS
from analyzer._inspection import Inspector
from analyzer._morphology.boundaries import Writer
from analyzer._results.further_readings import Wanted


def wanted_by(options: Namespace) -> Wanted:
    return Wanted(options.readings, options.trees, options.min_probability)


@dataclass
class Renderer:
    analyzer: Analyzer
    format: str  # words, tagged, boundaries, lattice, or one of `parse`'s
    parser: bool = True
    wanted: Wanted = Wanted()  # noqa: RUF009
    pretokenized: bool = False
    functions: bool = False

    def __call__(self, number: int, line: str) -> str:
        """The output for line `number`, with its line ends."""
        analyzer = self.analyzer
        if self.format in ("lattice", "conllu") and not self.pretokenized:
            line = self._inspector.as_read(line)  # these show the text that was analysed
        if self.format == "words":
            return " ".join(analyzer.segment(line, parser=self.parser)) + "\n"
        if self.format == "tagged":
            words = analyzer.words(line, parser=self.parser)
            return (
                " ".join(f"{text}/{w.pos}" for w in words for text in self._inspector.shown(w))
                + "\n"
            )
        if self.format == "boundaries":
            return self.boundaries.line(self._inspector.maximal_words(line, self.parser)) + "\n"
        if self.format == "lattice":
            return f"{line}\n{analyzer.lattice(line)}\n\n" if line.strip() else ""
        try:
            sentences = analyzer.analyze(
                line, **self.wanted._asdict(), pretokenized=self.pretokenized
            )
        except AnalyzerError as error:
            raise AnalyzerError(f"line {number}: {error}") from None
        if self.format == "conllu":
            return "".join(conllu_blocks(number, line, sentences, self._inspector))
        return "".join(
            [block + "\n" for block in PARSE_FORMATS[self.format](line, sentences, self.functions)]
        )

    @cached_property
    def boundaries(self) -> Writer:
        return Writer(self._inspector.runtime.pre_grammar)

    @cached_property
    def _inspector(self) -> Inspector:
        return Inspector(self.analyzer)

    def __reduce__(self) -> tuple[object, ...]:
        return Renderer, tuple(getattr(self, own.name) for own in fields(self))

    def all(self, lines: Iterable[str], jobs: int) -> Iterator[str]:
        if jobs == 1:
            return (self(number, line) for number, line in enumerate(lines, 1))
        return self._in_processes(lines, jobs)

    def _in_processes(self, lines: Iterable[str], jobs: int) -> Iterator[str]:
        from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

        from analyzer._base.parallel import chunks, in_order, numbered

        self.analyzer.segment("")  # so that forked workers share a large dictionary's tables
        try:
            with ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(self,)) as pool:
                for text, error in in_order(pool, _work, numbered(chunks(lines)), 4 * jobs):
                    yield text
                    if error:
                        raise error
        except BrokenProcessPool:
            raise AnalyzerError("a worker process was killed") from None


_renderer: Renderer  # a worker process's own


def _start_worker(renderer: Renderer) -> None:
    global _renderer
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent reports it
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    _renderer = renderer


def _work(chunk: tuple[int, list[str]]) -> tuple[str, AnalyzerError | None]:
    first, lines = chunk
    texts = []
    for number, line in enumerate(lines, first):
        try:
            texts.append(_renderer(number, line))
        except AnalyzerError as error:
            return "".join(texts), error
    return "".join(texts), None
