"""More clauses with personal names, made by giving the corpus's people new ones.

Many of the names are chosen to spell a word with a neighbour, which real text does too seldom to
learn from. They serve to train weights, and stay out of the lexicon.
"""

from __future__ import annotations

import random
from collections.abc import Container, Iterator, Sequence
from itertools import groupby

from analyzer._train.build.names import person_names
from analyzer._train.lattice_trainer import Paragraph

PRONOUNS = ("他", "她")  # a name can stand wherever these do
TRIES = 12  # names drawn for each place, in search of an awkward one
PLAIN_SHARE = 0.25  # of the places where none is found


def renamed(corpus: Sequence[Paragraph], words: Container[str], seed: int) -> Iterator[Paragraph]:
    generator = random.Random(seed)
    people = sorted(n for n in set(person_names(corpus)) if len(n) == 2 and len("".join(n)) < 4)
    surnames = [surname for surname, _ in people if len(surname) == 1]
    given = [name for _, name in people]
    for paragraph in corpus:
        for is_pause, run in groupby(paragraph, key=lambda token: token[0] in ",。;:!?"):
            clause = list(run)
            for start, end in [] if is_pause or not 3 < len(clause) < 16 else _places(clause):
                before = clause[start - 1][0] if start else "。"
                after = clause[end][0] if end < len(clause) else "。"
                for _ in range(TRIES):
                    surname, name = generator.choice(surnames), generator.choice(given)
                    name = name[:-1] + generator.choice(given)[-1]
                    joins = (before + surname, before[-1] + surname, name[-1] + after)
                    if awkward := any(string in words for string in joins):
                        break
                if awkward or generator.random() < PLAIN_SHARE:
                    new = [(surname, "nr"), (name, "nr")]
                    yield [*clause[:start], *new, *clause[end:], ("。", "w")]
                    break


def _places(clause: Paragraph) -> Iterator[tuple[int, int]]:
    start = 0
    for is_name, run in groupby(clause, key=lambda token: token[1] == "nr"):
        words = [word for word, _ in run]
        if is_name and len(words) == 2:
            yield start, start + 2
        yield from ((start + i, start + i + 1) for i, word in enumerate(words) if word in PRONOUNS)
        start += len(words)
