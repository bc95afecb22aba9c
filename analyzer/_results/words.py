"""A word, and the tree inside it."""

from __future__ import annotations

from collections.abc import Iterator
from re import Match

from analyzer._base.characters import normalise
from analyzer._base.numbers import NONE
from analyzer._morphology.name_labels import NAME_TYPES
from analyzer._morphology.rules import REFERENCE, WordRule
from analyzer._morphology.standards import LATTICE_CUT, Settings, Source, Standard, load_standard
from analyzer._morphology.structure import Morphology, Structure
from analyzer._svg.nodes import WordNode
from analyzer._text.spaces import Places


class Word:
    """A word of an analysis: `text` is `analysed_text[start:end]`, less any ignored white space.

    `pos` is its tag. Everything else is worked out when first asked for.
    """

    __slots__ = (
        "_category",
        "_inner_tag",
        "_known",
        "_lemma",
        "_morphology",
        "_name_type",
        "_places",
        "_tag",
        "end",
        "start",
        "text",
    )

    def __init__(
        self,
        text: str,
        start: int,
        pos: str,
        morphology: Morphology,
        structure: Structure | None = None,
        category: int = NONE,
    ) -> None:
        self.text, self.start, self.end, self._tag = text, start, start + len(text), pos
        self._morphology, self._known, self._category = morphology, structure, category
        self._inner_tag = pos  # the tag that its own tree goes by
        self._name_type: str | None = None  # by the name model: empty for no name
        self._places: Places | None = None  # of its characters, if white space was ignored
        self._lemma = ""  # set if the parse joins the word to a distant half

    @property
    def pos(self) -> str:
        lexicon = self._morphology.lexicon
        own = lexicon.has_own_tags and lexicon.user_word(self.text)
        return (own and own.own_tag) or self._tag

    @property
    def parts(self) -> tuple[Word, ...]:
        """The next level of the word's tree; none for a minimal word."""
        parts, offset = [], 0
        for length, pos, category, structure in self._structure.parts:
            while self.text[offset].isspace():
                offset += 1
            text = self.text[offset : offset + length]
            parts.append(
                Word(text, self.start + offset, pos, self._morphology, structure, category)
            )
            if self._places:
                parts[-1]._place(self._places[offset : offset + length])
            offset += length
        return tuple(parts)

    @property
    def rule(self) -> str | None:
        """The word-formation rule that joins the parts."""
        return self._structure.rules[-1].name if self._structure.parts else None

    @property
    def cohesion(self) -> float:
        """How tightly the parts hold together, from 0 up to 1, which is for minimal words."""
        if not self._structure.parts:
            return 1.0
        texts = [part.text for part in self.parts]
        return self._morphology.cohesion(self.text, texts, self._structure.joined)

    @property
    def lemma(self) -> str:
        """The underlying form. Two words merged or crossed are given with a space between."""
        rule = self._rule_with("lemma")
        return self._lemma or (REFERENCE.sub(self._text_of, rule.lemma) if rule else self.text)

    @property
    def aspect(self) -> str | None:
        """What reduplication, or a particle inside the word, adds to the lemma."""
        rule = self._rule_with("aspect")
        return REFERENCE.sub(self._value_of, rule.aspect) if rule else None

    @property
    def type(self) -> str | None:
        """PER, LOC, ORG or a kind of factoid."""
        rule = self._rule_with("type")
        if self._name_type or (self._name_type == "" and rule and rule.type in NAME_TYPES):
            return self._name_type or None
        nonsense = self._rule_with("value") and self._value() is None  # such as 2024-13-45
        return rule.type if rule and not nonsense else None

    @property
    def value(self) -> str | None:
        """A factoid's normal form."""
        return (
            self._value()
            if self.type and not self._name_type and self._rule_with("value")
            else None
        )

    def cut(self, standard: Source, settings: Settings | None = None) -> list[Word]:
        """The word as another standard would have it."""
        return list(self._cut(self._standard(standard, settings)))

    def _place(self, places: Places) -> None:
        self._places, self.start, self.end = places, places[0], places[-1] + 1

    def _join(self, half: Word) -> None:
        verb = self.parts[0].text if self._known and self._known.joined else self.text
        whole = verb + half.text[-1]
        if len(whole) == 2 and half.start > self.end and self._morphology.is_separable(whole):
            self._lemma = whole

    def _standard(self, source: Source, settings: Settings | None) -> Standard:
        return load_standard(source, settings, self._morphology.pre_grammar.names())

    def _cut(self, standard: Standard) -> Iterator[Word]:
        opened = self._opens(standard)
        if not opened or (standard.nested and not self._morphology.lexicon.is_removed(self.text)):
            yield self
        if opened:
            for part in self.parts:
                yield from part._cut(standard)

    def _opens(self, standard: Standard) -> bool:
        joined = bool(self._known and self._known.joined)
        if not (joined or standard.cuts_lattice_words) or len(self.text) == 1:
            return False
        lexicon = self._morphology.lexicon
        if lexicon.is_removed(self.text):
            return bool(self._structure.parts)
        if not self._structure.parts or (standard.lemma and self._rule_with("lemma")):
            return False
        own = not joined and lexicon.user_word(self.text)
        if (
            own
            and own.mode != "candidate"
            and standard.other < 1
            and "Segs" not in dict(own.attributes)
        ):
            return False  # a user's word holds unless everything is cut
        rule = self._structure.rules[-1]
        if standard.length and rule.length and len(self.text) > 2:
            return True
        threshold = standard.threshold(rule.name)
        if threshold == LATTICE_CUT:
            return joined
        return threshold == 1 or (threshold > 0 and self.cohesion < threshold)

    @property
    def _structure(self) -> Structure:
        if self._known is None:
            self._known = self._morphology.structure(self.text, self._inner_tag, self._category)
        return self._known

    def _rule_with(self, action: str) -> WordRule | None:
        return next((rule for rule in self._structure.rules if getattr(rule, action)), None)

    def _text_of(self, reference: Match[str]) -> str:
        part, last, character = reference.groups()
        if character:
            index = int(character) - (int(character) > 0)
            return self.text[index : index + 1 or None]
        text = self._part(int(part)).text
        return text[-1] if last else text

    def _part(self, number: int) -> Word:
        return self.parts[number - 1] if number and len(self.parts) >= number else self

    def _value_of(self, reference: Match[str]) -> str:
        part = self._part(int(reference[1] or 0))
        if part is self or reference[2]:
            return normalise(self._text_of(reference), self._morphology.model.tables)
        value = part._value()
        if value is None:
            raise ValueError
        return value

    def _value(self) -> str | None:
        """The value in its category's list, else its rule's, else the plain text."""
        morphology = self._morphology
        text = normalise(self.text, morphology.model.tables)
        if listed := morphology.pre_grammar.listed_value(self._category, text):
            return listed
        if rule := self._rule_with("value"):
            from analyzer._morphology.values import evaluate  # slow to import

            return evaluate(
                rule.value,
                lambda piece: REFERENCE.sub(self._value_of, piece),
                morphology.rules.numerals,
            )
        return morphology.pre_grammar.listed_value(self._structure.category, text) or text

    def _key(self) -> tuple[str, int, str]:
        return self.text, self.start, self.pos

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Word) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _repr_svg_(self) -> str:
        from analyzer._svg.trees import trees_svg

        return trees_svg([("", self._picture())])

    def _picture(self, functions: bool = False) -> WordNode:
        return WordNode(self.text, self.pos, self.rule, tuple(p._picture() for p in self.parts))

    def __repr__(self) -> str:
        return f"Word({self.text!r}, start={self.start}, end={self.end}, pos={self.pos!r})"


def shown(word: Word, standard: Standard) -> list[str]:
    """What `segment` gives for the word: its text, or under `Lemma` its one or two lemmas."""
    lemma = word.lemma if standard.lemma else word.text
    return [lemma] if lemma == word.text else lemma.split(" ")
