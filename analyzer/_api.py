from __future__ import annotations

import os
import threading
import warnings
from array import array
from collections.abc import Iterator, Sequence
from copy import copy
from functools import cache, partial
from pathlib import Path

from analyzer._engine.codes import MAX_UNITS, NAT
from analyzer._engine.pipeline import COMPILED, Pipeline
from analyzer._errors import AnalyzerError
from analyzer._files import HOME
from analyzer._grammar.compile import load_grammar
from analyzer._grammar.dependencies import leaf_arcs
from analyzer._grammar.trees import PARTIAL, build_tree, join_split_verbs
from analyzer._model import SHIPPED, load_model
from analyzer._morphology.compile import load_pre_grammar
from analyzer._morphology.standards import Settings, Source, Standard, load_standard
from analyzer._morphology.structure import Morphology
from analyzer._readings import further_readings
from analyzer._results import Reading, Sentence, Tree, unfold
from analyzer._words import Word


class Analyzer:
    """Segments and parses Chinese text. One instance may serve several threads.

    `standard` is a standard's name or file, and `settings` change single parameters of it.
    `model` is a file, and `grammar` and `morph_rules` are folders, to replace the built-in ones.
    """

    def __init__(
        self,
        standard: Source = "default",
        *,
        settings: Settings | None = None,
        model: str | os.PathLike[str] | None = None,
        grammar: str | os.PathLike[str] | None = None,
        morph_rules: str | os.PathLike[str] | None = None,
    ) -> None:
        _warn_if_uncompiled()
        self._model = load_model(Path(model or SHIPPED))
        characters = self._model.tables
        self._pre_grammar = load_pre_grammar(Path(morph_rules or HOME / "morph_rules"), characters)
        self._grammar = load_grammar(Path(grammar or HOME / "grammar"), characters)
        self._morphology = Morphology(self._model, self._pre_grammar)
        self._use(load_standard(standard, settings, self._pre_grammar.names()))
        self._threads = threading.local()

    def segment(self, text: str, *, parser: bool = True) -> list[str]:
        """The words of the text: the leaves of its best parse, or else the best lattice path."""
        if self._standard.is_plain:
            return self._pipeline().segment(_checked(text), parser, self._splits)
        return [shown for word in self.words(text, parser=parser) for shown in self._shown(word)]

    def words(self, text: str, *, parser: bool = True) -> list[Word]:
        """The same words as `segment` gives, as objects."""
        return [
            part for word in self._maximal_words(text, parser) for part in word._cut(self._standard)
        ]

    def analyze(
        self, text: str, readings: int = 1, *, pretokenized: bool = False
    ) -> list[Sentence]:
        """The sentences of the text, each with up to so many readings.

        If `pretokenized`, the text is one sentence, and white space parts its words.
        """
        if not isinstance(readings, int) or readings < 1:
            raise AnalyzerError(f"readings must be a whole number from 1 up, not {readings!r}")
        if pretokenized:
            return self._analyze_given(_checked(text))
        sentences = []
        for pipeline in self._run(text, True):
            found = [self._reading(pipeline, text)]
            if readings > 1:
                read = partial(self._reading, pipeline, text)
                found += further_readings(pipeline, found[0], read, readings)
            start, end = found[0].tree.start, found[0].tree.end
            sentences.append(Sentence(text[start:end], start, end, tuple(found)))
        return sentences

    def word(self, text: str) -> Word:
        """The text as one word, whether or not it would be one in a sentence."""
        if len(_checked(text).split()) != 1 or text != text.strip():
            raise AnalyzerError(f"expected one word without white space, not {text!r}")
        *others, last = self._maximal_words(text, False)
        if not others and last._known and last.type != "PER":
            return last  # rules built it from the lattice's words
        # Out of context the tagger takes too much for a name, so the class models must agree.
        return Word(text, 0, self._morphology.usual_tag(text, last.pos), self._morphology)

    def _analyze_given(self, text: str) -> list[Sentence]:
        pipeline = self._pipeline()
        self._load_whole(text)
        if not (size := pipeline.text.size):
            return []
        pipeline.impose(
            [*(unit for unit in range(1, size) if pipeline.text.spaced[unit]), size], False
        )
        pipeline.parser.parse()
        reading = self._reading(pipeline, text, Standard())
        start, end = reading.tree.start, reading.tree.end
        return [Sentence(text[start:end], start, end, (reading,))]

    def _load_whole(self, text: str) -> None:
        if self._pipeline().text.load(text, 0, True) < len(text):
            raise AnalyzerError(
                f"a sentence of given words may have at most {MAX_UNITS} characters"
            )

    def _use(self, standard: Standard) -> None:
        self._standard = standard
        self._splits = array("i", (standard.threshold(r.name) > 0 for r in self._pre_grammar.rules))

    def _with_rules(self, files: Sequence[Path]) -> Analyzer:
        """A twin that knows only these word-formation rules."""
        twin = copy(self)
        folder, characters = self._pre_grammar.folder, self._model.tables
        twin._pre_grammar = load_pre_grammar(folder, characters, files)
        twin._morphology = Morphology(self._model, twin._pre_grammar)
        twin._threads = threading.local()
        twin._use(self._standard)
        return twin

    def _shown(self, word: Word) -> list[str]:
        return word.lemma.split(" ") if self._standard.lemma else [word.text]

    def _run(self, text: str, parser: bool) -> Iterator[Pipeline]:
        """This thread's pipeline, as it stands after each sentence."""
        pipeline, text, position = self._pipeline(), _checked(text), 0
        while position < len(text):
            position = pipeline.analyze(text, position, parser)
            if pipeline.text.size:
                yield pipeline

    def _maximal_words(self, text: str, parser: bool) -> list[Word]:
        words = []
        for pipeline in self._run(text, parser):
            leaves = self._leaves(pipeline, text)
            if parser:
                join_split_verbs(pipeline.parser.derivation(), leaves, self._grammar.steps)
            words += leaves
        return words

    def _leaves(self, pipeline: Pipeline, text: str) -> list[Word]:
        tags, morphology = self._model.tags.names, self._morphology
        return [
            Word(text[start:end], start, tags[tag], morphology, form and morphology.joined(form))
            for start, end, tag, form in pipeline.leaves()
        ]

    def _reading(self, pipeline: Pipeline, text: str, standard: Standard | None = None) -> Reading:
        parser, leaves = pipeline.parser, self._leaves(pipeline, text)
        derivation, standard = parser.derivation(), standard or self._standard
        join_split_verbs(derivation, leaves, self._grammar.steps)
        unfolded = [unfold(leaf, standard) for leaf in leaves]
        phrases = build_tree(derivation, unfolded, self._grammar.steps)
        complete = parser.is_complete()
        tree = phrases[0]
        if not complete or isinstance(tree, Word) or tree.word:
            head = max(range(len(phrases)), key=lambda i: phrases[i].end - phrases[i].start)
            tree = Tree("SENTENCE" if complete else PARTIAL, None, tuple(phrases), head)
        words = tuple(part for leaf in leaves for part in leaf._cut(standard))
        arcs = partial(leaf_arcs, derivation, self._grammar.steps)
        return Reading(tree, words, complete, round(parser.score / NAT, 2), arcs)

    def _pipeline(self) -> Pipeline:
        try:
            pipeline: Pipeline = self._threads.pipeline
        except AttributeError:
            pipeline = self._threads.pipeline = Pipeline(
                self._model, self._pre_grammar.tables, self._grammar
            )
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
