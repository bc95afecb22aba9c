"""Word formation: run the pre-grammar over a lattice, right to left.

A form is only as good as the lattice's words that it is made of, so rules cannot cut across
them. The exception is a form that lies inside one word and helps to explain it.
"""

from __future__ import annotations

from analyzer._base.arrays import ints
from analyzer._base.characters import LETTER, PAUSE
from analyzer._base.hashing import probe
from analyzer._base.numbers import IMPOSSIBLE, NAT, NONE
from analyzer._lattice.fates import KEPT
from analyzer._lattice.lattice import Lattice
from analyzer._lattice.lookup import Lookup
from analyzer._lexicon.profile import IS_FORCED
from analyzer._lexicon.trie import MAX_WORD
from analyzer._morphology.class_models import ClassModels
from analyzer._morphology.conditions import Conditions
from analyzer._morphology.forms import Forms
from analyzer._morphology.patterns import CATEGORY, MAX_PARTS, TERM_SIZE, WORD, Patterns
from analyzer._text.text import MAX_UNITS, Text
from analyzer._text.units import SHAPELESS


class Formation:
    def __init__(
        self, lookup: Lookup, patterns: Patterns, models: ClassModels, one_word: bool
    ) -> None:
        """With `one_word`, the lattice is a single word's, and every analysis of it is kept."""
        self.text: Text = lookup.text
        self.lattice: Lattice = lookup.lattice
        self.patterns, self.one_word = patterns, one_word
        self.forms = Forms(patterns.categories)
        self.conditions = Conditions(lookup, patterns, models, self.forms)
        self.opened_until = ints(MAX_UNITS)  # the end of an opened word that covers the unit

    def run(self) -> None:
        self.forms.clear()
        self.open_words()
        for start in range(self.lattice.size - 1, -1, -1):
            # No derived word runs over a pause or a stop.
            if self.lattice.skipped[start] or self.text.kind[start] >= PAUSE:
                continue
            first = self.forms.size
            edge = self.lattice.first[start]
            while edge != NONE:
                if self.lattice.status[edge] == KEPT or (
                    self.lattice.end[edge] <= self.opened_until[start]
                ):
                    self.seed(edge)
                edge = self.lattice.next[edge]
            form = self.shortest_unextended(first)
            while form != NONE:
                self.extend(form)
                form = self.shortest_unextended(first)

    def open_words(self) -> None:
        for unit in range(self.lattice.size):
            self.opened_until[unit] = 0
        for edge in range(self.lattice.edges):
            end = self.lattice.end[edge]
            if self.lattice.status[edge] == KEPT and end - self.lattice.start[edge] > 1:
                token = self.conditions.tag_token(edge, self.patterns.opened_tags)
                if token != NONE and self.lattice.token_weight[token] > -2 * NAT:
                    for unit in range(self.lattice.start[edge], end):
                        self.opened_until[unit] = max(self.opened_until[unit], end)

    def seed(self, edge: int) -> None:
        start, kept = self.lattice.start[edge], self.lattice.status[edge] == KEPT
        if self.lattice.profile[edge] & IS_FORCED:
            return
        first = self.lattice.first_token[edge]
        best = first if kept and first < self.lattice.end_token[edge] else NONE
        if kept and self.text.kind[start] <= LETTER:
            self.add_seed(edge, WORD, best)
        if self.lattice.end[edge] == start + 1 and self.text.shape[start] != SHAPELESS:
            self.add_seed(edge, self.text.shape[start], best)
        for token in range(first, self.lattice.end_token[edge] if kept else first):
            tag = self.lattice.token_tag[token]
            if self.lattice.token_weight[token] > -2 * NAT:
                for i in range(
                    self.patterns.first_of_tag[tag], self.patterns.first_of_tag[tag + 1]
                ):
                    self.add_seed(edge, self.patterns.of_tag[i], token)

        member = probe(self.patterns.members, self.lattice.key[edge])
        if member == NONE:
            return
        first = self.patterns.first_membership[member]
        for i in range(first, self.patterns.first_membership[member + 1]):
            token = best
            if kept and self.patterns.membership_tags[i]:
                token = self.conditions.tag_token(edge, self.patterns.membership_tags[i])
                if token == NONE and not self.one_word:
                    continue
            if self.one_word:  # a part has the tag of its role, however rare that is outside words
                self.add_seed(edge, self.patterns.membership[i], best if token == NONE else token)
                form = self.forms.find(start, self.lattice.end[edge], self.patterns.membership[i])
                if form != NONE:
                    self.forms.bonus[form] = 0
            else:
                self.add_seed(edge, self.patterns.membership[i], token)

    def add_seed(self, edge: int, category: int, token: int) -> None:
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        if self.forms.find(start, end, category) != NONE:
            return
        form = self.forms.add(start, end, category)
        if form == NONE:
            return
        kept = self.lattice.status[edge] == KEPT
        self.forms.edge[form] = edge if kept else NONE
        self.forms.weight[form] = self.lattice.weight[edge] if kept else IMPOSSIBLE
        self.forms.tag[form] = NONE if token == NONE else self.lattice.token_tag[token]
        self.forms.bonus[form] = 0 if token == NONE else self.lattice.token_weight[token]

    def shortest_unextended(self, first: int) -> int:
        best = NONE
        for form in range(first, self.forms.size):
            if not self.forms.extended[form] and (
                best == NONE or self.forms.end[form] < self.forms.end[best]
            ):
                best = form
        return best

    def extend(self, form: int) -> None:
        self.forms.extended[form] = True
        category, end = self.forms.category[form], self.forms.end[form]
        following = end * self.patterns.categories
        for rule in range(
            self.patterns.first_rule[category], self.patterns.first_rule[category + 1]
        ):
            second = self.patterns.second[rule]
            possible = second == NONE or self.forms.first[following + second] != NONE
            possible = possible and not self.patterns.is_learned[rule]
            if possible and (self.one_word or not self.patterns.inner[rule]):
                self.match(rule, 0, form)

    def match(self, rule: int, index: int, form: int) -> None:
        """Try `form` as the rule's part number `index`, and go on to the next."""
        term, end = self.patterns.first_term[rule] + index, self.forms.end[form]
        if not self.conditions.holds(term, self.forms.start[form], end):
            return
        self.conditions.parts[index] = form
        if term + 2 == self.patterns.first_term[rule + 1]:
            self.complete(rule, index + 1)
        elif end < self.lattice.size and not (self.text.spaced[end] or self.lattice.is_firm[end]):
            category = self.patterns.terms[(term + 1) * TERM_SIZE + CATEGORY]
            part = self.forms.first[end * self.patterns.categories + category]
            while part != NONE:
                self.match(rule, index + 1, part)
                part = self.forms.next[part]

    def complete(self, rule: int, count: int) -> None:
        start = self.forms.start[self.conditions.parts[0]]
        end = self.forms.end[self.conditions.parts[count - 1]]
        result = self.patterns.first_term[rule] + count
        if end - start > MAX_WORD or not self.conditions.holds(result, start, end):
            return
        weight = 0
        for i in range(count):
            part_weight = self.forms.weight[self.conditions.parts[i]]
            if part_weight == IMPOSSIBLE:
                weight = IMPOSSIBLE
                break
            weight += part_weight
        if self.patterns.is_unbroken[rule]:
            weight = IMPOSSIBLE  # so that only the lattice's own word will do
        edge, in_parts = self.lattice.find(start, end), weight
        if edge != NONE and self.lattice.is_barred(edge):
            return
        if (
            edge != NONE
            and self.lattice.status[edge] == KEPT
            and self.lattice.weight[edge] >= weight
        ):
            weight = self.lattice.weight[edge]
        else:
            edge = NONE
        if weight == IMPOSSIBLE and end > self.opened_until[start]:
            return
        if not self.conditions.checks_hold(rule, start, end):
            return
        bonus = self.score(rule, count, edge)
        if bonus == IMPOSSIBLE:
            return
        if edge != NONE and not self.one_word:
            if in_parts != IMPOSSIBLE and count > 1 and self.patterns.weight[rule] > 5 * NAT:
                # Should the parser prefer the parts to the word, they still belong together.
                self.fill(self.forms.add_aside(start, end), rule, count, NONE, in_parts, bonus)
            bonus = min(bonus, 0)  # explaining a word makes it no likelier
        self.record(rule, count, edge, weight, bonus)

    def score(self, rule: int, count: int, edge: int) -> int:
        term = self.patterns.first_term[rule]
        start = end = self.forms.start[self.conditions.parts[0]]
        bonus = self.patterns.weight[rule]
        for i in range(count):
            part = self.conditions.parts[i]
            end = self.forms.end[part]
            score = self.conditions.score(
                term + i, self.forms.start[part], end, self.forms.edge[part], i, i + 1
            )
            if score == IMPOSSIBLE:
                return IMPOSSIBLE
            bonus += score + self.forms.bonus[part]
        score = self.conditions.score(term + count, start, end, edge, 0, count)
        return IMPOSSIBLE if score == IMPOSSIBLE else bonus + score

    def record(self, rule: int, count: int, edge: int, weight: int, bonus: int) -> None:
        first = self.conditions.parts[0]
        start, end = self.forms.start[first], self.forms.end[self.conditions.parts[count - 1]]
        result = self.patterns.first_term[rule] + count
        category = self.patterns.terms[result * TERM_SIZE + CATEGORY]
        form = self.forms.find(start, end, category)
        if form == NONE or (self.one_word and end - start == self.lattice.size):
            form = self.forms.add(start, end, category)
        elif (
            self.forms.extended[form]
            or weight < self.forms.weight[form]
            or (weight == self.forms.weight[form] and bonus <= self.forms.bonus[form])
        ):
            return
        self.fill(form, rule, count, edge, weight, bonus)

    def fill(self, form: int, rule: int, count: int, edge: int, weight: int, bonus: int) -> None:
        if form == NONE:
            return
        self.forms.rule[form], self.forms.count[form] = rule, count
        for i in range(count):
            self.forms.parts[form * MAX_PARTS + i] = self.conditions.parts[i]
        self.forms.edge[form], self.forms.weight[form], self.forms.bonus[form] = edge, weight, bonus
        tag = self.patterns.tag[rule]
        if tag == NONE and count == 1:
            tag = self.forms.tag[self.conditions.parts[0]]
        elif edge != NONE and not self.one_word:
            tag = self.lattice.best_tag(edge)
        self.forms.tag[form] = tag
