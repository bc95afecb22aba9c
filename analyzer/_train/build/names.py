"""Estimate the class models of names, and the weights of affixes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from math import log

from analyzer._base.characters import word_hash
from analyzer._base.numbers import NAT
from analyzer._lexicon.tags import tag_set
from analyzer._morphology.class_models import EDGE_OF_NAME, NAME_CLASS, NO_CONTEXT, UNSEEN, pair_key
from analyzer._morphology.productivity import measure
from analyzer._morphology.rules import CLASS_MODELS
from analyzer._train.lattice_trainer import Paragraph

CLASS_TAGS = ("nr", "ns", "nt", "nz", "nx", "m")  # inside an organisation's name, only these count
DISCOUNT = 0.75
Scores = dict[int, int]


def organisation_elements(words: Paragraph) -> list[int]:
    return [
        NAME_CLASS + tag_set().numbers[tag] if tag in CLASS_TAGS else word_hash(word)
        for word, tag in words
    ]


def bigram_scores(model: str, names: Iterable[Sequence[int]], background: Counter[int]) -> Scores:
    """Log ratios of a discounted bigram model to unigrams in ordinary text.

    The end of a name has no counterpart there, so its score is a plain log probability.
    """
    edge = EDGE_OF_NAME
    pairs = Counter(pair for name in names for pair in pairwise((edge, *name, edge)))
    singles, contexts, followers = Counter[int](), Counter[int](), Counter[int]()
    for (previous, element), count in pairs.items():
        singles[element] += count
        contexts[previous] += count
        followers[previous] += 1
    size, total = background.total(), singles.total()
    novelty = len(singles) / (len(singles) + total)

    def usual(element: int) -> float:
        return 1 if element == edge else (background[element] + 1) / size

    def alone(element: int) -> float:
        unseen = 0 if element == edge else novelty * usual(element)
        return (1 - novelty) * singles[element] / total + unseen

    ratios = {(NO_CONTEXT, UNSEEN): novelty}
    ratios |= {(NO_CONTEXT, element): alone(element) / usual(element) for element in singles}
    spare = {context: DISCOUNT * followers[context] / contexts[context] for context in contexts}
    ratios |= {(context, UNSEEN): share for context, share in spare.items()}
    for (previous, element), count in pairs.items():
        probability = (count - DISCOUNT) / contexts[previous] + spare[previous] * alone(element)
        ratios[previous, element] = probability / usual(element)
    number = CLASS_MODELS.index(model)
    return {pair_key(number, *pair): round(NAT * log(r)) for pair, r in ratios.items()}


def person_names(corpus: Iterable[Paragraph]) -> Iterator[tuple[str, ...]]:
    """Runs of name words: a surname and a given name, or one whole name."""
    for paragraph in corpus:
        for is_name, run in groupby(paragraph, key=lambda token: token[1] == "nr"):
            if is_name:
                yield tuple(word for word, _ in run)


def name_scores(
    corpus: Sequence[Paragraph], foreign: set[str], organisations: Iterable[Paragraph]
) -> Scores:
    people = set(person_names(corpus))
    chinese = [name for name in people if len(name) == 2 and max(map(len, name)) <= 2]
    transliterated = {part for name in people if len(name) == 1 for part in name[0].split("·")}
    names = {
        "surname": [surname for surname, _ in chinese],
        "given": [given for _, given in chinese],
        "foreign": {name for name in transliterated | foreign if len(name) > 2},
        "place": {word for paragraph in corpus for word, tag in paragraph if tag == "ns"},
    }
    characters = Counter(ord(c) for paragraph in corpus for word, _ in paragraph for c in word)
    scores: Scores = {}
    for model, strings in names.items():
        scores |= bigram_scores(model, ([*map(ord, string)] for string in strings), characters)
    words = Counter(element for line in corpus for element in organisation_elements(line))
    return scores | bigram_scores("organisation", map(organisation_elements, organisations), words)


def affix_scores(corpus: Iterable[Paragraph], is_listed: Callable[[str], object]) -> Scores:
    """From -0.3 for an affix that makes no new words to 1.7 for one that makes nothing else."""
    words: list[str] = []
    for word, tag in (token for paragraph in corpus for token in paragraph):
        # The corpus writes its most productive suffixes apart.
        words.append(words.pop() + word if tag == "k" and words else word)
    finders: dict[str, Callable[[str], str]] = {
        "prefix": lambda word: word[0] if len(word) > 2 and is_listed(word[1:]) else "",
        "suffix": lambda word: word[-1] if len(word) > 2 and is_listed(word[:-1]) else "",
    }
    scores = {}
    for model, affixes_of in finders.items():
        weights = {
            word_hash(affix): 2 * found.deleted * found.types / (found.types + 5)
            for affix, found in measure(words, affixes_of).items()
        }
        for element, weight in (weights | {UNSEEN: 0}).items():
            key = pair_key(CLASS_MODELS.index(model), NO_CONTEXT, element)
            scores[key] = round(NAT * (weight - 0.3))
    return scores
