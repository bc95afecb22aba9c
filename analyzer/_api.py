from __future__ import annotations

import os
import threading
import warnings
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from analyzer._engine.codes import NAT
from analyzer._engine.pipeline import COMPILED, Pipeline
from analyzer._errors import AnalyzerError, suggestion
from analyzer._files import HOME
from analyzer._grammar.compile import load_grammar
from analyzer._grammar.trees import PARTIAL, build_tree
from analyzer._model import load_model
from analyzer._results import Reading, Sentence, Tree, Word

STANDARDS = ("default", "pku")


class Analyzer:
    """Segments and parses Chinese text. One instance may serve several threads.

    `grammar` is a folder to use in place of the built-in grammar.
    """

    def __init__(
        self, standard: str = "default", *, grammar: str | os.PathLike[str] | None = None
    ) -> None:
        if standard not in STANDARDS:
            raise AnalyzerError(f"unknown standard {standard}{suggestion(standard, STANDARDS)}")
        _warn_if_uncompiled()
        self._model = load_model()
        folder = HOME / "grammar" if grammar is None else Path(grammar)
        self._grammar = load_grammar(folder, self._model.characters)
        self._threads = threading.local()

    def segment(self, text: str, *, parser: bool = True) -> list[str]:
        """The words of the text: the leaves of its best parse, or else the best lattice path."""
        return self._pipeline().segment(_checked(text), parser)

    def words(self, text: str, *, parser: bool = True) -> list[Word]:
        """The same words as `segment` gives, with their offsets and tags."""
        return [word for done in self._run(text, parser) for word in self._words(done, text)]

    def analyze(self, text: str) -> list[Sentence]:
        """The sentences of the text, each with its tree and words."""
        sentences = []
        for pipeline in self._run(text, True):
            reading = self._reading(pipeline, text)
            start, end = reading.words[0].start, reading.words[-1].end
            sentences.append(Sentence(text[start:end], start, end, (reading,)))
        return sentences

    def _run(self, text: str, parser: bool) -> Iterator[Pipeline]:
        """This thread's pipeline, as it stands after each sentence."""
        pipeline, text, position = self._pipeline(), _checked(text), 0
        while position < len(text):
            position = pipeline.analyze(text, position, parser)
            if pipeline.text.size:
                yield pipeline

    def _reading(self, pipeline: Pipeline, text: str) -> Reading:
        parser, words = pipeline.parser, self._words(pipeline, text)
        phrases = build_tree(parser.derivation(), words, self._grammar.steps)
        complete = parser.chart.symbol[parser.root] == parser.sentence_goal
        tree = phrases[0]
        if not complete or isinstance(tree, Word):
            tree = Tree("SENTENCE" if complete else PARTIAL, None, tuple(phrases), 0)
        return Reading(tree, words, complete, round(parser.chart.score[parser.root] / NAT, 2))

    def _words(self, pipeline: Pipeline, text: str) -> tuple[Word, ...]:
        tags = self._model.tags.names
        return tuple(
            Word(text[start:end], start, end, tags[tag], text[start:end])
            for start, end, tag in pipeline.leaves()
        )

    def _pipeline(self) -> Pipeline:
        try:
            pipeline: Pipeline = self._threads.pipeline
        except AttributeError:
            pipeline = self._threads.pipeline = Pipeline(self._model, self._grammar)
        return pipeline


def _checked(text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"the text must be a str, not {type(text).__name__}")
    return str.__str__(text)  # the compiled code takes no subclass


@cache
def _warn_if_uncompiled() -> None:
    if not COMPILED:
        message = "zh-analyzer is not compiled and will be slow; reinstall it with a C compiler"
        warnings.warn(message, RuntimeWarning, stacklevel=3)
