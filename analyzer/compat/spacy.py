"""A spaCy tokenizer, registered as `zh_analyzer.Tokenizer.v1`."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import registry
from spacy.vocab import Vocab

from analyzer._api import Analyzer
from analyzer._base.errors import AnalyzerError
from analyzer._inspection import Inspector
from analyzer._lexicon.user_entries import UserEntry
from analyzer._morphology.standards import Standard
from analyzer._results.trees import Tree
from analyzer._results.words import Word

__all__ = ["Tokenizer", "create_tokenizer"]

FORMAT = 1  # of a saved tokenizer


@registry.tokenizers("zh_analyzer.Tokenizer.v1")
def create_tokenizer(
    standard: str = "default", user_dict: str | None = None
) -> Callable[[Language], Tokenizer]:
    def create(nlp: Language) -> Tokenizer:
        # The files need not exist any more where a saved pipeline is loaded.
        return Tokenizer(nlp.vocab, None, (standard, user_dict))

    return create


class Tokenizer:
    """Sets the words, tags, UPOS, lemmas, entities and sentence starts of a Doc."""

    def __init__(
        self,
        vocab: Vocab,
        analyzer: Analyzer | None = None,
        options: tuple[str, str | None] = ("default", None),
    ) -> None:
        self.vocab, self._analyzer, self._options = vocab, analyzer, options
        self._inspector: Inspector | None = None

    @property
    def analyzer(self) -> Analyzer:
        self._analyzer = self._analyzer or Analyzer(*self._options)
        return self._analyzer

    def __call__(self, text: str) -> Doc:
        if not self._inspector or self._inspector.analyzer is not self.analyzer:
            self._inspector = Inspector(self.analyzer)
        rows: list[list[Any]] = []  # text, space, tag, UPOS, lemma, entity, sentence start
        position = 0
        for sentence in self.analyzer.analyze(text):
            for node in self._inspector.maximal_nodes(sentence.readings[0]):
                for word, entity in _entities(node):
                    _add_space(rows, text[position : word.start])
                    upos, starts = self._inspector.upos(word), word.start == sentence.start
                    spelling = text[word.start : word.end]  # with any white space that was ignored
                    rows.append([spelling, False, word.pos, upos, word.lemma, entity, starts])
                    position = word.end
        _add_space(rows, text[position:])
        if rows and rows[0][3] == "SPACE":  # leading space belongs to the first sentence
            for i, row in enumerate(rows[:2]):
                row[6] = i == 0
        fields = "words", "spaces", "tags", "pos", "lemmas", "ents", "sent_starts"
        return Doc(self.vocab, **{name: [row[i] for row in rows] for i, name in enumerate(fields)})

    def __reduce__(self) -> tuple[object, ...]:
        return Tokenizer, (self.vocab, self._analyzer, self._options)

    def to_bytes(self, **_: Any) -> bytes:
        _paths, standard, entries, ignores_spaces = self.analyzer.__getstate__()
        switches = standard.length, standard.lemma, standard.nested
        parameters = [dict(standard.thresholds), standard.other, *switches]
        saved = {"format": FORMAT, "standard": parameters, "entries": entries}
        return json.dumps(saved | ({"ignore_spaces": True} if ignores_spaces else {})).encode()

    def from_bytes(self, data: bytes, **_: Any) -> Tokenizer:
        saved = json.loads(data)
        if saved["format"] != FORMAT:
            raise AnalyzerError(f"tokenizer format {saved['format']}; this release reads {FORMAT}")
        self._analyzer = Analyzer(ignore_spaces=saved.get("ignore_spaces", False))
        inspector = Inspector(self._analyzer)
        inspector.standard = Standard(*saved["standard"])
        inspector.runtime.user.add(
            UserEntry(*fields, tuple(map(tuple, attributes)))  # type: ignore[call-arg]
            for *fields, attributes in saved["entries"]
        )
        return self

    def to_disk(self, path: str | Path, **_: Any) -> None:
        Path(path).write_bytes(self.to_bytes())

    def from_disk(self, path: str | Path, **_: Any) -> Tokenizer:
        return self.from_bytes(Path(path).read_bytes())


def _entities(node: Tree | Word) -> Iterator[tuple[Word, str]]:
    """The leaves, with IOB tags from the largest words that have a type."""
    word = node if isinstance(node, Word) else node.word
    if word and word.type:
        for i, leaf in enumerate([node] if isinstance(node, Word) else node.leaves()):
            yield leaf, f"{'I' if i else 'B'}-{word.type.upper()}"
    elif isinstance(node, Word):
        yield node, "O"
    else:
        for child in node.children:
            yield from _entities(child)


def _add_space(rows: list[list[Any]], space: str) -> None:
    if rows and space.startswith(" "):
        rows[-1][1], space = True, space[1:]
    if space:
        rows.append([space, False, "_SP", "SPACE", space, "O", False])
