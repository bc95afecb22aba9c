"""The structure of a long word by Lu's (2011) CYK, over learned PMI and lexical scores."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from math import log
from zlib import crc32

from analyzer._base.characters import word_hash
from analyzer._base.hashing import value_of
from analyzer._base.numbers import NAT
from analyzer._lexicon.records import Record
from analyzer._morphology.class_models import ClassModels
from analyzer._morphology.rules import CLASS_MODELS

Span = tuple[int, int]
Bracketing = dict[Span, int]  # where each span of three or more characters splits, or WHOLE

WHOLE = 0
TABLE_SIZE = 1 << 17
MAX_LENGTH = 16


def pmi(whole: int, left: int, right: int) -> float:
    """Pointwise mutual information, from frequencies in 100 million words."""
    return log((whole + 0.5) * 1e8 / ((left + 5) * (right + 5)))


class Evidence:
    """What the lexicon and the class models say about the substrings of one word."""

    def __init__(
        self,
        word: str,
        pos: str,
        entry: Callable[[str], Record | None],
        models: ClassModels,
        tables: Mapping[str, Sequence[int]],
    ) -> None:
        self.word, self._pos, self._entry = word, pos, entry
        self._models, self._tables = models, tables

    def _frequency(self, string: str) -> int:
        entry = self._entry(string)
        return entry.frequency if entry else 0

    def _standing(self, string: str) -> str:
        """Whether it is listed, how well attested, and how long."""
        entry = self._entry(string)
        if not entry:
            return f"-{min(len(string), 4)}"
        source = "c" if entry.bands.corpus else "d"
        in_cedict = "e" if entry.bands.cedict else ""
        return f"{source}{in_cedict}{min(len(string), 4)}"

    def _tag(self, string: str) -> str:
        entry = self._entry(string)
        return entry.tags[0] if entry else "-"

    def _band(self, string: str) -> int:
        return round(log(self._frequency(string) + 1) / 1.5)

    def _cohesion(self, pair: str) -> int:
        """The PMI of two adjacent characters, in bands."""
        if len(pair) < 2 or not self._entry(pair):
            return -9
        return round(pmi(*map(self._frequency, (pair, pair[0], pair[1]))) / 2.5)

    def _as_affix(self, side: str, character: str) -> int:
        """How many listed words are another word with this character on that side, in bands."""
        types = self._tables[f"{side}_types"]
        return round(log(types[ord(character)] + 1)) if ord(character) < len(types) else 0

    def features(self, start: int, cut: int, end: int) -> Iterator[str]:
        string = self.word[start:end]
        size = min(len(string), 6)
        pos = self._pos if string == self.word else self._tag(string)
        foreign = self._models.score_string(CLASS_MODELS.index("foreign"), string)
        foreign = max(-4, min(4, round(foreign / NAT / len(string))))
        if cut == WHOLE:
            yield from (f"w{size}", f"wp{pos}", f"wf{foreign}", f"wpf{pos[:2]}{foreign > 0}")
            yield from (f"wl{string[-1]}", f"ws{self._standing(string)}{foreign > 0}")
            return
        left, right = self.word[start:cut], self.word[cut:end]
        shape = f"{min(len(left), 4)}+{min(len(right), 4)}"
        standings = self._standing(left), self._standing(right)
        yield from (shape, f"{shape}{pos}", f"s{standings}", f"sp{standings}{pos in ('i', 'l')}")
        yield f"t{shape}{self._tag(left)} {self._tag(right)}"
        for side, part, standing in zip("LR", (left, right), standings, strict=True):
            yield from (f"{side}{standing}{size}", f"{side}b{shape}{self._band(part)}")
            yield from (f"{side}t{shape}{self._tag(part)}", f"{side}={part}")
            yield from (f"{side}<{shape}{part[0]}", f"{side}>{shape}{part[-1]}")
            yield from (f"{side}<{part[0]}", f"{side}>{part[-1]}")
        # The characters on either side of the cut should hold together less than their neighbours.
        across = self._cohesion(left[-1] + right[0])
        yield from (f"x{shape}{across}", f"xs{self._standing(left[-1] + right[0])}{shape}")
        yield from (f"xl{self._cohesion(left[-2:])}", f"xr{self._cohesion(right[:2])}")
        yield f"xt{shape}{self._tag(left[-1])} {self._tag(right[0])}"
        yield f"xw{self._standing(left + right[0])}{self._standing(left[-1] + right)}{shape}"
        # A listed word that reaches over the cut from either end speaks against it.
        for side, strings in (
            ("L", (left + right[:k] for k in range(2, len(right)))),
            ("R", (left[k:] + right for k in range(1, len(left) - 1))),
        ):
            if any(map(self._entry, strings)):
                yield from (f"over{side}{shape}", f"over{side}{len(left) == 1}{len(right) == 1}")
        if len(left) == 1:
            yield f"prefix{self._as_affix('prefix', left)}{size}{standings[1][0]}"
        if len(right) == 1:
            yield f"suffix{self._as_affix('suffix', right)}{size}{standings[0][0]}"
        if echoes := value_of(self._tables["echoes"], word_hash(string)):
            yield f"gloss{min(len(left), 2)}{min(len(right), 2)}{echoes >> 2 * (cut - start) & 3}"
        yield f"rival{shape}{self._as_affix('suffix', string[-1])}"
        yield f"echo{shape}{[string.index(c) for c in string] if len(set(string)) < size else ''}"
        if len(string) == 3:  # merging: AB + AC, AC + BC, or AB + BC
            pairs = (string[:2], string[::2], string[1:])
            yield f"merge{shape}{[self._standing(pair)[0] for pair in pairs]}"
        if size == 4:  # parallel halves
            odd, even = self._standing(string[::2])[0], self._standing(string[1::2])[0]
            yield f"parallel{shape}{odd}{even}"
            yield f"tags{shape}{[self._tag(character)[0] for character in string]}"
        if "bigrams" in self._tables:  # an older model has no weights for these
            yield from self._newer_features(left, right, shape, pos in ("i", "l"))

    def _newer_features(self, left: str, right: str, shape: str, is_idiom: bool) -> Iterator[str]:
        string = left + right
        if len(string) == 4:  # an idiom's grammar is in its function words
            yield from (f"at{k}{character}{shape}{is_idiom}" for k, character in enumerate(string))
            yield from (f"as{k}{self._tag(c)}{shape}{is_idiom}" for k, c in enumerate(string))
        for side, part in zip("LR", (left, right), strict=True):
            entry = self._entry(part)
            yield f"web{side}{shape}{entry and entry.bands.web}{is_idiom}"
            yield f"lists{side}{shape}{entry and entry.bands.lists}"


Choices = dict[Span, dict[int, list[int]]]  # the feature rows of each way to split each span


def choices_for(evidence: Evidence) -> Choices:
    size = len(evidence.word)
    return {
        (start, start + length): {
            cut: [
                crc32(feature.encode(errors="replace")) % TABLE_SIZE
                for feature in evidence.features(start, cut, start + length)
            ]
            for cut in (WHOLE, *range(start + 1, start + length))
        }
        for length in range(3, size + 1)
        for start in range(size - length + 1)
    }


def best_bracketing(
    choices: Choices, weights: Sequence[float], avoid: Bracketing | None = None
) -> Bracketing:
    """CYK. In training, each choice that differs from `avoid` gets a head start."""
    best: dict[Span, tuple[float, Bracketing]] = {}
    leaf: tuple[float, Bracketing] = (0, {})
    for span, cuts in choices.items():  # shortest first
        for cut, rows in cuts.items():
            left = leaf if cut == WHOLE else best.get((span[0], cut), leaf)
            right = leaf if cut == WHOLE else best.get((cut, span[1]), leaf)
            score = sum(map(weights.__getitem__, rows)) + left[0] + right[0]
            if avoid is not None and avoid.get(span) != cut:
                score += 1
            if span not in best or score > best[span][0]:
                best[span] = (score, {span: cut} | left[1] | right[1])
    return best[span][1]
