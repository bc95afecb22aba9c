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
        tables, tags, beams = model.tables, model.tags, model.beams
        self.text = Text(tables)
        self.lattice = Lattice()
        features = Features(self.text, self.lattice)
        self.lookup = Lookup(self.text, self.lattice, model.lexicon, model.curated.lexicon)
        self.weigher = Weigher(features, tables["words"], beams.doubt, beams.word)
        self.tagger = Tagger(features, tables["tags"], tags.open, tags.symbol, beams.tag)
        self.reach = beams.rescue
        formation = Formation(self.lookup, Patterns(patterns), ClassModels(tables), False)
        self.derived_words = DerivedWords(formation, beams.doubt)
        self.forms = formation.forms
        self.parser = Parser(self.text, self.lattice, grammar, tables, beams)

    def analyze(self, line: str, position: int, parse: bool) -> int:
        """Analyse the sentence at `position` and return where the next one starts.

        The results stay in the stages until the next call. `text.size` is 0 if only white space
        was left.
        """
        position = self.text.load(line, position)
        with cython.nogil:
            self.build_lattice()
        if parse and self.text.size:
            self.parser.begin()
            self.parser.parse()
        else:
            self.parser.take_best_path()
        return position

    def build_lattice(self) -> None:
        self.lookup.run()
        self.weigher.run()
        self.tagger.run(self.reach)
        self.derived_words.run()

    def impose(self, ends: Sequence[int], derive: bool) -> None:
        """Make the lattice of the loaded text from given words, which end at these units."""
        self.lookup.match()
        self.weigher.impose(ends)
        self.tagger.run(0)
        if derive:
            self.derived_words.run()
        self.parser.begin()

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

    def lattice_cuts(self) -> tuple[int, ...]:
        """Where the last sentence's words end, with derived words cut into the lattice's."""
        ends, forms = [], []
        for word in range(self.parser.words):
            edge = self.lattice.token_edge[self.parser.word_token[word]]
            ends.append(self.lattice.end[edge])
            if self.lattice.form[edge] != NONE:
                forms.append(self.lattice.form[edge])
        for form in forms:
            ends.append(self.forms.end[form])
            for i in range(self.forms.count[form] if self.forms.edge[form] == NONE else 0):
                forms.append(self.forms.parts[form * MAX_PARTS + i])
        return tuple(sorted(set(ends)))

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
