"""Derive what the parser should know of words: valency, classifiers and the company they keep."""

from __future__ import annotations

import re
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise

from analyzer._base.characters import word_hash
from analyzer._base.hashing import hash_table, mix
from analyzer._lexicon.tags import tag_set
from analyzer._parser.leaves import CLASSIFIER_RANGE, IS_COUNTED
from analyzer._train.build.sources import Sense
from analyzer._train.lattice_trainer import Paragraph
from analyzer._train.tree_lessons import Row

FIRST_FRAME = 1000  # above the numbers of the curated classes
FEWEST = 4  # uses of a word, for it to get a frame
PAIR_BITS = 21
_CLASSIFIER = re.compile(r"(\w)\[")

# What the next word's tag says about a word's complement.
_COMPLEMENTS = {
    **dict.fromkeys(
        ["n", "nr", "ns", "nt", "nz", "vn", "an", "r", "m", "a", "b", "j", "s"], "noun"
    ),
    **dict.fromkeys(["v", "d", "ad", "vd", "p"], "verb"),
    **dict.fromkeys(["w", "y"], "none"),
}


def build_pairs(corpus: Sequence[Paragraph]) -> array[int]:
    """A byte for each adjacent pair: six bits of its hash, and two for how often it occurs."""
    hashes = {word: word_hash(word) for word in {word for line in corpus for word, _ in line}}
    counts = Counter[tuple[int, int]]()
    for paragraph in corpus:
        for is_mark, run in groupby(paragraph, key=lambda token: token[1] == "w"):
            words = [] if is_mark else [hashes[word] for word, _ in run]
            counts.update(pairwise(words))
    table = array("B", bytes(1 << PAIR_BITS))
    for pair, count in counts.items():
        key, band = mix(*pair), 1 + (count > 1) + (count > 4)
        if band > table[key % len(table)] & 3:
            table[key % len(table)] = key >> 25 << 2 | band
    return table


def build_facts(
    corpus: Sequence[Paragraph], cedict: Mapping[str, list[Sense]], treebank: Sequence[list[Row]]
) -> array[int]:
    facts = {mix(word_hash(word), tag_set().numbers[tag]): n for word, tag, n in frames(corpus)}
    fitting: dict[tuple[str, str], int] = {}  # 1 if only seen, 2 if seen often, 3 if listed
    for pair, count in Counter(_counted_nouns(corpus, treebank)).items():
        fitting[pair] = min(count, 2)
    for noun, senses in cedict.items():
        for gloss in (gloss for sense in senses for gloss in sense.glosses if "CL:" in gloss):
            fitting |= {(noun, classifier): 3 for classifier in _CLASSIFIER.findall(gloss)}

    for (noun, classifier), strength in sorted(fitting.items()):
        facts[mix(word_hash(noun), word_hash(classifier))] = strength
        key = mix(word_hash(noun), IS_COUNTED)
        facts[key] = max(facts.get(key, 0), strength)
    for classifier, nouns in Counter(classifier for _, classifier in sorted(fitting)).items():
        facts[mix(word_hash(classifier), CLASSIFIER_RANGE)] = 1 + (nouns > 30) + (nouns > 300)
    return hash_table(facts)


def frames(corpus: Sequence[Paragraph]) -> Iterator[tuple[str, str, int]]:
    """Words that are followed by a noun, a verb or nothing about equally often share a frame."""
    followers: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for paragraph in corpus:
        for token, (_, tag) in pairwise(token for token in paragraph if token[1] != "u"):
            followers[token][_COMPLEMENTS.get(tag, "other")] += 1
    for (word, tag), counts in followers.items():
        if tag and counts.total() >= FEWEST:
            noun, verb, none = (
                min(2, 3 * counts[kind] // counts.total() + (counts[kind] > 0.15 * counts.total()))
                for kind in ("noun", "verb", "none")
            )
            yield word, tag, FIRST_FRAME + (noun * 3 + verb) * 3 + none


def _counted_nouns(
    corpus: Sequence[Paragraph], treebank: Sequence[list[Row]]
) -> Iterator[tuple[str, str]]:
    for paragraph in corpus:
        for i, (classifier, tag) in enumerate(paragraph):
            end = i + 1
            while (
                tag == "q" and end < len(paragraph) and paragraph[end][1] in ("n", "a", "vn", "b")
            ):
                end += 1
            if paragraph[end - 1][1] == "n" and tag == "q":
                yield paragraph[end - 1][0], classifier
    for rows in treebank:
        for row in rows:
            if row.relation == "clf":
                head = rows[row.head]
                yield (rows[head.head] if head.relation == "nummod" else head).word, row.word
