"""A compiled grammar: unary and binary steps over numbered symbols.

Symbols are numbered so that a unary step always leads to a higher one.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import cython

if not cython.compiled:
    from analyzer._engine.codes import NONE
    from analyzer._engine.features import mix
    from analyzer._engine.lexicon import search


class Rules:
    def __init__(self, tables: Mapping[str, Sequence[int]]) -> None:
        self.is_phrase = tables["is_phrase"]  # may stand in a partial tree
        self.symbols = len(self.is_phrase)

        # The steps that apply to a symbol, or to a pair of them, are chained through `next_step`.
        self.first_unary = tables["first_unary"]
        self.first_binary = tables["first_binary"]
        self.next_step = tables["next_step"]
        self.parent = tables["parent"]
        self.weight = tables["weight"]

        # Sets of word classes: one for each word that the grammar names, then one for each tag.
        self.named_words = tables["named_words"]
        self.first_class = tables["first_class"]
        self.classes = tables["classes"]

    def class_set(self, word_key: int, tag: int) -> int:
        named = len(self.named_words)
        found = search(self.named_words, 0, named, mix(word_key, tag))
        return named + tag if found == NONE else found
