"""Run the pre-grammar inside a single word, where every substring is a candidate part."""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython

from analyzer._engine.class_models import ClassModels
from analyzer._engine.formation import Formation
from analyzer._engine.lattice import Lattice
from analyzer._engine.lookup import Lookup
from analyzer._engine.patterns import Patterns
from analyzer._engine.text import Text

if not cython.compiled:
    from analyzer._engine.codes import KEPT, MAX_TAGS, MAX_WORD, NAT, NONE, PROPOSED, TAG_MASK
    from analyzer._engine.features import word_key

if TYPE_CHECKING:
    from analyzer._engine.forms import Snapshot
    from analyzer._model import Model
    from analyzer._tables import Tables


class OneWord:
    def __init__(self, model: Model, patterns: Tables) -> None:
        self.text, self.lattice = Text(model.tables), Lattice()
        self.lookup = Lookup(self.text, self.lattice, model.lexicon, model.curated.lexicon)
        models = ClassModels(model.tables)
        self.formation = Formation(self.lookup, Patterns(patterns), models, True)

    def analyse(self, word: str, tag: int, any_opened_tag: bool) -> list[Snapshot]:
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
                self.lattice.key[edge] = word_key(self.text, start, end)
                if end - start == size:
                    self.add_tokens(edge, tag, opened if any_opened_tag else 0)
                elif not self.lattice.classes[edge]:
                    self.add_tokens(edge, tag, 0)
                else:
                    # The characters of a name or number are no longer what they are elsewhere.
                    others = self.lattice.classes[edge] | opened & self.bit(tag)
                    self.add_tokens(edge, self.lattice.profile[edge] & TAG_MASK, others)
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
