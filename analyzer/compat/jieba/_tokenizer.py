from __future__ import annotations

import io
import os
import re
import threading
from collections.abc import Iterator, Sequence
from typing import IO, Any

from analyzer._api import Analyzer
from analyzer._base.encodings import decode_lines
from analyzer._inspection import Inspector
from analyzer._lexicon.user_entries import is_divisible
from analyzer._results.words import Word

Text = str | bytes
_SPACE = re.compile(r"\r\n|.", re.DOTALL)


def decoded(sentence: Text) -> str:
    if not isinstance(sentence, bytes):
        return sentence
    try:
        return sentence.decode()
    except UnicodeDecodeError:
        return sentence.decode("gb18030")


class Tokenizer:
    """A `dictionary` adds to the built-in lexicon, where jieba's would replace it."""

    def __init__(self, dictionary: str | os.PathLike[str] | None = None) -> None:
        self._dictionary, self._made = dictionary, list[Analyzer]()

    @property
    def analyzer(self) -> Analyzer:
        with _LOCK:
            if not self._made:
                self._made.append(Analyzer("default", self._dictionary))
        return self._made[0]

    @property
    def _inspector(self) -> Inspector:
        return Inspector(self.analyzer)

    def initialize(self, dictionary: str | os.PathLike[str] | None = None) -> None:
        if dictionary:
            self.set_dictionary(dictionary)
        self.analyzer.segment("")

    def set_dictionary(self, dictionary_path: str | os.PathLike[str]) -> None:
        self._made = [Analyzer("default", dictionary_path)]

    def cut(
        self, sentence: Text, cut_all: bool = False, HMM: bool = True, use_paddle: bool = False
    ) -> Iterator[str]:
        text = decoded(sentence)
        if cut_all:
            yield from self._all_words(text)
        elif HMM:
            yield from _with_spaces(text, self.analyzer.segment(text))
        else:
            yield from (word for word, _, _ in self.tagged(text, HMM))

    def lcut(self, *args: Any, **kwargs: Any) -> list[str]:
        return list(self.cut(*args, **kwargs))

    def cut_for_search(self, sentence: Text, HMM: bool = True) -> Iterator[str]:
        return (word for word, _, _ in self.tokenize(decoded(sentence), "search", HMM))

    def lcut_for_search(self, *args: Any, **kwargs: Any) -> list[str]:
        return list(self.cut_for_search(*args, **kwargs))

    def tokenize(
        self, unicode_sentence: str, mode: str = "default", HMM: bool = True
    ) -> Iterator[tuple[str, int, int]]:
        if not isinstance(unicode_sentence, str):
            raise ValueError("jieba: the input parameter should be unicode.")
        start = 0
        for text, _, word in self.tagged(unicode_sentence, HMM):
            if mode != "default" and word:
                yield from ((part.text, part.start, part.end) for part in _inner_words(word))
            yield text, start, start + len(text)
            start += len(text)

    def tagged(
        self, text: str, unlisted: bool, _by_tree: bool = False
    ) -> Iterator[tuple[str, str, Word | None]]:
        """Every piece of the text, white space too, with its tag. The tree's tags take longer."""
        position = 0
        for whole in self.analyzer.words(text) if _by_tree else self._inspector.quick_words(text):
            yield from ((space, "w", None) for space in _SPACE.findall(text, position, whole.start))
            yield from [(whole.text, whole.pos, whole)] if unlisted else self._listed(whole)
            position = whole.end
        yield from ((space, "w", None) for space in _SPACE.findall(text, position))

    def _listed(self, word: Word) -> Iterator[tuple[str, str, Word | None]]:
        if self.get_FREQ(word.text) or not all(map(self._inspector.is_chinese, word.text)):
            yield word.text, word.pos, word
        elif word.parts:
            for part in word.parts:
                yield from self._listed(part)
        else:
            yield from ((character, word.pos, None) for character in word.text)

    def _all_words(self, text: str) -> Iterator[str]:
        """Every listed word of several characters, and whatever none of them covers."""
        words = self._inspector.candidates(text)
        found = {(w.start, w.end) for w in words if len(w.text) > 1 and self.get_FREQ(w.text)}
        covered = {i for start, end in found for i in range(start, end)}
        ends = {word.start: word.end for word in words}  # the shortest comes last
        start = 0
        while start < len(text):
            end = ends.get(start, start + 1)
            if start not in covered:
                found.add((start, end))
            start = end
        return (text[start:end] for start, end in sorted(found))

    def load_userdict(self, f: str | os.PathLike[str] | IO[Any]) -> None:
        if isinstance(f, str | os.PathLike):
            self.analyzer.load_user_dict(f)
            return
        name, lines = str(getattr(f, "name", "the dictionary")), list(f)
        if lines and isinstance(lines[0], bytes):
            lines = list(decode_lines(io.BytesIO(b"".join(lines)).read, name))
        bare = (line.lstrip("\ufeff").rstrip("\r\n") for line in lines)
        self._inspector.runtime.load_entries(bare, name)

    def add_word(self, word: Text, freq: int | str | None = None, tag: str | None = None) -> None:
        text = decoded(word)
        own = self._inspector.runtime.user.get(text)
        if freq is None or int(freq) or is_divisible(text):
            fields = "" if freq is None else int(freq), tag or (own.own_tag if own else "")
            self.analyzer.add_word(text, *fields)
        elif own:
            self.analyzer.remove_word(text)

    def del_word(self, word: Text) -> None:
        self.add_word(word, 0)

    def get_FREQ(self, word: str, default: int | None = None) -> int | None:
        if own := self._inspector.runtime.user.get(word):
            return (own.frequency or 1) if own.is_word else 0
        return self._inspector.frequency(word) or default

    def suggest_freq(self, segment: Text | Sequence[Text], tune: bool = False) -> int:
        """A value for `add_word` that joins a string, or parts a sequence: 0 does that."""
        joins = isinstance(segment, str | bytes)
        parts = list(map(decoded, [segment] if isinstance(segment, str | bytes) else segment))
        frequency = (self.get_FREQ("".join(parts)) or 1) if joins else 0
        if tune:
            self.add_word("".join(parts), frequency)
            for part in parts if len(parts) > 1 else ():
                if len(part) > 1:
                    self.add_word(part)
        return frequency


_LOCK = threading.Lock()


def _with_spaces(text: str, words: list[str]) -> Iterator[str]:
    position = 0
    for word in words:
        if not text.startswith(word, position):
            start = text.index(word, position)
            yield from _SPACE.findall(text, position, start)
            position = start
        yield word
        position += len(word)
    yield from _SPACE.findall(text, position)


def _inner_words(word: Word) -> Iterator[Word]:
    """As in jieba: none of one character, and each before the word that holds it."""
    for part in word.parts:
        if len(part.text) > 1:
            yield from _inner_words(part)
            yield part


dt = Tokenizer()
