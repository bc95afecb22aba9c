"""Analyse one word: by its Type and Segs, else by the rules, else by Lu's bracketing.

Only the top level is found. Each part is analysed in its turn, when someone asks.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, pairwise
from math import log
from typing import NamedTuple

from analyzer._base.characters import NUMERAL, normalise, word_hash
from analyzer._base.hashing import value_of
from analyzer._base.numbers import NAT, NONE
from analyzer._lexicon.classes import separable_verbs
from analyzer._lexicon.curated import GivenStructure
from analyzer._lexicon.tags import tag_set
from analyzer._lexicon.trie import MAX_WORD
from analyzer._lexicon.user_entries import UserEntry
from analyzer._lexicon.user_layer import Layers, UserLayer, cuts_between
from analyzer._morphology import bracketing
from analyzer._morphology.class_models import ClassModels
from analyzer._morphology.forms import FormTree
from analyzer._morphology.rules import COMPOUND, WordRule
from analyzer._morphology.word_rules import WordRules

DECISIVE = 3  # a rule of this weight needs no support from Lu's model
CERTAIN = 5  # and one of this weight, none from the word's tag
CACHED_WORDS = 20_000
HEADWORD_FREQUENCY = 300


class Part(NamedTuple):
    length: int
    pos: str
    category: int
    structure: Structure | None  # None until it is needed


class Structure(NamedTuple):
    rules: tuple[WordRule, ...] = ()  # one-part rules from the outside in, then any with parts
    parts: tuple[Part, ...] = ()
    joined: bool = False  # the lattice had the parts as separate words
    category: int = NONE  # the innermost one, whose list may hold the word's value


class Morphology:
    def __init__(self, rules: WordRules, lexicon: Layers) -> None:
        self.rules, self.lexicon = rules, lexicon
        self.model, self.pre_grammar = rules.model, rules.pre_grammar
        self._entry = lru_cache(CACHED_WORDS)(lexicon.record)
        self.structure = lru_cache(CACHED_WORDS)(self._divisible_structure)

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickle, (self.rules, list(self.lexicon.user_entries().values()))

    def joined(self, form: FormTree) -> Structure:
        """The structure of a word that the rules built in a sentence."""
        return self._unwrap(form, "", joined=True)

    def cohesion(self, text: str, parts: list[str], joined: bool) -> float:
        """From 0 to 0.49 for what the lattice had as several words, else from 0.5 to 0.99.

        Within each half it grows with the word's frequency and the PMI of its ends.
        """
        whole, first, last = map(self._frequency, (text, parts[0], parts[-1]))
        if joined and (entry := self._entry(text)) and entry.bands.cedict:
            whole += HEADWORD_FREQUENCY  # the corpus counted only the parts
        strength = (log(whole) + max(0, bracketing.pmi(whole, first, last))) / 24 if whole else 0
        return (min(49, round(50 * strength)) + 50 * (not joined)) / 100

    def usual_tag(self, text: str, otherwise: str) -> str:
        if (own := self.lexicon.user_word(text)) and own.pos:
            return own.tags[0]
        entry = self._entry(text)
        return entry.tags[0] if entry else otherwise

    def is_separable(self, text: str) -> bool:
        """If it is listed so, or is a verb whose object is seldom seen without it."""
        spelling, entry = normalise(text, self.model.tables), self._entry(text)
        if self.lexicon.is_removed(text):
            return False
        if (own := self.lexicon.user_word(text)) and "Classes" in dict(own.attributes):
            return "separable" in dict(own.attributes)["Classes"].split()
        if spelling in separable_verbs():
            return True
        return bool(entry and "v" in entry.tags and self._frequency(text[-1]) < entry.frequency)

    def _frequency(self, text: str) -> int:
        entry = self._entry(text)
        return entry.frequency if entry else 0

    def _divisible_structure(self, text: str, pos: str, category: int) -> Structure:
        """A string that is no word must have parts, if only its characters."""
        found = self._structure(text, pos, category)
        if found.parts or not self.lexicon.is_removed(text):
            return found
        return self._split(text, pos, cuts_between(text, self.rules.units(text)), (), COMPOUND)

    def _structure(self, text: str, pos: str, category: int) -> Structure:
        """`category` is what the rule above took the word for, if anything."""
        if given := self.lexicon.given_structure(text):
            return self._as_given(text, pos, given)
        if len(pieces := text.split()) > 1:  # a user's word
            return self._split(text, pos, cuts_between(text, pieces), (), COMPOUND)
        spelling = normalise(text[:MAX_WORD], self.model.tables)
        if (
            value_of(self.model.tables["loanwords"], word_hash(spelling))
            and pos not in tag_set().proper
        ):
            return Structure()
        hinted = category in self.rules.built_only
        matches = self._matches(text, pos, hinted)
        if hinted and (found := self._as_category(text, pos, matches, category)):
            if found.parts or any(rule.whole for rule in found.rules) or len(text) < 2:
                return found
            inner = self.structure(text, pos, NONE)
            return inner._replace(rules=found.rules + inner.rules, category=found.category)

        cut = self._likeliest_cut(text, pos)
        candidates = [
            (structure, merit)
            for structure, merit in self._ranked(text, pos, matches)
            if not structure.parts
            or len(text) == 2
            or _is_decisive(structure, merit, len(text))
            or [part.length for part in structure.parts[:-1]] == [cut]
        ]
        named = next((s for s, merit in candidates if merit > 0 and _is_typed(s)), Structure())
        if named.parts or any(rule.whole for rule in named.rules):
            return named
        for structure, merit in candidates:
            if structure.parts and not _is_typed(structure) and (merit > 0 or len(text) > 2):
                return structure._replace(rules=named.rules + structure.rules)
        return self._split(text, pos, (cut,) if cut else (), named.rules, COMPOUND)

    def _as_category(
        self, text: str, pos: str, matches: list[FormTree], category: int
    ) -> Structure | None:
        """The best match of that category. Being part of a name does not recut a listed word."""
        fitting = sorted(
            (m for m in matches if m.category == category), key=lambda match: -match.bonus
        )
        found = [self._unwrap(match, pos) for match in fitting]
        if found and self._entry(text) and not any(rule.value for rule in found[0].rules):
            cut = self._likeliest_cut(text, pos)
            found = [s for s in found if not s.parts] or [
                s for s in found if len(text) == 2 or s.parts[0].length == cut
            ]
        return found[0] if found else None

    def _as_given(self, text: str, pos: str, given: GivenStructure) -> Structure:
        """The rules' own analysis if they can make this one, since that has a lemma and value."""
        ranked = [found for found, _ in self._ranked(text, pos, self._matches(text, pos, False))]
        for found in ranked:
            cuts = tuple(accumulate(part.length for part in found.parts[:-1]))
            if cuts and cuts == given.cuts and given.type in ("", found.rules[-1].name):
                return found
        typed = next((found.rules for found in ranked if not found.parts), ())
        rule = COMPOUND._replace(name=given.type or COMPOUND.name)
        return self._split(text, pos, given.cuts, typed, rule)

    def _ranked(self, text: str, pos: str, matches: list[FormTree]) -> list[tuple[Structure, int]]:
        """The matches that make a word of this class, the best first."""
        ranked, listed = [], self._entry(text)
        is_ascii = normalise(text, self.model.tables).isascii()
        for match in matches:
            if match.rule == NONE:
                continue
            structure, parts = self._unwrap(match, pos), match.parts
            rule = next((rule for rule in structure.rules if rule.pos), structure.rules[0])
            if rule.pos:
                fits = self.pre_grammar.alike(pos, rule.pos) or is_ascii
                # The tagger has never seen most factoids, and may take one for anything.
                fits = fits or (bool(rule.value) and rule.weight > CERTAIN + 2 and not listed)
                if not fits and (rule.type or rule.weight < CERTAIN):
                    continue
            elif not rule.type or len(parts) > 1:
                continue
            # What a part gains from its own structure is no merit of this one's.
            inherited = sum(
                max(part.bonus, 0) for part in parts if part.category not in self.rules.built_only
            )
            ranked.append((structure, match.bonus - inherited))
        return sorted(ranked, key=lambda candidate: -candidate[1])

    def _unwrap(self, form: FormTree, pos: str, joined: bool = False) -> Structure:
        rules = []
        while form.rule != NONE:
            rules.append(self.pre_grammar.rules[form.rule])
            if len(form.parts) > 1:
                break
            form = form.parts[0]
        if not joined and any(rule.whole for rule in rules):
            return Structure(tuple(rules))
        parts = tuple(self._parts(form.parts, pos, joined))
        if parts and not joined and _has_bound_head(rules[-1], parts):
            parts = (*parts[:-1], parts[-1]._replace(pos=rules[-1].pos))
        return Structure(tuple(rules), parts, joined, form.category)

    def _parts(self, forms: tuple[FormTree, ...], pos: str, joined: bool) -> Iterator[Part]:
        for form in forms:
            structure = self.joined(form) if joined and form.rule != NONE else None
            part_pos = tag_set().names[form.tag] if form.tag != NONE else pos
            if structure and form.tag == NONE:
                part_pos = structure.parts[structure.rules[-1].head].pos
            yield Part(form.end - form.start, part_pos, form.category, structure)

    def _split(
        self,
        text: str,
        pos: str,
        cuts: tuple[int, ...],
        outer: tuple[WordRule, ...],
        rule: WordRule,
    ) -> Structure:
        if not cuts:
            return Structure(outer)
        parts = tuple(
            Part(len(piece), self.usual_tag(piece, pos), NONE, None)
            for piece in (text[start:end].strip() for start, end in pairwise((0, *cuts, len(text))))
        )
        return Structure((*outer, rule), parts)

    def _matches(self, text: str, pos: str, hinted: bool) -> list[FormTree]:
        return self.rules.matches(text, pos, hinted, self.lexicon)

    def _likeliest_cut(self, text: str, pos: str) -> int:
        tables = self.model.tables
        kinds = tables["kinds"]
        if not 3 <= len(text) <= bracketing.MAX_LENGTH or any(
            kinds[ord(character)] > NUMERAL for character in text
        ):
            return bracketing.WHOLE
        evidence = bracketing.Evidence(
            normalise(text, tables), pos, self._entry, ClassModels(tables), tables
        )
        choices = bracketing.choices_for(evidence)
        return bracketing.best_bracketing(choices, tables["bracketing"])[0, len(text)]


def _unpickle(rules: WordRules, entries: list[UserEntry]) -> Morphology:
    return Morphology(rules, UserLayer(rules.model.lexicon, entries).current())


def _is_decisive(structure: Structure, merit: int, length: int) -> bool:
    """Lu's model knows three-character words better than a rule that only adds an affix."""
    rule = structure.rules[-1]
    is_specific = length > 3 or bool(rule.lemma or rule.value) or _is_typed(structure)
    return is_specific and DECISIVE <= rule.weight < merit / NAT + 0.6


def _has_bound_head(rule: WordRule, parts: tuple[Part, ...]) -> bool:
    """Such as 家 in 科学家, which has the class of its word and not the one it has alone."""
    is_last = rule.head in (-1, len(parts) - 1)
    return is_last and bool(rule.pos) and not rule.type and parts[-1].length == 1 < parts[0].length


def _is_typed(structure: Structure) -> bool:
    return any(rule.type for rule in structure.rules)
