"""Strings that are no sentences, from which the final parser learns to refuse."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from analyzer._train.lattice_trainer import Paragraph

_MARK = "w"
_FUNCTION_TAGS = ("p", "c", "u", "y", "d", "q", "f", "k")
_OPENING_TAGS = ("p", "c")  # something must follow
_LONGEST = 14  # words, in a sentence to spoil


class Nonsense(NamedTuple):
    words: list[str]
    broken: set[int]  # the words that do not follow from the one before


def nonsense(sentences: Sequence[Paragraph], count: int) -> Iterator[Nonsense]:
    """A few are sentences by accident, which is why the parser heeds only high odds."""
    generator = random.Random(0)
    tokens = [token for sentence in sentences for token in sentence if token[1] != _MARK]
    words = [word for word, _ in tokens]
    pools = words, words, [word for word, _ in Counter(words).most_common(8000)]
    short = [sentence for sentence in sentences if 3 < len(sentence) <= _LONGEST]
    strays = [word for sentence in short for word, tag in sentence if tag in _FUNCTION_TAGS]
    for number in range(count):
        if number % 4 == 0:
            salad = generator.choices(generator.choice(pools), k=generator.randint(3, 10))
            yield Nonsense(salad + ["。"] * generator.randrange(2), set(range(1, len(salad))))
            continue
        original = generator.choice(short)
        spoilt, broken = _spoilt(original, generator.choice(strays), generator)
        if spoilt != [word for word, _ in original]:
            if original[-1][1] == _MARK and generator.random() < 0.2:
                spoilt.pop()
            if broken := broken & set(range(1, len(spoilt))):
                yield Nonsense(spoilt, broken)


def _spoilt(sentence: Paragraph, stray: str, generator: random.Random) -> Nonsense:
    """Move, add or double a word, or cut off what must follow one."""
    words, inner = [word for word, _ in sentence], range(len(sentence) - 1)
    functional = [i for i in inner if sentence[i][1] in _FUNCTION_TAGS]
    draw = generator.random()
    source = generator.choice(functional if functional and draw < 0.7 else inner)
    if draw < 0.12 and sentence[source][1] in _OPENING_TAGS:
        return Nonsense([*words[: source + 1], words[-1]], {source + 1})
    if draw < 0.08 and functional:
        return Nonsense([*words[: source + 1], *words[source:]], {source + 1})
    if not 0.5 < draw < 0.7:
        stray = words.pop(source)
    place = generator.randrange(len(words))
    words.insert(place, stray)
    return Nonsense(words, {place, place + 1})
