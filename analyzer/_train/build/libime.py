"""Read libime's language model, and pack its words and pairs for `_lattice/bigrams.py`."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping
from math import log
from typing import NamedTuple

from analyzer._base.characters import normalise, word_hash
from analyzer._base.hashing import hash_table, mix
from analyzer._base.numbers import NONE
from analyzer._base.tables import Tables
from analyzer._lattice.bigrams import (
    BACKOFF_SHIFT,
    BUCKET,
    CLUSTER_SHIFT,
    EIGHTHS,
    LEAST_INFORMATION,
    STARTS_LONGER,
    USUAL_TAG_SHIFT,
    fingerprint_of,
)

PAIR_BUCKETS = 1 << 19
_TO_EIGHTHS = EIGHTHS * log(10)


class LanguageModel(NamedTuple):
    """In logarithms to base 10, as the file has them."""

    unigrams: dict[str, float]
    backoffs: dict[str, float]
    bigrams: list[tuple[str, str, float]]


def read_arpa(lines: Iterable[str], characters: Tables) -> LanguageModel:
    """Where two words are read alike, the commoner one stands for both."""
    rows = [fields for line in lines if len(fields := line.split("\t")) > 1]
    words = sorted((f for f in rows if " " not in f[1]), key=lambda fields: float(fields[0]))
    spelling = {word: normalise(word, characters) for _, word, _ in words}
    pairs = ((fields[1].split(), float(fields[0])) for fields in rows if " " in fields[1])
    return LanguageModel(
        {spelling[word]: float(logarithm) for logarithm, word, _ in words},
        {spelling[word]: float(backoff) for _, word, backoff in words},
        [(spelling[left], spelling[right], logarithm) for (left, right), logarithm in pairs],
    )


def build_bigrams(
    model: LanguageModel, tags: Mapping[str, int], clusters: Mapping[str, int]
) -> dict[str, array[int]]:
    keys = {word: word_hash(word) for word in model.unigrams}
    starts_pairs = {left for left, _, _ in model.bigrams}
    entries = {}
    for word, logarithm in model.unigrams.items():
        backoff = max(1, min(round(-model.backoffs[word] * _TO_EIGHTHS), 63))
        entries[keys[word]] = (
            round(-logarithm * _TO_EIGHTHS)
            | backoff * (word in starts_pairs) << BACKOFF_SHIFT
            | tags.get(word, NONE) + 1 << USUAL_TAG_SHIFT
            | clusters.get(word, 0) << CLUSTER_SHIFT
        )
    for key in (word_hash(word[:end]) for word in keys for end in range(1, len(word))):
        entries[key] = entries.get(key, 0) | STARTS_LONGER

    table, filled = array("H", [0]) * (PAIR_BUCKETS * BUCKET), bytearray(PAIR_BUCKETS)
    # The likeliest pairs first: a full bucket turns the rest away.
    for left, right, logarithm in sorted(model.bigrams, key=lambda p: -p[2] - model.unigrams[p[0]]):
        pair, information = mix(keys[left], keys[right]), logarithm - model.unigrams[right]
        level = round((information * _TO_EIGHTHS - LEAST_INFORMATION) * 2 / EIGHTHS)
        if filled[bucket := pair % PAIR_BUCKETS] < BUCKET:
            table[bucket * BUCKET + filled[bucket]] = fingerprint_of(pair) << 5 | max(
                0, min(level, 31)
            )
            filled[bucket] += 1
    return {"unigrams": hash_table(dict(reversed(entries.items()))), "bigrams": table}
