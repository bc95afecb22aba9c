"""More clauses with names, made by giving the corpus's people and drugs new ones.

Many of the names are chosen to spell a word with a neighbour, which real text does too seldom to
learn from. They serve to train weights, and stay out of the lexicon.
"""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from analyzer._train.build.names import person_names
from analyzer._train.build.new_words import current_words, foreign_names
from analyzer._train.build.variations import clauses_of
from analyzer._train.lattice_trainer import Paragraph

PRONOUNS = ("他", "她")  # a name can stand wherever these do
BIRTH_ORDER = "二三四五六七八九"  # these serve as given names too
TRIES = 12  # names drawn for each place, in search of an awkward one
PLAIN_SHARE = 0.25  # of the places where none is found
SHORT_SHARE = 0.6  # of the places before a word of one character, which a short name would swallow
ANONYMOUS_SHARE = 0.07
FOREIGN_SHARE = 0.1  # of the places, and besides the Chinese names
NICKNAME_SHARE = 0.05
DRUG_COPIES = 4
HARD_SHARE = 0.6


class NameStock(NamedTuple):
    surnames: list[str]  # each as often as it is borne
    given: list[str]
    foreign: list[str]
    drugs: list[str]


def name_stock(corpus: Sequence[Paragraph], titles: Sequence[str]) -> NameStock:
    """A title of three characters is nearly always a person if it starts with a common surname."""
    people = sorted(n for n in set(person_names(corpus)) if len(n) == 2 and len("".join(n)) < 5)
    surnames = [surname for surname, _ in people]
    common = {surname for surname, times in Counter(surnames).items() if times > 25}
    seen = Counter(name[-1] for _, name in people)
    titled = [t[1:] for t in titles if len(t) == 3 and t[0] in common and t.isalpha()]
    other = Counter(t[-1] for t in titles if len(t) == 3 and t[0] not in common)
    own = Counter(name[-1] for name in titled)
    given = [name for name in titled if seen[name[-1]] > 3 or own[name[-1]] * 3 > other[name[-1]]]
    foreign = sorted(name for name in foreign_names(titles) if 1 < len(name) < 8)
    drugs = sorted(word for word in current_words("drugs") if len(word) > 2)
    return NameStock(surnames, [name for _, name in people] + given[::8], foreign, drugs)


def renamed(
    corpus: Sequence[Paragraph], stock: NameStock, words: Container[str], seed: int
) -> Iterator[Paragraph]:
    generator, drugs = random.Random(seed), set(stock.drugs)
    for clause in (clause for line in corpus for clause in clauses_of(line) if len(clause) < 16):
        for start, end in _places(clause) if len(clause) > 2 else ():
            head, tail = clause[:start], [*clause[end:], ("。", "w")]
            for name in _people(generator, stock, head[-1][0] if head else "。", tail[0][0], words):
                yield [*head, *((part, "nr") for part in name), *tail]
        for i in [i for i, (word, _) in enumerate(clause) if word in drugs] * DRUG_COPIES:
            first, last = generator.sample(stock.drugs, 2)
            drug = first[: generator.randint(1, 3)] + last[-generator.randint(2, 3) :]
            yield [*clause[:i], (drug, "n"), *clause[i + 1 :]]


def with_hard_names(
    corpus: Sequence[Paragraph], stock: NameStock, common: Container[str], seed: int
) -> Iterator[Paragraph]:
    """Names made wholly of common words, such as 小雪 or 高向前, which only syntax can tell."""
    generator = random.Random(seed)
    choice = generator.choice
    surnames = [surname for surname in stock.surnames if surname in common]
    given = [name for name in stock.given if all(character in common for character in name)]
    for clause in (clause for line in corpus for clause in clauses_of(line) if len(clause) < 16):
        for start, end in _places(clause) if len(clause) > 2 else ():
            nickname = choice("小小小老阿") + choice(given)[-1]
            name = choice([(nickname,), (choice(surnames), choice(given))])
            # A name seldom comes last in the corpus, so the clauses in which it does all count.
            is_new = name[0] not in common or len(name) > 1
            if is_new and (end == len(clause) or generator.random() < HARD_SHARE):
                yield [
                    *clause[:start],
                    *((part, "nr") for part in name),
                    *clause[end:],
                    ("。", "w"),
                ]


def _people(
    generator: random.Random, stock: NameStock, before: str, after: str, words: Container[str]
) -> Iterator[tuple[str, ...]]:
    choice = generator.choice
    if generator.random() < FOREIGN_SHARE:
        yield ("·".join(generator.sample(stock.foreign, choice((1, 1, 2)))),)
    if generator.random() < NICKNAME_SHARE:
        last, surname = choice(stock.given)[-1], choice(stock.surnames)
        yield choice([(choice("小小阿") + last,), (last * 2,), (choice("小老") + surname,)])
    if generator.random() < ANONYMOUS_SHARE:
        yield choice(stock.surnames), "某" + choice([*[""] * 5, "某", choice(stock.given)[-1]])
    if len(after) == 1 and after.isalpha() and generator.random() < SHORT_SHARE:
        yield choice(stock.surnames), choice(choice(stock.given) * 8 + choice(BIRTH_ORDER))
    for _ in range(TRIES):
        surname = choice(stock.surnames)
        name = choice(stock.given)[: choice((0, 1, 1))] + choice(stock.given)[-1]
        joins = (before + surname, before[-1] + surname[0], name[-1] + after, name[-1] + after[0])
        if awkward := any(string in words for string in joins):
            break
    if awkward or generator.random() < PLAIN_SHARE:
        yield surname, name


def _places(clause: Paragraph) -> Iterator[tuple[int, int]]:
    start = 0
    for is_name, run in groupby(clause, key=lambda token: token[1] == "nr"):
        words = [word for word, _ in run]
        if is_name and (len(words) == 2 or len(words[0]) > 1):
            yield start, start + len(words)
        yield from ((start + i, start + i + 1) for i, word in enumerate(words) if word in PRONOUNS)
        start += len(words)
