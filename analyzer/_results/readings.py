"""What an analysis gives back. Offsets count code points in the analysed text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from analyzer._lexicon.tags import tag_set
from analyzer._morphology.standards import Settings, Source, Standard, load_standard
from analyzer._parser.dependencies import Arc, leaf_arcs
from analyzer._results.parse import Parse
from analyzer._results.phrases import sentence_tree
from analyzer._results.trees import Tree, unfold
from analyzer._results.words import Word


class Reading:
    """One analysis of a sentence. It is not `complete` if the fallback assembled its tree.

    `probability` is its share among the readings that were given for its sentence. `str(reading)`
    is its tree in brackets.
    """

    def __init__(self, parse: Parse, standard: Standard, complete: bool, score: float) -> None:
        self._parse, self._standard = parse, standard
        self.complete, self.score, self.probability = complete, score, 1.0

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
        return self._with(self._parse, chosen)

    def _with(self, parse: Parse, standard: Standard) -> Reading:
        reading = Reading(parse, standard, self.complete, self.score)
        reading.probability = self.probability
        return reading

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
    """Its words, with ⟦ ⟧ around those that another reading lacks.

    Against another tree over the same words, ( ) shows the first phrase that sets it apart.
    """
    shared = set.intersection(*({(word.start, word.end) for word in r.words} for r in readings))
    twins = [r for r in readings if r is not reading and _ends(r) == _ends(reading)]
    first, last = _own_phrase(reading, twins)
    retagged = {
        w.start
        for twin in twins
        for w, t in zip(reading.words, twin.words, strict=True)
        if w.pos != t.pos
    }

    def shown(word: Word) -> str:
        text = f"{word.text}/{word.pos}" if word.start in retagged else word.text
        return "(" * (word.start == first) + text + ")" * (word.end == last)

    runs = groupby(reading.words, key=lambda word: (word.start, word.end) in shared)
    texts = ((same, " ".join(map(shown, run))) for same, run in runs)
    return " ".join(text if same else f"⟦{text}⟧" for same, text in texts)


def _ends(reading: Reading) -> list[int]:
    return [word.end for word in reading.words]


def _spans(reading: Reading) -> set[tuple[int, int]]:
    phrases = [reading.tree]
    for phrase in phrases:
        phrases += [child for child in phrase.children if isinstance(child, Tree)]
    return {(phrase.start, phrase.end) for phrase in phrases}


def _own_phrase(reading: Reading, twins: Sequence[Reading]) -> tuple[int, int]:
    """The shortest that crosses a phrase of the most twins."""
    others = list(map(_spans, twins))

    def crossed(start: int, end: int) -> int:
        return sum(
            any(start < a < end < b or a < start < b < end for a, b in own) for own in others
        )

    ends = {word.end for word in reading.words if word._tag not in tag_set().marking}
    spans = [
        span for span in (_spans(reading) if twins else ()) if span[1] in ends and crossed(*span)
    ]
    return min(spans, key=lambda span: (-crossed(*span), span[1] - span[0], span), default=(-1, -1))


def heading(reading: Reading, readings: Sequence[Reading]) -> str:
    share = f", probability {reading.probability:.2g}" if len(readings) > 1 else ""
    return f"{marked_words(reading, readings)}    (score {reading.score}{share})"


def sentences_svg(sentences: Iterable[Sentence], functions: bool = False) -> str:
    from analyzer._svg.trees import trees_svg

    return trees_svg(
        [
            (heading(reading, sentence.readings), reading.tree._picture(functions))
            for sentence in sentences
            for reading in sentence.readings
        ]
    )
