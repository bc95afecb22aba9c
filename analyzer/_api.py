from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar

from analyzer._base.errors import AnalyzerError
from analyzer._base.records import read_lines
from analyzer._base.speedups import COMPILED
from analyzer._lexicon.public import Lexicon
from analyzer._lexicon.user_entries import UserEntry, make_entry
from analyzer._morphology.standards import Settings, Source, load_standard
from analyzer._results.candidates import LatticeView, candidates
from analyzer._results.further_readings import MIN_PROBABILITY, Wanted, readings_of
from analyzer._results.further_trees import with_further_trees
from analyzer._results.readings import Sentence
from analyzer._results.words import Word, shown
from analyzer._results.worker import Worker, sentence_of
from analyzer._runtime import Paths, load_runtime
from analyzer._text.spaces import Places, places_in, squeezed

Result = TypeVar("Result")


class Analyzer:
    """Segments and parses Chinese text. One instance may serve several threads.

    `standard` is a standard's name or file, and `settings` change single parameters of it.
    `user_dict` is a dictionary file, or several; `encoding` is for such files as are not Unicode.
    `model` is a file, and `grammar` and `morph_rules` are folders, to replace the built-in ones.
    With `ignore_spaces`, white space beside a Chinese character parts neither words nor sentences.
    """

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
        ignore_spaces: bool = False,
    ) -> None:
        _warn_if_uncompiled()
        self._ignores_spaces = ignore_spaces
        given = model, grammar, morph_rules
        self._load(Paths(*(Path(path).absolute() if path else None for path in given)))
        self._standard = load_standard(standard, settings, self._runtime.rule_names(), encoding)
        for path in [user_dict] if isinstance(user_dict, str | os.PathLike) else user_dict or ():
            self.load_user_dict(path, encoding)

    @property
    def lexicon(self) -> Lexicon:
        """The entries: to read, search and change."""
        return Lexicon(self._runtime.model.lexicon, self._runtime.user, self._runtime)

    def segment(self, text: str, *, parser: bool = True) -> list[str]:
        """The words of the text: the leaves of its best parse, or else the best lattice path."""
        standard, text = self._standard, self._as_read(text)
        if standard.is_plain:
            return self._runtime.worker(standard).pipeline.segment(text, parser)
        words = self._worker().words(text, parser, standard.lemma)
        return [piece for word in words for piece in shown(word, standard)]

    def words(self, text: str, *, parser: bool = True) -> list[Word]:
        """The same words as `segment` gives, as objects."""
        return self._worker().words(self._as_read(text), parser, True, self._places(text))

    def analyze(
        self,
        text: str,
        readings: int = 1,
        *,
        trees: int = 1,
        min_probability: float = MIN_PROBABILITY,
        pretokenized: bool = False,
    ) -> list[Sentence]:
        """The sentences of the text, with up to so many segmentations, and so many trees for each.

        A further segmentation needs `min_probability` when it is set against the first alone.
        If `pretokenized`, the text is one sentence, and white space parts its words.
        """
        wanted = Wanted(readings, trees, min_probability).checked()
        worker, text = self._worker(), _checked(text)
        if pretokenized:
            first = worker.reading_as_spaced(text)
            found = (
                with_further_trees(worker, first, worker.pipeline.no_words, trees) if first else []
            )
            return [sentence_of(text, found)] if found else []
        places, text = self._places(text), self._as_read(text)
        return [
            sentence_of(text, readings_of(worker, text, wanted), places)
            for _ in worker.sentences(text)
        ]

    def segment_all(self, texts: Iterable[str], *, jobs: int = 1) -> Iterator[list[str]]:
        """`segment` for each text, in order and as they are needed, on so many threads."""
        return _map(self.segment, texts, jobs)

    def analyze_all(
        self,
        texts: Iterable[str],
        readings: int = 1,
        *,
        trees: int = 1,
        min_probability: float = MIN_PROBABILITY,
        jobs: int = 1,
    ) -> Iterator[list[Sentence]]:
        """The same for `analyze`."""
        work = partial(
            self.analyze, readings=readings, trees=trees, min_probability=min_probability
        )
        return _map(work, texts, jobs)

    def word(self, text: str) -> Word:
        """The text as one word, whether or not it would be one in a sentence."""
        if len(_checked(text).split()) != 1 or text != text.strip():
            raise AnalyzerError(f"expected one word without white space, not {text!r}")
        return self._worker().word(_checked(text))

    def lattice(self, text: str) -> LatticeView:
        """Every candidate word and what became of it, to print or to show in a notebook."""
        text = self._as_read(text)
        return LatticeView(text, list(candidates(self._worker(), text)))

    def load_user_dict(self, path: Source, encoding: str | None = None) -> None:
        """Add a dictionary's entries: all of them or, if a line is bad, none."""
        self._runtime.load_entries(read_lines(Path(path), encoding), os.fspath(path))

    def add_word(self, word: str, *fields: str | int) -> None:
        """Add one entry, with fields as in a dictionary: `add_word("中将", "apart")`."""
        try:
            entry = make_entry(_checked(word), *map(str, fields), rules=self._runtime.rule_names())
        except ValueError as error:
            raise AnalyzerError(f"{word}: {error}") from None
        self._runtime.user.add([entry])

    def remove_word(self, word: str) -> None:
        """Take back what `add_word`, a user dictionary or `lexicon` has said of the word."""
        if not self._runtime.user.discard(_checked(word)):
            raise AnalyzerError(f"{word} is not among the user's entries")

    def __getstate__(self) -> tuple[Any, ...]:
        entries = self._runtime.user.entries().values()
        return tuple(self._paths), self._standard, list(map(tuple, entries)), self._ignores_spaces

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        paths, self._standard, entries, *later = state  # an older pickle has three fields
        self._ignores_spaces = any(later)
        self._load(Paths(*paths))
        self._runtime.user.add(map(UserEntry._make, entries))

    def _load(self, paths: Paths) -> None:
        self._paths, self._runtime = paths, load_runtime(paths)

    def _as_read(self, text: str) -> str:
        return squeezed(_checked(text)) if self._ignores_spaces else _checked(text)

    def _places(self, text: str) -> Places | None:
        return places_in(text) if self._ignores_spaces else None

    def _worker(self) -> Worker:
        return self._runtime.worker(self._standard)


def _map(work: Callable[[str], Result], texts: Iterable[str], jobs: int) -> Iterator[Result]:
    if isinstance(texts, str):
        raise TypeError("expected several texts, not one str")
    if not isinstance(jobs, int) or jobs < 1:
        raise AnalyzerError(f"jobs must be a whole number from 1 up, not {jobs!r}")
    if jobs == 1:
        return map(work, texts)
    from analyzer._base.parallel import on_threads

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
