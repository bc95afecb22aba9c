"""The pre-grammar's chart. A form is a span of some category: a seed, or a rule's match."""

from __future__ import annotations

from typing import NamedTuple

from analyzer._base.arrays import ints
from analyzer._base.numbers import NONE
from analyzer._morphology.patterns import MAX_PARTS, WORD
from analyzer._text.text import MAX_UNITS, Text

MAX_FORMS = 32_768  # in a sentence


class FormTree(NamedTuple):
    """A form and its parts, copied out of the chart."""

    rule: int  # NONE for a seed
    category: int
    start: int  # offsets in the line
    end: int
    tag: int
    bonus: int
    parts: tuple[FormTree, ...]


class Forms:
    def __init__(self, categories: int) -> None:
        self.categories = categories
        self.size = 0
        self.first = ints((MAX_UNITS + 1) * categories)  # by start and category, through `next`
        for i in range((MAX_UNITS + 1) * self.categories):
            self.first[i] = NONE
        self.next = ints(MAX_FORMS)
        self.start = ints(MAX_FORMS)
        self.end = ints(MAX_FORMS)
        self.category = ints(MAX_FORMS)
        self.rule = ints(MAX_FORMS)  # NONE for a seed
        self.count = ints(MAX_FORMS)
        self.parts = ints(MAX_FORMS * MAX_PARTS)
        self.tag = ints(MAX_FORMS)
        self.edge = ints(MAX_FORMS)  # set if the lattice has the span best as one word
        self.weight = ints(MAX_FORMS)  # of the lattice's words that it is made of
        self.bonus = ints(MAX_FORMS)  # from rules, class models and tags
        self.extended = ints(MAX_FORMS)

    def clear(self) -> None:
        for form in range(self.size):
            self.first[self.start[form] * self.categories + self.category[form]] = NONE
        self.size = 0

    def add(self, start: int, end: int, category: int) -> int:
        """A blank form, or NONE if the chart is full."""
        if self.size == MAX_FORMS:
            return NONE
        form = self.size
        self.size += 1
        self.next[form] = self.first[start * self.categories + category]
        self.first[start * self.categories + category] = form
        self.start[form], self.end[form], self.category[form] = start, end, category
        self.rule[form] = NONE
        self.count[form] = self.extended[form] = 0
        return form

    def add_aside(self, start: int, end: int) -> int:
        """A form that no rule will build on."""
        form = self.add(start, end, WORD)
        if form != NONE:
            self.first[start * self.categories + WORD] = self.next[form]
            self.extended[form] = True
        return form

    def find(self, start: int, end: int, category: int) -> int:
        form = self.first[start * self.categories + category]
        while form != NONE and self.end[form] != end:
            form = self.next[form]
        return form

    def snapshot(self, form: int, text: Text, whole_words: bool) -> FormTree:
        """With `whole_words`, a word of the lattice counts as a seed."""
        seed = whole_words and self.edge[form] != NONE
        parts = []
        for i in range(0 if seed else self.count[form]):
            parts.append(self.snapshot(self.parts[form * MAX_PARTS + i], text, whole_words))
        fields = (
            NONE if seed else self.rule[form],
            self.category[form],
            text.start[self.start[form]],
            text.end[self.end[form] - 1],
            self.tag[form],
            self.bonus[form],
            tuple(parts),
        )
        return tuple.__new__(FormTree, fields)  # several times as fast as the constructor
