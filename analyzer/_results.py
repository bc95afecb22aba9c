"""What an analysis gives back. Offsets count code points in the analysed text."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from analyzer._engine.brackets import Brackets
from analyzer._grammar.dependencies import Arc, leaf_arcs
from analyzer._grammar.grammar import Step
from analyzer._grammar.trees import join_split_verbs, sentence_tree
from analyzer._morphology.standards import Settings, Source, Standard, load_standard
from analyzer._morphology.structure import Morphology
from analyzer._trees import Tree, bracketed_word, brackets, unfold
from analyzer._words import Word

if TYPE_CHECKING:
    from analyzer._engine.forms import Snapshot

    Leaf = tuple[int, int, int, Snapshot | None]


class Context:
    """What all the results of an analyzer share, until its user's words change."""

    def __init__(self, steps: Sequence[Step], morphology: Morphology) -> None:
        self.steps, self.morphology = steps, morphology
        self._splits: tuple[Standard | None, array[int]] = None, array("i")

    def __reduce__(self) -> tuple[object, ...]:
        return Context, (self.steps, self.morphology)

    @cached_property
    def writer(self) -> Brackets:
        tags, rules = self.morphology.model.tags.names, self.morphology.pre_grammar.rules
        return Brackets(self.steps, tags, rules, bracketed_word)

    def splits(self, standard: Standard) -> array[int]:
        """For each word-formation rule, whether the standard ever cuts its words."""
        known, splits = self._splits
        if known is not standard:
            rules = self.morphology.pre_grammar.rules
            splits = array("i", (standard.threshold(rule.name) > 0 for rule in rules))
            self._splits = standard, splits
        return splits


class Parse:
    """One sentence as the engine left it. Objects are made from it on demand."""

    def __init__(
        self,
        text: str,
        leaves: list[Leaf],
        derivation: list[int],  # empty if the parser did not run
        context: Context,
    ) -> None:
        self.text, self.leaves, self.derivation = text, leaves, derivation
        self.context, self.steps, self.morphology = context, context.steps, context.morphology

    @cached_property
    def maximal_words(self) -> list[Word]:
        words = list(map(self.word, self.leaves))
        join_split_verbs(self.derivation, words, self.steps)
        return words

    def word(self, leaf: Leaf) -> Word:
        (start, end, tag, form), morphology = leaf, self.morphology
        text = self.text[start:end]
        structure = form and morphology.joined(form)
        return Word(text, start, morphology.model.tags.names[tag], morphology, structure)

    def brackets(self, standard: Standard, complete: bool) -> str:
        writer = self.context.writer
        if standard.is_plain and not self.morphology.user.has_own_tags:
            words = writer.leaves(self.text, self.leaves, self.context.splits(standard))
        else:
            words = [brackets(unfold(word, standard)) for word in self.maximal_words]
        return writer.write(self.derivation, words, complete)


class Reading:
    """One analysis of a sentence. It is not `complete` if the fallback assembled its tree.

    `str(reading)` is its tree in brackets.
    """

    def __init__(self, parse: Parse, standard: Standard, complete: bool, score: float) -> None:
        self._parse, self._standard = parse, standard
        self.complete, self.score = complete, score

    @cached_property
    def words(self) -> tuple[Word, ...]:
        maximal = self._parse.maximal_words
        return tuple([part for word in maximal for part in word._cut(self._standard)])

    @cached_property
    def tree(self) -> Tree:
        parse = self._parse
        return sentence_tree(parse.derivation, self._word_nodes(), parse.steps, self.complete)

    def cut(self, standard: Source, settings: Settings | None = None) -> Reading:
        """The same analysis as another standard would have it."""
        chosen = load_standard(standard, settings, self._parse.morphology.pre_grammar.names())
        return Reading(self._parse, chosen, self.complete, self.score)

    def _word_nodes(self) -> list[Tree | Word]:
        return [unfold(word, self._standard) for word in self._parse.maximal_words]

    def _arcs(self) -> list[Arc]:
        """Between the maximal words."""
        return leaf_arcs(self._parse.derivation, self._parse.steps)

    def __str__(self) -> str:
        return self._parse.brackets(self._standard, self.complete)

    def __eq__(self, other: object) -> bool:
        same_kind = isinstance(other, Reading)
        return same_kind and (self.score, self.tree) == (other.score, other.tree)  # type: ignore[attr-defined]

    def __hash__(self) -> int:
        return hash(self.words)

    def __repr__(self) -> str:
        words = " ".join(word.text for word in self.words)
        return f"Reading({words!r}, complete={self.complete}, score={self.score})"

    def _repr_svg_(self) -> str:
        return self.tree._repr_svg_()


@dataclass(frozen=True, slots=True)
class Sentence:
    text: str
    start: int
    end: int
    readings: tuple[Reading, ...]  # the best first

    def _repr_svg_(self) -> str:
        from analyzer._svg.trees import sentences_svg

        return sentences_svg([self])
