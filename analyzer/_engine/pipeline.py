"""The whole pipeline, with the scratch space for one thread."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import cython

from analyzer._engine.class_models import ClassModels
from analyzer._engine.derived import DerivedWords
from analyzer._engine.features import Features
from analyzer._engine.formation import Formation
from analyzer._engine.lattice import Lattice
from analyzer._engine.lookup import Lookup
from analyzer._engine.parser import Parser
from analyzer._engine.patterns import Patterns
from analyzer._engine.rules import Rules
from analyzer._engine.tagger import Tagger
from analyzer._engine.text import Text
from analyzer._engine.weigh import Weigher

if not cython.compiled:
    from analyzer._engine.codes import MAX_PARTS, NONE

if TYPE_CHECKING:
    from analyzer._engine.forms import Snapshot
    from analyzer._grammar.compile import Grammar
    from analyzer._model import Model
    from analyzer._tables import Tables

COMPILED: bool = cython.compiled


class Pipeline:
    def __init__(self, model: Model, patterns: Tables, grammar: Grammar) -> None:
        self.text = Text(model.characters)
        self.lattice = Lattice()
        features = Features(self.text, self.lattice)
        self.lookup = Lookup(self.text, self.lattice, model.lexicon, model.curated.lexicon)
        self.weigher = Weigher(features, model.word_weights, model.word_doubt, model.word_beam)
        self.tagger = Tagger(
            features, model.tag_weights, model.tags.open, model.tags.symbol, model.tag_beam
        )
        formation = Formation(self.lookup, Patterns(patterns), ClassModels(model.morphology), False)
        self.derived_words = DerivedWords(formation, model.word_doubt)
        self.forms = formation.forms
        self.parser = Parser(
            self.text,
            self.lattice,
            Rules(grammar.tables),
            grammar.goals,
            model.margin,
            model.seam_penalty,
        )

    def analyze(self, line: str, position: int, parse: bool) -> int:
        """Analyse the sentence at `position` and return where the next one starts.

        The results stay in the stages until the next call. `text.size` is 0 if only white space
        was left.
        """
        position = self.text.load(line, position)
        with cython.nogil:
            self.lookup.run()
            self.weigher.run()
            self.tagger.run()
            self.derived_words.run()
        if parse and self.text.size:
            self.parser.parse()
        else:
            self.parser.take_best_path()
        return position

    def segment(self, line: str, parse: bool, splits: Sequence[int]) -> list[str]:
        """The words, with a derived word cut up wherever `splits` says so for its rule."""
        words: list[str] = []
        position = 0
        while position < len(line):
            position = self.analyze(line, position, parse)
            for word in range(self.parser.words):
                edge = self.lattice.token_edge[self.parser.word_token[word]]
                if self.lattice.form[edge] == NONE:
                    words.append(self.spell(line, self.lattice.start[edge], self.lattice.end[edge]))
                else:
                    self.cut(line, self.lattice.form[edge], splits, words)
        return words

    def cut(self, line: str, form: int, splits: Sequence[int], words: list[str]) -> None:
        if self.forms.edge[form] == NONE and (
            self.forms.count[form] == 1 or splits[self.forms.rule[form]]
        ):
            for i in range(self.forms.count[form]):
                self.cut(line, self.forms.parts[form * MAX_PARTS + i], splits, words)
        else:
            words.append(self.spell(line, self.forms.start[form], self.forms.end[form]))

    def spell(self, line: str, start: int, end: int) -> str:
        return line[self.text.start[start] : self.text.end[end - 1]]

    def leaves(self) -> list[tuple[int, int, int, Snapshot | None]]:
        """The start, end, tag and derivation of each maximal word of the last sentence."""
        leaves = []
        for word in range(self.parser.words):
            token = self.parser.word_token[word]
            edge = self.lattice.token_edge[token]
            start = self.text.start[self.lattice.start[edge]]
            end = self.text.end[self.lattice.end[edge] - 1]
            form = self.lattice.form[edge]
            derivation = None if form == NONE else self.forms.snapshot(form, self.text, True)
            leaves.append((start, end, self.lattice.token_tag[token], derivation))
        return leaves
