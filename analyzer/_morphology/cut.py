"""Cut derived words to a plain standard, which either cuts a rule's words or never does."""

from __future__ import annotations

from collections.abc import Sequence

from analyzer._base.arrays import ints
from analyzer._base.numbers import NONE
from analyzer._lattice.lattice import Lattice
from analyzer._morphology.forms import Forms
from analyzer._morphology.patterns import MAX_PARTS
from analyzer._text.text import Text


class PlainCut:
    def __init__(self, text: Text, lattice: Lattice, forms: Forms, rules: int) -> None:
        self.text, self.lattice, self.forms = text, lattice, forms
        self.use(ints(rules))

    def use(self, splits: Sequence[int]) -> None:
        """`splits` says for each word-formation rule whether the standard cuts its words."""
        self.splits, self.cuts_all = splits, all(splits)

    def write_edge(self, line: str, edge: int, words: list[str]) -> None:
        if self.lattice.form[edge] == NONE:
            words.append(self.text.spell(line, self.lattice.start[edge], self.lattice.end[edge]))
        else:
            self.write_form(line, self.lattice.form[edge], words)

    def write_form(self, line: str, form: int, words: list[str]) -> None:
        if self.opens(form):
            for i in range(self.forms.count[form]):
                self.write_form(line, self.forms.parts[form * MAX_PARTS + i], words)
        else:
            words.append(self.text.spell(line, self.forms.start[form], self.forms.end[form]))

    def opens(self, form: int) -> bool:
        if self.forms.edge[form] != NONE or not self.forms.count[form]:
            return False
        return self.forms.count[form] == 1 or self.splits[self.forms.rule[form]] != 0
