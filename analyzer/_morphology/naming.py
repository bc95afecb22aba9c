"""Regroup the settled words into the names that the name model finds.

The rules only propose names. A proposal that the model confirms keeps its tree, any other falls
apart, and the `learned` rules join what the model alone has found. No word of the lattice changes.
"""

from __future__ import annotations

from collections.abc import MutableSequence
from typing import TYPE_CHECKING

from analyzer._base.arrays import ints
from analyzer._base.characters import NUMERAL
from analyzer._base.numbers import NAT, NONE
from analyzer._lattice.lattice import MAX_EDGES, Lattice
from analyzer._lexicon.trie import MAX_WORD
from analyzer._morphology.derived import DerivedWords
from analyzer._morphology.forms import MAX_FORMS, Forms
from analyzer._morphology.name_labels import OUTSIDE, PERSON, open_after, open_before
from analyzer._morphology.name_model import NameModel
from analyzer._morphology.patterns import MAX_PARTS, Patterns
from analyzer._morphology.pieces import BLANKS, Pieces
from analyzer._text.text import MAX_UNITS

if TYPE_CHECKING:
    from analyzer._lexicon.tags import TagSet


class Naming:
    def __init__(self, model: NameModel, derived: DerivedWords, tags: TagSet) -> None:
        self.model, self.derived = model, derived
        self.pieces: Pieces = model.pieces
        self.lattice: Lattice = self.pieces.lattice
        self.forms: Forms = self.pieces.forms
        self.patterns: Patterns = self.pieces.patterns
        self.kept_tags = tags.mask(tags.unrenamed)
        self.name_end = ints(MAX_UNITS + 1)  # by unit: where the name over it ends, or 0
        self.name_start = ints(MAX_UNITS + 1)
        self.name_type = ints(MAX_UNITS + 1)
        self.count, self.loose = 0, ints(MAX_UNITS)  # the forms that a name is to be made of
        self.words, self.edge = 0, ints(MAX_UNITS)

    def run(self, edges: MutableSequence[int], count: int) -> int:
        """Change the edges, and return how many they now are."""
        self.pieces.read(edges, count)
        self.model.run()
        self.mark_names()
        self.words = self.count = 0
        # At worst, each piece takes a form and an edge of its own, and one more form to join it.
        if (
            self.forms.size + 3 * self.pieces.end > MAX_FORMS
            or self.lattice.edges + self.pieces.end > MAX_EDGES
        ):
            return count
        for word in range(count):
            edge = edges[word]
            if self.lattice.form[edge] != NONE:
                self.merge_within(self.lattice.form[edge])
                self.take(self.lattice.form[edge], edge)
            elif self.is_part(self.lattice.start[edge], self.lattice.end[edge]):
                self.gather(self.seed(edge))
            else:
                self.settle(edge)
        for word in range(self.words):
            edges[word] = self.edge[word]
        return self.words

    def mark_names(self) -> None:
        first = 0
        for piece in range(BLANKS, self.pieces.end):
            edge, label = self.pieces.edge[piece], self.model.label[piece]
            end = self.lattice.end[edge]
            first = first if open_before(label) else self.lattice.start[edge]
            is_name = label != OUTSIDE and not open_after(label) and self.may_be_word(first, end)
            for unit in range(first, first if open_after(label) else end):
                self.name_start[unit], self.name_end[unit] = first, end
                self.name_type[unit] = (label + 3) >> 2 if is_name else 0

    def merge_within(self, form: int) -> None:
        """A proposal such as 云南省大理市 also stands if it is wholly made of names of its type."""
        start, end = self.forms.start[form], self.forms.end[form]
        kind = self.patterns.name_type[self.forms.rule[form]]
        if kind <= PERSON or self.name_start[start] != start or self.name_end[end - 1] != end:
            return
        for unit in range(start, end):
            if self.name_type[unit] != kind:
                return
        for unit in range(start, end):
            self.name_start[unit], self.name_end[unit] = start, end

    def may_be_word(self, start: int, end: int) -> bool:
        edge = self.lattice.first[start]
        while edge != NONE and not (self.lattice.end[edge] == end and self.lattice.is_barred(edge)):
            edge = self.lattice.next[edge]
        return edge == NONE and end - start <= MAX_WORD

    def is_part(self, start: int, end: int) -> bool:
        """Of a longer name."""
        length = self.name_end[start] - self.name_start[start]
        return self.name_type[start] != 0 and end <= self.name_end[start] and end - start < length

    def may_stay(self, form: int) -> bool:
        start, end, rule = self.forms.start[form], self.forms.end[form], self.forms.rule[form]
        if self.forms.edge[form] != NONE or self.is_part(start, end):
            return True
        if self.forms.count[form] == 1 or self.patterns.tag[rule] == NONE:
            return False
        if (
            self.name_type[start]
            and self.name_start[start] == start
            and self.name_end[start] == end
        ):
            return self.patterns.name_type[rule] == self.name_type[start]
        # A name lies inside 上海市长, which is a word all the same.
        is_firm = self.patterns.weight[rule] >= 3 * NAT
        for unit in range(start, end):
            is_inside = start <= self.name_start[unit] and self.name_end[unit] <= end
            if self.name_type[unit] and not (is_firm and is_inside):
                return False
        return not self.patterns.is_proposal[rule]

    def take(self, form: int, edge: int) -> None:
        """The form as a word or as part of a name, or else its parts. It may have no edge yet."""
        if not self.may_stay(form):
            for i in range(self.forms.count[form]):
                self.take(self.forms.parts[form * MAX_PARTS + i], NONE)
        elif self.is_part(self.forms.start[form], self.forms.end[form]):
            self.gather(form)
        elif self.forms.edge[form] != NONE:
            self.settle(self.forms.edge[form])
        else:
            self.settle(self.derived.add_edge(form, 0) if edge == NONE else edge)

    def seed(self, edge: int) -> int:
        form = self.forms.add_aside(self.lattice.start[edge], self.lattice.end[edge])
        self.forms.edge[form], self.forms.weight[form] = edge, self.lattice.weight[edge]
        self.forms.tag[form], self.forms.bonus[form] = self.lattice.best_tag(edge), 0
        return form

    def gather(self, form: int) -> None:
        start, kind = self.forms.start[form], self.name_type[self.forms.start[form]]
        if kind == PERSON and self.forms.edge[form] == NONE:
            for i in range(self.forms.count[form]):
                self.gather(self.forms.parts[form * MAX_PARTS + i])
            return
        if kind == PERSON and self.pieces.text.kind[start] <= NUMERAL:
            form = self.seed(self.forms.edge[form])
            self.forms.tag[form] = self.pieces.tag_of_type[PERSON]
        self.loose[self.count] = form
        self.count += 1
        if self.forms.end[form] == self.name_end[start]:
            for i in range(self.count - 2, -1, -1):
                form = self.join(self.loose[i], form, self.patterns.learned[2 * kind + (i > 0)])
            self.count = 0
            self.settle(self.derived.add_edge(form, 0))

    def join(self, left: int, right: int, rule: int) -> int:
        form = self.forms.add_aside(self.forms.start[left], self.forms.end[right])
        self.forms.rule[form], self.forms.count[form], self.forms.edge[form] = rule, 2, NONE
        self.forms.parts[form * MAX_PARTS], self.forms.parts[form * MAX_PARTS + 1] = left, right
        self.forms.weight[form] = self.forms.weight[left] + self.forms.weight[right]
        self.forms.tag[form], self.forms.bonus[form] = (
            self.patterns.tag[rule],
            self.patterns.weight[rule],
        )
        return form

    def settle(self, edge: int) -> None:
        start, kind = self.lattice.start[edge], 0
        if self.name_end[start] == self.lattice.end[edge]:
            kind = self.name_type[start]
        self.lattice.name_type[edge] = kind
        if not kind:
            self.lattice.drop_tags(edge, self.pieces.name_tags)
        elif not self.kept_tags >> self.lattice.best_tag(edge) & 1:
            self.lattice.retag(edge, self.pieces.tag_of_type[kind])
        self.edge[self.words] = edge
        self.words += 1
