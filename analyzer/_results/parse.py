"""One sentence as the pipeline left it, and what is needed to make objects of that."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from functools import cached_property

from analyzer._base.numbers import NONE
from analyzer._lexicon.tags import tag_set
from analyzer._morphology.name_labels import NAME_TYPES
from analyzer._morphology.rules import WordRule
from analyzer._morphology.standards import Standard
from analyzer._morphology.structure import Morphology
from analyzer._parser.grammar.compiled import Step
from analyzer._pipeline import Leaf
from analyzer._results.brackets import Brackets
from analyzer._results.phrases import join_split_verbs
from analyzer._results.trees import bracketed_word, brackets, unfold
from analyzer._results.words import Word
from analyzer._text.spaces import Places


class Context:
    """What all the results of an analyzer share, whatever its user's words."""

    def __init__(self, steps: Sequence[Step], rules: Sequence[WordRule]) -> None:
        self.steps, self._rules = steps, rules
        self._splits: tuple[Standard | None, array[int]] = None, array("i")

    def __reduce__(self) -> tuple[object, ...]:
        return Context, (self.steps, self._rules)

    @cached_property
    def writer(self) -> Brackets:
        return Brackets(self.steps, tag_set().names, self._rules, bracketed_word)

    def splits(self, standard: Standard) -> array[int]:
        """For each word-formation rule, whether the standard ever cuts its words."""
        known, splits = self._splits
        if known is not standard:
            splits = array("i", (standard.threshold(rule.name) > 0 for rule in self._rules))
            self._splits = standard, splits
        return splits


class Parse:
    def __init__(
        self,
        text: str,
        leaves: list[Leaf],
        derivation: list[int],  # empty if the parser did not run
        context: Context,
        morphology: Morphology,
        places: Places | None = None,  # of the text's characters, if white space was taken out
    ) -> None:
        self.text, self.leaves, self.derivation, self.places = text, leaves, derivation, places
        self.context, self.steps, self.morphology = context, context.steps, morphology

    @cached_property
    def maximal_words(self) -> list[Word]:
        words = list(map(self.word, self.leaves))
        join_split_verbs(self.derivation, words, self.steps)
        if self.places:
            for word in words:
                word._place(self.places[word.start : word.end])
        return words

    def placed(self, places: Places | None) -> Parse:
        return Parse(self.text, self.leaves, self.derivation, self.context, self.morphology, places)

    def word(self, leaf: Leaf) -> Word:
        text, structure = (
            self.text[leaf.start : leaf.end],
            leaf.form and self.morphology.joined(leaf.form),
        )
        names = tag_set().names
        word = Word(text, leaf.start, names[leaf.tag], self.morphology, structure)
        word._inner_tag = names[leaf.taggers_tag]
        word._name_type = None if leaf.name_type == NONE else NAME_TYPES[leaf.name_type]
        return word

    def brackets(self, standard: Standard, complete: bool) -> str:
        writer = self.context.writer
        if standard.is_plain and not self.morphology.lexicon.has_own_tags:
            words = writer.leaves(self.text, self.leaves, self.context.splits(standard))
        else:
            words = [brackets(unfold(word, standard)) for word in self.maximal_words]
        return writer.write(self.derivation, words, complete)
