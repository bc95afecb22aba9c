"""The settled words taken apart into the lattice's words, which the name model labels."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import TYPE_CHECKING

from analyzer._base.arrays import ints
from analyzer._base.characters import LETTER, PAUSE
from analyzer._base.numbers import NONE
from analyzer._lattice.lattice import MAX_EDGES, Lattice
from analyzer._lexicon.profile import IS_CURATED, IS_FORCED
from analyzer._morphology.formation import Formation
from analyzer._morphology.forms import Forms
from analyzer._morphology.name_labels import (
    LATER_LABELS,
    NAME_LABELS,
    NAME_TAGS,
    OUTSIDE,
    TYPES,
    WHOLE_LABELS,
    name_label,
)
from analyzer._morphology.patterns import MAX_PARTS, Patterns
from analyzer._text.text import MAX_UNITS, Text

if TYPE_CHECKING:
    from analyzer._lexicon.tags import TagSet


BLANKS = 2  # blank pieces at either end, so that each has neighbours
IN_OTHER_WORD = NAME_LABELS  # in place of the rules' label, plus 1 if it is that word's first piece


class Pieces:
    def __init__(self, formation: Formation, tags: TagSet) -> None:
        self.text: Text = formation.text
        self.lattice: Lattice = formation.lattice
        self.forms: Forms = formation.forms
        self.patterns: Patterns = formation.patterns
        self.tag_of_type = array("i", [tags.numbers.get(name, NONE) for name in NAME_TAGS])
        self.name_tags = tags.mask(NAME_TAGS[1:])
        self.possible = 1 << OUTSIDE  # the labels of the types that have learned rules
        for kind in range(1, TYPES):
            if self.patterns.learned[2 * kind] != NONE:
                self.possible |= 15 << name_label(kind, True, False)
        self.end = BLANKS  # one past the last
        self.edge = ints(MAX_UNITS + 2 * BLANKS)
        self.by_rules = ints(MAX_UNITS + 2 * BLANKS)  # the label that they would give
        self.allowed = ints(MAX_UNITS + 2 * BLANKS)  # a bit for each label
        self.listed = ints(MAX_EDGES)

    def read(self, edges: Sequence[int], count: int) -> None:
        self.find_listed_names()
        self.end = BLANKS
        for word in range(count):
            first, form = self.end, self.lattice.form[edges[word]]
            if form == NONE:
                self.add(edges[word])
                continue
            self.add_parts(form)
            rule = self.forms.rule[form]
            kind = self.patterns.name_type[rule]
            for piece in range(first, self.end):
                label = name_label(kind, piece == first, piece == self.end - 1)
                self.by_rules[piece] = label or IN_OTHER_WORD + (piece == first)
                if kind and not self.patterns.is_proposal[rule]:
                    self.allowed[piece] = 1 << label

    def find_listed_names(self) -> None:
        """Such as 北约, which a rule of one part finds in a list and does not merely propose."""
        for edge in range(self.lattice.edges):
            self.listed[edge] = 0
        for form in range(self.forms.size):
            rule, edge = self.forms.rule[form], self.forms.edge[form]
            if self.forms.count[form] == 1 and edge != NONE and self.forms.bonus[form] >= 0:
                kind = 0 if self.patterns.is_proposal[rule] else self.patterns.name_type[rule]
                self.listed[edge] = max(self.listed[edge], kind)

    def add_parts(self, form: int) -> None:
        if self.forms.edge[form] != NONE:
            self.add(self.forms.edge[form])
            return
        for i in range(self.forms.count[form]):
            self.add_parts(self.forms.parts[form * MAX_PARTS + i])

    def add(self, edge: int) -> None:
        piece, start = self.end, self.lattice.start[edge]
        self.end += 1
        label = name_label(self.listed[edge], True, True)
        allowed = self.possible if self.text.kind[start] < PAUSE else 1 << OUTSIDE
        if self.text.kind[start] > LETTER:
            allowed &= ~WHOLE_LABELS
        if self.text.spaced[start] or self.lattice.is_firm[start]:
            allowed &= ~LATER_LABELS
        if self.lattice.profile[edge] & IS_FORCED:
            allowed &= WHOLE_LABELS | 1 << OUTSIDE
        if self.lattice.profile[edge] & IS_CURATED:
            allowed = self.as_tagged(allowed, self.lattice.tags[edge])
        elif label != OUTSIDE:
            allowed = allowed & ~WHOLE_LABELS & ~(1 << OUTSIDE) | 1 << label
        self.edge[piece], self.by_rules[piece], self.allowed[piece] = edge, label, allowed

    def as_tagged(self, allowed: int, tags: int) -> int:
        """Whoever gave the word its tags has said whether it is a name, and of what."""
        own = 0
        for kind in range(1, TYPES):
            own |= (tags >> self.tag_of_type[kind] & 1) << name_label(kind, True, True)
        allowed &= ~WHOLE_LABELS
        return own | (allowed if tags & ~self.name_tags else allowed & ~(1 << OUTSIDE))
