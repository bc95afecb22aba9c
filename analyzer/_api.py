from __future__ import annotations

import os
import threading
import warnings
from array import array
from collections.abc import Iterator, Sequence
from copy import copy
from functools import cache
from pathlib import Path

from analyzer._engine.codes import NAT
from analyzer._engine.pipeline import COMPILED, Pipeline
from analyzer._errors import AnalyzerError
from analyzer._files import HOME
from analyzer._grammar.compile import load_grammar
from analyzer._grammar.trees import PARTIAL, build_tree, join_split_verbs
from analyzer._model import load_model
from analyzer._morphology.compile import load_pre_grammar
from analyzer._morphology.standards import Settings, Source, Standard, load_standard
from analyzer._morphology.structure import Morphology
from analyzer._results import Reading, Sentence, Tree, unfold
from analyzer._words import Word


class Analyzer:
    """Segments and parses Chinese text. One instance may serve several threads.

    `standard` is a standard's name or file, and `settings` change single parameters of it.
    `grammar` and `morph_rules` are folders to use in place of the built-in ones.
    """

    def __init__(
        self,
        standard: Source = "default",
        *,
        settings: Settings | None = None,
        grammar: str | os.PathLike[str] | None = None,
        morph_rules: str | os.PathLike[str] | None = None,
    ) -> None:
        _warn_if_uncompiled()
        self._model = load_model()
        characters = self._model.characters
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

    def analyze(self, text: str) -> list[Sentence]:
        """The sentences of the text, each with its tree and words."""
        sentences = []
        for pipeline in self._run(text, True):
            reading = self._reading(pipeline, text)
            start, end = reading.words[0].start, reading.words[-1].end
            sentences.append(Sentence(text[start:end], start, end, (reading,)))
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

    def _use(self, standard: Standard) -> None:
        self._standard = standard
        self._splits = array("i", (standard.threshold(r.name) > 0 for r in self._pre_grammar.rules))

    def _with_rules(self, files: Sequence[Path]) -> Analyzer:
        """A twin that knows only these word-formation rules."""
        twin = copy(self)
        folder, characters = self._pre_grammar.folder, self._model.characters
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

    def _reading(self, pipeline: Pipeline, text: str) -> Reading:
        parser, leaves = pipeline.parser, self._leaves(pipeline, text)
        derivation, standard = parser.derivation(), self._standard
        join_split_verbs(derivation, leaves, self._grammar.steps)
        unfolded = [unfold(leaf, standard) for leaf in leaves]
        phrases = build_tree(derivation, unfolded, self._grammar.steps)
        complete = parser.chart.symbol[parser.root] == parser.sentence_goal
        tree = phrases[0]
        if not complete or isinstance(tree, Word) or tree.word:
            tree = Tree("SENTENCE" if complete else PARTIAL, None, tuple(phrases), 0)
        words = tuple(part for leaf in leaves for part in leaf._cut(standard))
        return Reading(tree, words, complete, round(parser.chart.score[parser.root] / NAT, 2))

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
