"""`jieba.posseg`: words with jieba's names for their tags."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from analyzer._base.records import read_records
from analyzer._inspection import Inspector
from analyzer.compat.jieba import _tokenizer
from analyzer.compat.jieba._tokenizer import Text, Tokenizer, decoded

__all__ = ["POSTokenizer", "cut", "dt", "lcut", "pair"]


class pair:
    def __init__(self, word: str, flag: str) -> None:
        self.word, self.flag = word, flag

    def __iter__(self) -> Iterator[str]:
        return iter((self.word, self.flag))

    def __str__(self) -> str:
        return "/".join(self)

    def __repr__(self) -> str:
        return f"pair({self.word!r}, {self.flag!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, pair) and tuple(self) == tuple(other)

    def __lt__(self, other: pair) -> bool:
        return self.word < other.word

    def __hash__(self) -> int:
        return hash(self.word)

    def encode(self, arg: str) -> bytes:
        return str(self).encode(arg)


class POSTokenizer:
    def __init__(self, tokenizer: Tokenizer | None = None) -> None:
        self.tokenizer = tokenizer or Tokenizer()

    def initialize(self, dictionary: str | None = None) -> None:
        self.tokenizer.initialize(dictionary)

    def cut(self, sentence: Text, HMM: bool = True) -> Iterator[pair]:
        flags, user = _flags(), Inspector(self.tokenizer.analyzer).runtime.user.current()
        for text, tag, _ in self.tokenizer.tagged(decoded(sentence), HMM, True):
            own = user.user_word(text)
            yield pair(
                text, (own and own.own_tag) or flags.get(f"{text}/{tag}") or flags.get(tag, tag)
            )

    def lcut(self, *args: Any, **kwargs: Any) -> list[pair]:
        return list(self.cut(*args, **kwargs))


@cache
def _flags() -> dict[str, str]:
    records = read_records(Path(__file__).with_name("flags.txt"))
    return {ours: flag for _, (flag, _, *rest) in records for ours in rest}


dt = POSTokenizer(_tokenizer.dt)


def cut(sentence: Text, HMM: bool = True, use_paddle: bool = False) -> Iterator[pair]:
    return dt.cut(sentence, HMM)


def lcut(sentence: Text, HMM: bool = True, use_paddle: bool = False) -> list[pair]:
    return dt.lcut(sentence, HMM)
