"""The one door to an analyzer's insides, for the command line, training, `demo` and `eval`.

Nothing here is promised to users. `demo` and `eval` import only this and the public API.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import copy
from functools import cached_property
from pathlib import Path

from analyzer._api import Analyzer
from analyzer._base.characters import NUMERAL, PAUSE, STOP
from analyzer._base.columns import table
from analyzer._base.errors import suggestion
from analyzer._base.files import HOME, replacing
from analyzer._base.inputs import read_gold, read_inputs
from analyzer._lattice.fates import ATOMIC, DROPPED, POSTPONED, PROPOSED, UNLIKELY
from analyzer._lexicon.curated import curated_files
from analyzer._lexicon.trie import LEFT_COND1, LEFT_COND2, RIGHT_COND1, RIGHT_COND2
from analyzer._morphology.load import load_pre_grammar, rule_files
from analyzer._morphology.standards import Source, Standard, built_in_names, load_standard
from analyzer._parser.grammar.load import grammar_files
from analyzer._parser.grammar.relations import UniversalTags
from analyzer._parser.labeller import Labeller
from analyzer._results.candidates import Candidate
from analyzer._results.dependencies import Dependent, dependents
from analyzer._results.drawing import broken_at, drawing, side_by_side, word_tree
from analyzer._results.further_readings import MIN_PROBABILITY
from analyzer._results.glossary import Glossary, glossary
from analyzer._results.oracle import Oracle
from analyzer._results.readings import Reading, heading, sentences_svg
from analyzer._results.trees import Tree
from analyzer._results.why import Explanation, explain
from analyzer._results.words import Word, shown
from analyzer._runtime import Runtime

__all__ = [
    "ATOMIC",
    "DROPPED",
    "HOME",
    "LEFT_COND1",
    "LEFT_COND2",
    "MIN_PROBABILITY",
    "POSTPONED",
    "PROPOSED",
    "RIGHT_COND1",
    "RIGHT_COND2",
    "UNLIKELY",
    "Candidate",
    "Dependent",
    "Inspector",
    "MakeAnalyzer",
    "Standard",
    "broken_at",
    "built_in_names",
    "drawing",
    "heading",
    "read_gold",
    "read_inputs",
    "replacing",
    "sentences_svg",
    "side_by_side",
    "suggestion",
    "table",
    "word_tree",
]

MakeAnalyzer = Callable[[], Analyzer]  # as the command line's options ask


class Inspector:
    def __init__(self, analyzer: Analyzer) -> None:
        self.analyzer, self.runtime = analyzer, analyzer._runtime

    @property
    def standard(self) -> Standard:
        return self.analyzer._standard

    @standard.setter
    def standard(self, standard: Standard) -> None:
        self.analyzer._standard = standard

    def rule_names(self) -> list[str]:
        return self.runtime.rule_names()

    def load_standard(self, source: Source) -> Standard:
        return load_standard(source, None, self.rule_names())

    def source_files(self) -> list[Path]:
        """The text that it was made from, but for the user's dictionaries."""
        grammar, rules = self.runtime.grammar.folder, self.runtime.pre_grammar.folder
        return [*grammar_files(grammar), *rule_files(rules), *curated_files()]

    def with_rules(self, files: Sequence[Path]) -> Analyzer:
        """A twin that knows only these word-formation rules."""
        twin, own = copy(self.analyzer), self.runtime
        rules = load_pre_grammar(own.pre_grammar.folder, own.model.tables, files)
        twin._runtime = Runtime(own.model, rules, own.grammar)
        twin._runtime.user.add(own.user.entries().values())
        return twin

    def frequency(self, word: str) -> int:
        """In the layers that all analyzers share; 0 if they lack the word."""
        record = self.runtime.model.lexicon.record(word)
        return record.frequency if record else 0

    def is_chinese(self, character: str) -> bool:
        return self.runtime.model.tables["kinds"][ord(character)] <= NUMERAL

    def ends_clause(self, character: str) -> bool:
        return self.runtime.model.tables["kinds"][ord(character)] in (PAUSE, STOP)

    def as_read(self, text: str) -> str:
        """Without any white space that it ignores."""
        return self.analyzer._as_read(text)

    def maximal_words(self, text: str, parser: bool = True) -> list[Word]:
        return self.analyzer._worker().maximal_words(self.as_read(text), parser)

    def quick_words(self, text: str) -> list[Word]:
        """As `Analyzer.words`, but with the tagger's tags."""
        return self.analyzer._worker().words(text, True, False)

    def maximal_nodes(self, reading: Reading) -> list[Tree | Word]:
        """Each maximal word, as far as the standard opens it."""
        return reading._word_nodes()

    def shown(self, word: Word) -> list[str]:
        return shown(word, self.standard)

    def candidates(self, text: str) -> list[Candidate]:
        return self.analyzer.lattice(text)._candidates

    def explain(self, typed: str, min_probability: float = MIN_PROBABILITY) -> Explanation:
        return explain(self.analyzer._worker(), typed, min_probability)

    def glossary(self) -> Glossary:
        return glossary(self.runtime.pre_grammar)

    def dependents(self, reading: Reading) -> list[Dependent]:
        return dependents(reading, self._upos, self._labeller)

    def oracle(self, words: Sequence[str], heads: Sequence[int]) -> Reading:
        """The best tree that the chart can build when it is told each word's head, from 1 or 0."""
        return self._oracle.reading(words, [head - 1 for head in heads])

    def upos(self, word: Word) -> str:
        """By its tag alone."""
        return self._upos.of(word._tag, "")

    @cached_property
    def _oracle(self) -> Oracle:
        return Oracle(self.runtime.morphology(), self.runtime.grammar)

    @cached_property
    def _labeller(self) -> Labeller:
        return Labeller(self.runtime.model.tables)

    @cached_property
    def _upos(self) -> UniversalTags:
        return self.runtime.grammar.universal_tags()
