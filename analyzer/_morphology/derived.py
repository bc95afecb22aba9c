"""Put the pre-grammar's words in the lattice.

A derived word weighs what its parts weigh, so rules do not tilt the choice between
segmentations. Their weights instead say how far the word is preferred to its own parts: along
the best path, whatever groups the words less well is charged the difference.
"""

from __future__ import annotations

from analyzer._base.arrays import ints
from analyzer._base.hashing import mix
from analyzer._base.numbers import IMPOSSIBLE, NAT, NONE
from analyzer._lattice.fates import DERIVED, DROPPED, KEPT, STRANDED, SUPERSEDED
from analyzer._lattice.lattice import MAX_EDGES, Lattice
from analyzer._lexicon.profile import commonest_tag, corpus_band
from analyzer._morphology.formation import Formation
from analyzer._morphology.forms import Forms
from analyzer._morphology.patterns import MAX_PARTS
from analyzer._text.text import MAX_UNITS

FIRM = 5 * NAT  # the parts of a derived word are dropped if it gains more over them


class DerivedWords:
    def __init__(self, formation: Formation, charges: bool) -> None:
        """Unless it `charges`, the parts of a derived word stay as they are."""
        self.charges = charges
        self.formation = formation
        self.lattice: Lattice = formation.lattice
        self.forms: Forms = formation.forms
        self.forward = ints(MAX_UNITS + 1)  # the best total of bonuses along the best path
        self.backward = ints(MAX_UNITS + 1)
        self.favourite = ints(MAX_UNITS + 1)  # the edge that covers a unit in that grouping
        self.crossed = ints(MAX_UNITS + 1)  # the least gap of a word that passes over

    def run(self) -> None:
        self.formation.run()
        looked_up = self.lattice.edges
        for form in range(self.forms.size):
            rule = self.forms.rule[form]
            if rule != NONE and self.formation.patterns.tag[rule] != NONE:
                self.propose(form)
        if self.lattice.edges > looked_up and self.charges:
            self.prefer_longer(looked_up)
            self.group_best_path()
            self.charge(looked_up)
            self.lattice.link_best_paths()
            self.drop_stranded()

    def propose(self, form: int) -> None:
        start, end, weight = self.forms.start[form], self.forms.end[form], self.forms.weight[form]
        whole = self.forms.edge[form]
        if whole != NONE and self.formation.patterns.weight[self.forms.rule[form]] > 2 * FIRM:
            # The tagger has never seen the like of 2024/3/5, and the rule is sure of it.
            self.lattice.retag(whole, self.formation.patterns.tag[self.forms.rule[form]])
        if whole != NONE or weight == IMPOSSIBLE:
            return
        gap = self.lattice.trail(start, end, weight)
        bonus = self.forms.bonus[form]
        if bonus < -NAT or (bonus <= FIRM and gap - min(bonus, 0) > FIRM):
            return
        if self.lattice.edges < MAX_EDGES:
            self.add_edge(form, gap)

    def add_edge(self, form: int, gap: int) -> int:
        start, end = self.forms.start[form], self.forms.end[form]
        weight, bonus = self.forms.weight[form], self.forms.bonus[form]
        edge = self.lattice.add(start, end, DERIVED)
        self.lattice.form[edge], self.lattice.gap[edge] = form, gap
        self.lattice.key[edge] = self.formation.text.word_key(start, end)
        self.lattice.weight[edge] = weight + (min(self.forms.bonus[form], 0) if gap else 0)
        self.lattice.add_token(edge, self.forms.tag[form], 0)
        name = self.formation.patterns.name_key[self.forms.rule[form]]
        self.lattice.rule_key[edge] = name
        self.lattice.origin[edge] = mix(name, min(self.forms.bonus[form] + NAT, 12 * NAT) // NAT)
        for i in range(self.forms.count[form]):
            part = self.forms.edge[self.forms.parts[form * MAX_PARTS + i]]
            profile = 0 if part == NONE else self.lattice.profile[part]
            attested = 1 if corpus_band(profile) > 1 else 0
            if gap and part != NONE and self.forms.bonus[form] > FIRM:
                self.lattice.outgrouped[part] = 4
                other = self.lattice.spared_from[part]
                if other == NONE or self.bonus(other) <= bonus:
                    self.lattice.spared_from[part] = edge
            name = mix(name, commonest_tag(profile) * 2 + attested)
        self.lattice.build[edge] = name
        while self.forms.count[form] and self.forms.edge[form] == NONE:
            head = self.formation.patterns.head[self.forms.rule[form]]
            form = self.forms.parts[form * MAX_PARTS + head]
        start, end = self.forms.start[form], self.forms.end[form]
        self.lattice.head_key[edge] = self.formation.text.word_key(start, end)
        return edge

    def prefer_longer(self, looked_up: int) -> None:
        """A firm derived word gives way to a longer one that starts with it and is no worse."""
        for edge in range(looked_up, self.lattice.edges):
            other = self.lattice.first[self.lattice.start[edge]]
            while other >= looked_up:
                longer = self.lattice.end[other] > self.lattice.end[edge]
                likelier = self.lattice.gap[other] <= self.lattice.gap[edge]
                if longer and likelier and self.bonus(other) >= self.bonus(edge) > FIRM:
                    self.lattice.spared_from[edge] = other
                other = self.lattice.next[other]

    def on_best_path(self, edge: int) -> bool:
        return self.lattice.status[edge] == KEPT and self.lattice.gap[edge] == 0

    def bonus(self, edge: int) -> int:
        form = self.lattice.form[edge]
        return 0 if form == NONE else self.forms.bonus[form]

    def group_best_path(self) -> None:
        size = self.lattice.size
        for position in range(size + 1):
            self.forward[position] = self.backward[position] = IMPOSSIBLE
        self.forward[0] = self.backward[size] = 0
        for start in range(size):
            edge = self.lattice.first[start]
            while edge != NONE:
                if self.on_best_path(edge):
                    end = self.lattice.end[edge]
                    self.forward[end] = max(
                        self.forward[end], self.forward[start] + self.bonus(edge)
                    )
                edge = self.lattice.next[edge]
        for start in range(size - 1, -1, -1):
            edge = self.lattice.first[start]
            while edge != NONE:
                total = self.bonus(edge) + self.backward[self.lattice.end[edge]]
                if self.on_best_path(edge) and total > self.backward[start]:
                    self.backward[start], self.favourite[start] = total, edge
                edge = self.lattice.next[edge]
        start = 0
        while start < size:
            edge = self.favourite[start]
            for unit in range(start, self.lattice.end[edge]):
                self.favourite[unit] = edge
            start = self.lattice.end[edge]

    def charge(self, looked_up: int) -> None:
        for position in range(self.lattice.size + 1):
            self.crossed[position] = -IMPOSSIBLE
        for edge in range(looked_up):
            if self.lattice.status[edge] == KEPT:
                for position in range(self.lattice.start[edge] + 1, self.lattice.end[edge]):
                    self.crossed[position] = min(self.crossed[position], self.lattice.gap[edge])
        for edge in range(self.lattice.edges):
            if not self.on_best_path(edge):
                self.drop_if_enclosed(edge)
                continue
            start, end = self.lattice.start[edge], self.lattice.end[edge]
            charge = self.backward[0] - self.forward[start] - self.bonus(edge) - self.backward[end]
            winner = self.favourite[start]
            # As with atomic words, a rival that overlaps the winner needs the parts it leaves.
            left, right = self.lattice.start[winner], self.lattice.end[winner]
            rival = min(self.crossed[left], self.crossed[right])
            if rival != -IMPOSSIBLE:
                if charge > FIRM:
                    self.lattice.spared_from[edge] = winner
                charge = min(charge, NAT + (rival >> 1), FIRM)
            self.lattice.weight[edge] -= charge
            self.lattice.outgrouped[edge] = max(self.lattice.outgrouped[edge], min(charge, 1))
            if charge > FIRM:
                self.lattice.mark(edge, DROPPED, SUPERSEDED, winner)

    def drop_if_enclosed(self, edge: int) -> None:
        """Inside a firm derived word, a less likely unlisted one is no rival."""
        winner = self.favourite[self.lattice.start[edge]]
        length = self.lattice.end[edge] - self.lattice.start[edge]
        if self.lattice.status[edge] == DROPPED or self.lattice.tags[edge] or length == 1:
            return
        if self.bonus(winner) > FIRM and self.lattice.end[edge] <= self.lattice.end[winner]:
            self.lattice.mark(edge, DROPPED, SUPERSEDED, winner)

    def drop_stranded(self) -> None:
        for edge in range(self.lattice.edges):
            if self.lattice.status[edge] != DROPPED:
                start, end = self.lattice.start[edge], self.lattice.end[edge]
                self.lattice.gap[edge] = self.lattice.trail(start, end, self.lattice.weight[edge])
                if min(self.lattice.forward[start], self.lattice.backward[end]) == IMPOSSIBLE:
                    self.lattice.mark(edge, DROPPED, STRANDED, self.favourite[start])
