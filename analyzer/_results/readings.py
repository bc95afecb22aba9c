"""What an analysis gives back. Offsets count code points in the analysed text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from analyzer._morphology.standards import Settings, Source, Standard, load_standard
from analyzer._parser.dependencies import Arc, leaf_arcs
from analyzer._results.parse import Parse
from analyzer._results.phrases import sentence_tree
from analyzer._results.trees import Tree, unfold
from analyzer._results.words import Word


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

    @property
    def breaks(self) -> tuple[int, ...]:
        """Where the parse broke: the offset of each later piece, or else the sentence's end."""
        if self.complete:
            return ()
        later = self.tree.children[1:]
        if len(later) > 1 and isinstance(later[-1], Word) and not later[-1].text.isalnum():
            later = later[:-1]  # a final stop has no sentence to join, and is no fault of its own
        return tuple(piece.start for piece in later) or (self.tree.end,)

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
        return sentences_svg([self])


def marked_words(reading: Reading, readings: Sequence[Reading]) -> str:
    """Its words, with ⟦ ⟧ around those that another reading lacks."""
    shared = set.intersection(*({(word.start, word.end) for word in r.words} for r in readings))
    runs = groupby(reading.words, key=lambda word: (word.start, word.end) in shared)
    texts = ((same, " ".join(word.text for word in run)) for same, run in runs)
    return " ".join(text if same else f"⟦{text}⟧" for same, text in texts)


def sentences_svg(sentences: Iterable[Sentence], functions: bool = False) -> str:
    from analyzer._svg.trees import trees_svg

    return trees_svg(
        [
            (
                f"{marked_words(r, sentence.readings)}    (score {r.score})",
                r.tree._picture(functions),
            )
            for sentence in sentences
            for r in sentence.readings
        ]
    )
