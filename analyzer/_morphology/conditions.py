"""The conditions and checks of word-formation rules."""

from __future__ import annotations

from analyzer._base.arrays import ints
from analyzer._base.hashing import mix, probe
from analyzer._base.numbers import IMPOSSIBLE, NAT, NONE
from analyzer._lattice.lattice import Lattice
from analyzer._lattice.lookup import Lookup
from analyzer._lexicon.profile import IS_CURATED, is_attested
from analyzer._lexicon.trie import MAX_WORD
from analyzer._morphology.class_models import NAME_CLASS, ORGANISATION, PREFIX, SUFFIX, ClassModels
from analyzer._morphology.forms import Forms
from analyzer._morphology.patterns import (
    COMMON,
    LAST_REFERENCE,
    MAX_LENGTH,
    MAX_PARTS,
    MIN_LENGTH,
    MODEL,
    NEXT_REFERENCE,
    PART_REFERENCE,
    REPEATS,
    SAME_AS,
    TERM_SIZE,
    UNLESS,
    WHOLE_REFERENCE,
    WORD,
    Patterns,
)
from analyzer._text.text import Text


class Conditions:
    def __init__(
        self, lookup: Lookup, patterns: Patterns, models: ClassModels, forms: Forms
    ) -> None:
        self.lookup, self.patterns, self.models, self.forms = lookup, patterns, models, forms
        self.text: Text = lookup.text
        self.lattice: Lattice = lookup.lattice
        self.parts = ints(MAX_PARTS)  # of the match in hand
        self.spelling = ints(MAX_WORD)

    def holds(self, term: int, start: int, end: int) -> bool:
        field = term * TERM_SIZE
        length = self.text.first_char[end] - self.text.first_char[start]
        if (
            not self.patterns.terms[field + MIN_LENGTH]
            <= length
            <= self.patterns.terms[field + MAX_LENGTH]
        ):
            return False
        repeats = self.patterns.terms[field + REPEATS]
        if repeats != NONE and (length != end - start or repeats != self.repeats(start, end)):
            return False
        twin = self.patterns.terms[field + SAME_AS]
        if twin != NONE:
            twin = self.parts[twin]
            key = self.text.word_key(self.forms.start[twin], self.forms.end[twin])
            if key != self.text.word_key(start, end):
                return False
        unless = self.patterns.terms[field + UNLESS]
        return unless == NONE or self.forms.find(start, end, unless) == NONE

    def repeats(self, start: int, end: int) -> int:
        """For each unit, a digit that says where its character first occurs."""
        pattern = 0
        for unit in range(start, end):
            first = start
            while self.text.symbol[first] != self.text.symbol[unit]:
                first += 1
            pattern = pattern * 8 + first - start
        return pattern

    def tag_token(self, edge: int, tags: int) -> int:
        """The edge's best token with one of the tags, or NONE."""
        for token in range(self.lattice.first_token[edge], self.lattice.end_token[edge]):
            if tags >> self.lattice.token_tag[token] & 1:
                return token
        return NONE

    def score(self, term: int, start: int, end: int, edge: int, first: int, last: int) -> int:
        """What the term's tags and model make of the parts from `first` up to `last`."""
        score = 0
        if self.patterns.term_tags[term] and edge != NONE:
            token = self.tag_token(edge, self.patterns.term_tags[term])
            if token == NONE:
                return IMPOSSIBLE
            score = self.lattice.token_weight[token]
        model = self.patterns.terms[term * TERM_SIZE + MODEL]
        if model == NONE:
            return score
        if model == PREFIX or model == SUFFIX:
            return score + self.models.alone(model, self.text.word_key(start, end))
        count = 0
        if model == ORGANISATION:
            for i in range(first, last):
                count = self.list_words(self.parts[i], count)
        else:
            for unit in range(start, min(end, start + MAX_WORD)):
                self.models.elements[count] = self.text.symbol[unit]
                count += 1
        # Class models are rough (Gao's class weights): they may veto, but only mildly insist.
        return score + min(self.models.score(model, count) >> 1, 3 * NAT)

    def list_words(self, form: int, count: int) -> int:
        tag = self.forms.tag[form]
        if tag != NONE and self.models.name_tags >> tag & 1:
            self.models.elements[count] = NAME_CLASS + tag
        elif self.forms.edge[form] != NONE or not self.forms.count[form]:
            key = self.text.word_key(self.forms.start[form], self.forms.end[form])
            self.models.elements[count] = key
        else:
            for i in range(self.forms.count[form]):
                count = self.list_words(self.forms.parts[form * MAX_PARTS + i], count)
            return count
        return count + 1

    def checks_hold(self, rule: int, start: int, end: int) -> bool:
        for check in range(self.patterns.first_check[rule], self.patterns.first_check[rule + 1]):
            length = self.spell(check, start, end)
            belongs = length > 0 and self.belongs(length, self.patterns.check_category[check])
            if belongs == self.patterns.check_negated[check]:
                return False
        return True

    def spell(self, check: int, start: int, end: int) -> int:
        """Put the check's string in `spelling`; return its length, or 0 if it has none."""
        length = 0
        for i in range(self.patterns.first_piece[check], self.patterns.first_piece[check + 1]):
            piece = self.patterns.pieces[i]
            low, high = self.text.first_char[start], self.text.first_char[end]
            if piece == NEXT_REFERENCE:
                following = self.lattice.best_after[end]
                if following == NONE or self.text.spaced[end]:
                    return 0
                low, high = high, self.text.first_char[self.lattice.end[following]]
            elif piece >= PART_REFERENCE:
                part = self.parts[piece % PART_REFERENCE]
                high = self.text.first_char[self.forms.end[part]]
                low = self.text.first_char[self.forms.start[part]]
                if piece >= LAST_REFERENCE:
                    low = high - 1
            elif piece != WHOLE_REFERENCE:
                if not low - high <= piece < high - low:
                    return 0
                low = piece + (high if piece < 0 else low)
                high = low + 1
            if length + high - low > MAX_WORD:
                return 0
            for position in range(low, high):
                self.spelling[length] = self.text.chars[position]
                length += 1
        return length

    def belongs(self, length: int, category: int) -> bool:
        if category == WORD or category == COMMON or self.patterns.category_tags[category]:
            profile = self.lookup.profile_of(self.spelling, length)
            common = is_attested(profile) or profile & IS_CURATED != 0
            tags = -1 if category <= COMMON else self.patterns.category_tags[category]
            if self.lookup.found_tags & tags and (common or category == WORD):
                return True
        key = 0
        for i in range(length):
            key = mix(key, self.spelling[i])
        member = probe(self.patterns.members, key)
        if member != NONE:
            first = self.patterns.first_membership[member]
            for i in range(first, self.patterns.first_membership[member + 1]):
                if self.patterns.membership[i] == category:
                    return True
        return False
