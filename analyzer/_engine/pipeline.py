"""The whole pipeline, with the scratch space for one thread."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import cython

from analyzer._engine.arrays import ints
from analyzer._engine.certainty import Certainty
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
from analyzer._engine.user import UserLookup
from analyzer._engine.weigh import Weigher

if not cython.compiled:
    from analyzer._engine.codes import (
        LONG_SENTENCE,
        MAX_PARTS,
        MAX_UNITS,
        NONE,
        SHORT_SENTENCE,
        await_turn,
        end_turn,
    )

if TYPE_CHECKING:
    from analyzer._engine.forms import Snapshot
    from analyzer._grammar.grammar import Grammar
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
        self.weigher = Weigher(features, tables["words"], beams)
        self.tagger = Tagger(features, tables["tags"], tags, beams.tag)
        self.reach, self.leeway, self.tag_leeway = beams.rescue, beams.leeway, beams.tag_leeway
        formation = Formation(self.lookup, Patterns(patterns), ClassModels(tables), False)
        self.derived_words = DerivedWords(formation, beams.regrouping)
        self.forms = formation.forms
        self.parser = Parser(self.text, self.lattice, grammar, tables, beams)
        self.user = UserLookup(self.text, self.lattice, self.weigher)
        self.certainty = Certainty(self.lattice, self.forms, self.parser.clauses)
        self.certainty.use(ints(len(patterns["weight"])))
        self.settled, self.settled_edge = 0, ints(MAX_UNITS)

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
                self.parser.items.clear()
                self.parser.run()
            else:
                self.parser.take_best_path()
        if parse and self.text.size and self.parser.make_room():
            self.parser.parse()
        return position

    def build_lattice(self) -> None:
        self.weigh_words()
        self.tagger.run(self.reach)
        self.derived_words.run()

    def weigh_words(self) -> None:
        shortness = max(0, LONG_SENTENCE - max(self.text.size, SHORT_SENTENCE))
        self.tagger.leeway = self.tag_leeway * shortness // (LONG_SENTENCE - SHORT_SENTENCE)
        self.lookup.run()
        self.user.match()
        self.weigher.score()
        if self.user.matches:
            self.user.apply()
        self.weigher.prune(self.leeway * shortness // (LONG_SENTENCE - SHORT_SENTENCE))

    def impose(self, ends: Sequence[int], derive: bool, firm: Iterable[int] = ()) -> None:
        """Make the lattice of the loaded text from given words, which end at these units.

        No derived word will cross those of the ends that are `firm`.
        """
        self.weigh_words()
        self.weigher.impose(ends)
        self.tagger.leeway = self.tag_leeway
        self.tagger.run(0)
        if derive:
            spaced = [unit for unit in firm if not self.text.spaced[unit]]
            for unit in spaced:
                self.text.spaced[unit] = True
            self.derived_words.run()
            for unit in spaced:
                self.text.spaced[unit] = False
        self.parser.begin()

    def segment(self, line: str, parse: bool) -> list[str]:
        """The same words as `analyze` gives, cut as `certainty` says, with the least work."""
        words: list[str] = []
        position = 0
        while position < len(line):
            position = self.text.load(line, position)
            while self.text.size:
                with cython.nogil:
                    end_turn()
                    self.settle_words(parse)
                    await_turn()
                if not self.parser.make_room():
                    break
            for word in range(self.settled if self.text.size else 0):
                edge = self.settled_edge[word]
                if self.lattice.form[edge] == NONE:
                    words.append(self.spell(line, self.lattice.start[edge], self.lattice.end[edge]))
                else:
                    self.cut(line, self.lattice.form[edge], words)
        return words

    def settle_words(self, parse: bool) -> None:
        self.settled = 0
        self.parser.items.clear()
        self.weigh_words()
        if parse:
            self.certainty.find_rivals(self.reach)
            if self.certainty.cuts_all:
                self.certainty.excuse_certain_clauses()
        if parse or not self.certainty.cuts_all:
            self.tagger.run(self.reach)
            self.derived_words.run()
        if not parse:
            self.settle_best_path(0, self.text.size)
            return
        self.parser.begin()
        self.parser.clauses.run(True)
        start = 0
        while start < self.text.size and not self.parser.items.overflowed:
            end = self.parser.clauses.next_cut(start)
            if self.certainty.is_certain(start, end):
                self.settle_best_path(start, end)
            else:
                self.parser.items.clear()
                self.parser.read_leaves(self.parser.settle_stretch(start, end))
                for word in range(self.parser.words):
                    self.settle(self.lattice.token_edge[self.parser.word_token[word]])
            start = end

    def settle_best_path(self, start: int, end: int) -> None:
        while start < end:
            self.settle(self.lattice.best_after[start])
            start = self.lattice.end[self.lattice.best_after[start]]

    def settle(self, edge: int) -> None:
        self.settled_edge[self.settled] = edge
        self.settled += 1

    def cut(self, line: str, form: int, words: list[str]) -> None:
        if self.certainty.opens(form):
            for i in range(self.forms.count[form]):
                self.cut(line, self.forms.parts[form * MAX_PARTS + i], words)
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
