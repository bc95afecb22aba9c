"""The whole pipeline, with the scratch space for one thread."""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython

from analyzer._engine.features import Features
from analyzer._engine.lattice import Lattice
from analyzer._engine.lookup import Lookup
from analyzer._engine.parser import Parser
from analyzer._engine.rules import Rules
from analyzer._engine.tagger import Tagger
from analyzer._engine.text import Text
from analyzer._engine.weigh import Weigher

if TYPE_CHECKING:
    from analyzer._grammar.compile import Grammar
    from analyzer._model import Model

COMPILED: bool = cython.compiled


class Pipeline:
    def __init__(self, model: Model, grammar: Grammar) -> None:
        self.text = Text(model.characters)
        self.lattice = Lattice()
        features = Features(self.text, self.lattice)
        self.lookup = Lookup(self.text, self.lattice, model.lexicon, model.curated)
        self.weigher = Weigher(features, model.word_weights, model.word_doubt, model.word_beam)
        self.tagger = Tagger(
            features, model.tag_weights, model.tags.open, model.tags.symbol, model.tag_beam
        )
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
        if parse and self.text.size:
            self.parser.parse()
        else:
            self.parser.take_best_path()
        return position

    def segment(self, line: str, parse: bool) -> list[str]:
        words = []
        position = 0
        while position < len(line):
            position = self.analyze(line, position, parse)
            for word in range(self.parser.words):
                edge = self.lattice.token_edge[self.parser.word_token[word]]
                start = self.text.start[self.lattice.start[edge]]
                words.append(line[start : self.text.end[self.lattice.end[edge] - 1]])
        return words

    def leaves(self) -> list[tuple[int, int, int]]:
        """The start, end and tag of each word of the last sentence."""
        leaves = []
        for word in range(self.parser.words):
            token = self.parser.word_token[word]
            edge = self.lattice.token_edge[token]
            start = self.text.start[self.lattice.start[edge]]
            end = self.text.end[self.lattice.end[edge] - 1]
            leaves.append((start, end, self.lattice.token_tag[token]))
        return leaves
