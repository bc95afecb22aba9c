"""Run the pre-grammar inside a single word, where every substring is a candidate part."""

from __future__ import annotations

from typing import TYPE_CHECKING

from analyzer._base.numbers import NAT, NONE
from analyzer._lattice.fates import KEPT, PROPOSED
from analyzer._lattice.lattice import Lattice
from analyzer._lattice.lookup import Lookup
from analyzer._lexicon.profile import MAX_TAGS, commonest_tag
from analyzer._lexicon.trie import MAX_WORD
from analyzer._morphology.class_models import ClassModels
from analyzer._morphology.formation import Formation
from analyzer._morphology.forms import FormTree
from analyzer._morphology.patterns import Patterns
from analyzer._text.text import Text

if TYPE_CHECKING:
    from analyzer._base.tables import Tables
    from analyzer._model import Model


class OneWord:
    def __init__(self, model: Model, patterns: Tables) -> None:
        self.text, self.lattice = Text(model.tables), Lattice()
        self.lookup = Lookup(self.text, self.lattice, model.lexicon)
        models = ClassModels(model.tables)
        self.formation = Formation(self.lookup, Patterns(patterns), models, True)

    def units(self, word: str) -> list[str]:
        self.text.load(word, 0, True)
        return [self.text.spell(word, unit, unit + 1) for unit in range(self.text.size)]

    def analyse(self, word: str, tag: int, any_opened_tag: bool) -> list[FormTree]:
        """Every form that spans the word."""
        if self.text.load(word, 0) < len(word) or self.text.size > MAX_WORD:
            return []
        self.lookup.match()
        size, opened = self.text.size, self.formation.patterns.opened_tags
        for start in range(size):
            for end in range(start + 1, size + 1):
                edge = self.lattice.find(start, end)
                if edge == NONE:
                    edge = self.lattice.add(start, end, PROPOSED)
                self.lattice.status[edge] = KEPT
                self.lattice.key[edge] = self.text.word_key(start, end)
                if end - start == size:
                    self.add_tokens(edge, tag, opened if any_opened_tag else 0)
                elif not self.lattice.tags[edge]:
                    self.add_tokens(edge, tag, 0)
                else:
                    # The characters of a name or number are no longer what they are elsewhere.
                    others = self.lattice.tags[edge] | opened & self.bit(tag)
                    self.add_tokens(edge, commonest_tag(self.lattice.profile[edge]), others)
        self.formation.run()
        spanning = []
        for form in range(self.formation.forms.size):
            if self.formation.forms.end[form] - self.formation.forms.start[form] == size:
                spanning.append(self.formation.forms.snapshot(form, self.text, False))
        return spanning

    def add_tokens(self, edge: int, likeliest: int, others: int) -> None:
        self.lattice.add_token(edge, likeliest, 0)
        for tag in range(MAX_TAGS):
            if others & self.bit(tag) and tag != likeliest:
                self.lattice.add_token(edge, tag, -NAT // 4)

    def bit(self, tag: int) -> int:
        one = 1
        return one << tag
