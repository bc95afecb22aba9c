from __future__ import annotations

import os
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from analyzer._engine.codes import MAX_UNITS, NAT
from analyzer._engine.pipeline import COMPILED, Pipeline
from analyzer._errors import AnalyzerError
from analyzer._files import HOME, read_lines
from analyzer._grammar.grammar import load_grammar
from analyzer._lexicon.characters import lookup_key
from analyzer._lexicon.user_files import UserEntry, make_entry, read_entries
from analyzer._lexicon.user_words import UserWords
from analyzer._model import SHIPPED, load_model
from analyzer._morphology.rules import load_pre_grammar
from analyzer._morphology.standards import Settings, Source, Standard, load_standard
from analyzer._morphology.structure import Morphology
from analyzer._readings import further_readings
from analyzer._results import Context, Parse, Reading, Sentence
from analyzer._words import Word

if TYPE_CHECKING:
    from analyzer._explain import LatticeView

Result = TypeVar("Result")


class Analyzer:
    """Segments and parses Chinese text. One instance may serve several threads.

    `standard` is a standard's name or file, and `settings` change single parameters of it.
    `user_dict` is a dictionary file, or several; `encoding` is for such files as are not Unicode.
    `model` is a file, and `grammar` and `morph_rules` are folders, to replace the built-in ones.
    """

    _current: Context | None  # None from a change of the user's words until the next use

    def __init__(
        self,
        standard: Source = "default",
        user_dict: Source | Iterable[Source] | None = None,
        *,
        settings: Settings | None = None,
        encoding: str | None = None,
        model: Source | None = None,
        grammar: Source | None = None,
        morph_rules: Source | None = None,
    ) -> None:
        _warn_if_uncompiled()
        self._load(*(path and Path(path).absolute() for path in (model, grammar, morph_rules)))
        self._standard = load_standard(standard, settings, self._pre_grammar.names(), encoding)
        for path in [user_dict] if isinstance(user_dict, str | os.PathLike) else user_dict or ():
            self.load_user_dict(path, encoding)

    def segment(self, text: str, *, parser: bool = True) -> list[str]:
        """The words of the text: the leaves of its best parse, or else the best lattice path."""
        if self._standard.is_plain:
            return self._pipeline().segment(_checked(text), parser)
        return [shown for word in self.words(text, parser=parser) for shown in self._shown(word)]

    def words(self, text: str, *, parser: bool = True) -> list[Word]:
        """The same words as `segment` gives, as objects."""
        standard = self._standard
        return [part for word in self._maximal_words(text, parser) for part in word._cut(standard)]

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
            sentences.append(_sentence(text, found))
        return sentences

    def segment_all(self, texts: Iterable[str], *, jobs: int = 1) -> Iterator[list[str]]:
        """`segment` for each text, in order and as they are needed, on so many threads."""
        return _map(self.segment, texts, jobs)

    def analyze_all(
        self, texts: Iterable[str], readings: int = 1, *, jobs: int = 1
    ) -> Iterator[list[Sentence]]:
        """The same for `analyze`."""
        return _map(partial(self.analyze, readings=readings), texts, jobs)

    def word(self, text: str) -> Word:
        """The text as one word, whether or not it would be one in a sentence."""
        if len(_checked(text).split()) != 1 or text != text.strip():
            raise AnalyzerError(f"expected one word without white space, not {text!r}")
        *others, last = self._maximal_words(text, False)
        if not others and last._known and last.type != "PER":
            return last  # rules built it from the lattice's words
        # Out of context the tagger takes too much for a name, so the class models must agree.
        morphology = last._morphology
        return Word(text, 0, morphology.usual_tag(text, last._tag), morphology)

    def lattice(self, text: str) -> LatticeView:
        """Every candidate word and what became of it, to print or to show in a notebook."""
        from analyzer._explain import LatticeView, candidates

        return LatticeView(text, list(candidates(self, text)))

    def load_user_dict(self, path: Source, encoding: str | None = None) -> None:
        """Add a dictionary's entries: all of them or, if a line is bad, none."""
        lines = read_lines(Path(path), encoding)
        self._add(read_entries(lines, os.fspath(path), self._pre_grammar.names()))

    def add_word(self, word: str, *fields: str | int) -> None:
        """Add one entry, with fields as in a dictionary: `add_word("中将", "apart")`."""
        try:
            entry = make_entry(_checked(word), *map(str, fields), rules=self._pre_grammar.names())
        except ValueError as error:
            raise AnalyzerError(f"{word}: {error}") from None
        self._add([entry])

    def remove_word(self, word: str) -> None:
        """Take back an entry of `add_word` or of a user dictionary."""
        with self._lock:
            if not self._entries.pop(lookup_key(_checked(word), self._model.tables), None):
                raise AnalyzerError(f"{word} is not among the user's entries")
            self._current = None

    def __getstate__(self) -> tuple[Any, ...]:
        with self._lock:
            return self._paths, self._standard, list(map(tuple, self._entries.values()))

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        paths, standard, entries = state
        self._load(*paths)
        self._standard = standard
        self._add(map(UserEntry._make, entries))

    def _load(self, model: Any, grammar: Any, morph_rules: Any) -> None:
        self._paths = model, grammar, morph_rules  # None for what is built in
        self._model = load_model(model or SHIPPED)
        self._pre_grammar = load_pre_grammar(
            morph_rules or HOME / "morph_rules", self._model.tables
        )
        self._grammar = load_grammar(grammar or HOME / "grammar", self._model.tables)
        self._entries: dict[str, UserEntry] = {}
        self._lock, self._threads = threading.Lock(), threading.local()
        self._current = None
        self._context()

    def _add(self, entries: Iterable[UserEntry]) -> None:
        characters = self._model.tables
        keyed = {key: entry for entry in entries if (key := lookup_key(entry.word, characters))}
        with self._lock:
            self._entries |= keyed
            self._current = None

    def _context(self) -> Context:
        if current := self._current:
            return current
        with self._lock:
            if not self._current:
                user = UserWords(self._entries.copy(), self._model.tables)
                morphology = Morphology(self._model, self._pre_grammar, user)
                self._current = Context(self._grammar.steps, morphology)
            return self._current

    @property
    def _morphology(self) -> Morphology:
        return self._context().morphology

    def _with_rules(self, files: Sequence[Path]) -> Analyzer:
        """A twin that knows only these word-formation rules."""
        twin, folder = copy(self), self._pre_grammar.folder
        twin._pre_grammar, twin._current = load_pre_grammar(folder, self._model.tables, files), None
        return twin

    def _shown(self, word: Word) -> list[str]:
        lemma = word.lemma if self._standard.lemma else word.text
        return [lemma] if lemma == word.text else lemma.split(" ")

    def _pipeline(self) -> Pipeline:
        """This thread's, brought up to date."""
        own, context, standard = self._threads.__dict__, self._context(), self._standard
        if not own:
            own["pipeline"] = Pipeline(self._model, self._pre_grammar.tables, self._grammar)
            own["context"] = own["standard"] = None
        pipeline: Pipeline = own["pipeline"]
        if own["context"] is not context or own["standard"] is not standard:
            own["context"], own["standard"], user = context, standard, context.morphology.user
            pipeline.certainty.use(context.splits(standard))
            pipeline.user.use(user.tables)
            pipeline.text.ends.is_inside_word = user.spans_stop if user.with_stops else None
        return pipeline

    def _run(self, text: str, parser: bool) -> Iterator[Pipeline]:
        """This thread's pipeline, as it stands after each sentence."""
        pipeline, text, position = self._pipeline(), _checked(text), 0
        while position < len(text):
            position = pipeline.analyze(text, position, parser)
            if pipeline.text.size:
                yield pipeline

    def _parse(self, pipeline: Pipeline, text: str, parsed: bool) -> Parse:
        derivation = pipeline.parser.derivation() if parsed else []
        return Parse(text, pipeline.leaves(), derivation, self._threads.context)

    def _maximal_words(self, text: str, parser: bool) -> list[Word]:
        parses = (self._parse(pipeline, text, parser) for pipeline in self._run(text, parser))
        return [word for parse in parses for word in parse.maximal_words]

    def _reading(self, pipeline: Pipeline, text: str, standard: Standard | None = None) -> Reading:
        parse, parser = self._parse(pipeline, text, True), pipeline.parser
        score = round(parser.score / NAT, 2)
        return Reading(parse, standard or self._standard, parser.is_complete(), score)

    def _analyze_given(self, text: str) -> list[Sentence]:
        pipeline = self._load_whole(text)
        if not (size := pipeline.text.size):
            return []
        starts = [unit for unit in range(1, size) if pipeline.text.spaced[unit]]
        pipeline.impose([*starts, size], False)
        pipeline.parser.parse()
        return [_sentence(text, [self._reading(pipeline, text, Standard())])]

    def _load_whole(self, text: str) -> Pipeline:
        pipeline = self._pipeline()
        if pipeline.text.load(text, 0, True) < len(text):
            raise AnalyzerError(
                f"a sentence of given words may have at most {MAX_UNITS} characters"
            )
        return pipeline


def _sentence(text: str, readings: list[Reading]) -> Sentence:
    leaves = readings[0]._parse.leaves
    start, end = leaves[0][0], leaves[-1][1]
    return Sentence(text[start:end], start, end, tuple(readings))


def _map(work: Callable[[str], Result], texts: Iterable[str], jobs: int) -> Iterator[Result]:
    if isinstance(texts, str):
        raise TypeError("expected several texts, not one str")
    if not isinstance(jobs, int) or jobs < 1:
        raise AnalyzerError(f"jobs must be a whole number from 1 up, not {jobs!r}")
    if jobs == 1:
        return map(work, texts)
    from analyzer._parallel import on_threads

    return on_threads(work, map(_checked, texts), jobs)


def _checked(text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"the text must be a str, not {type(text).__name__}")
    return str.__str__(text)  # the compiled code takes no subclass


@cache
def _warn_if_uncompiled() -> None:
    if not COMPILED:
        message = "zh-analyzer is not compiled and will be slow; reinstall it with a C compiler"
        warnings.warn(message, RuntimeWarning, stacklevel=3)
