"""The pre-grammar, made ready to run inside single words on any thread."""

from __future__ import annotations

import threading
from functools import cached_property

from analyzer._base.errors import AnalyzerError, suggestion
from analyzer._lexicon.tags import tag_set
from analyzer._lexicon.user_layer import Layers
from analyzer._model import Model
from analyzer._morphology.forms import FormTree
from analyzer._morphology.one_word import OneWord
from analyzer._morphology.rules import PreGrammar


class WordRules:
    """What does not change with the user's entries."""

    def __init__(self, model: Model, pre_grammar: PreGrammar) -> None:
        self.model, self.pre_grammar = model, pre_grammar
        self._lock = threading.Lock()
        tags = pre_grammar.tables["category_tags"]
        self.built_only = {rule.category for rule in pre_grammar.rules if not tags[rule.category]}
        for given in model.lexicon.structures.values():
            if given.type and given.type not in pre_grammar.names():
                hint = suggestion(given.type, pre_grammar.names())
                raise AnalyzerError(f"{given.place}: unknown rule {given.type}{hint}")
        self.numerals = {
            character: int(value)
            for category in pre_grammar.numerals
            for character, value in pre_grammar.values[category].items()
        }

    def __reduce__(self) -> tuple[object, ...]:
        return WordRules, (self.model, self.pre_grammar)

    def matches(self, text: str, pos: str, hinted: bool, lexicon: Layers) -> list[FormTree]:
        with self._lock:
            lexicon.serve(self._one_word.lookup.user)
            return self._one_word.analyse(text, tag_set().numbers[pos], hinted)

    def units(self, text: str) -> list[str]:
        with self._lock:
            return self._one_word.units(text)

    @cached_property
    def _one_word(self) -> OneWord:
        return OneWord(self.model, self.pre_grammar.tables)
