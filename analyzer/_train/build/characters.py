"""Build the tables that give each character its kind and its normal form."""

from __future__ import annotations

import sys
import unicodedata
from array import array
from collections import Counter
from collections.abc import Iterator, Mapping

import numpy as np
import regex

from analyzer._base import characters
from analyzer._base.characters import COMBINING, DIGIT, HAN, INVISIBLE, LETTER, SPACE, SYMBOL
from analyzer._base.encodings import STATISTICS, STATISTICS_FORMAT
from analyzer._base.files import HOME
from analyzer._base.hashing import hash_table, mix
from analyzer._base.records import read_records
from analyzer._base.tables import copied, write_tables
from analyzer._lexicon.records import all_records
from analyzer._model import Model

# The first class that holds a character gives its kind. Planes 2 and 3 are kept for ideographs.
_UNICODE_CLASSES = {
    SPACE: r"[\p{White_Space}\x1c-\x1f]",  # as str.isspace has it
    HAN: r"[\p{Unified_Ideograph}\U00020000-\U0003ffff]",
    DIGIT: r"\p{Nd}",
    INVISIBLE: r"\p{Cf}",
    LETTER: r"\p{L}",
    COMBINING: r"\p{M}",
}
_FOLDED = 0x10000


def build_character_tables(simplified: Mapping[str, str]) -> dict[str, array[int]]:
    kinds = _unicode_kinds()
    twins = dict(simplified)
    for _, (name, *fields) in read_records(HOME / "lexicon" / "characters.txt"):
        if name == "FOLD":
            twins |= {pair[0]: pair[1] for pair in fields}
        elif name == "COMPATIBLE":
            twins |= {c: unicodedata.normalize("NFKC", c) for c in _characters(fields)}
        else:
            for character in _characters(fields):
                kinds[ord(character)] = getattr(characters, name)

    twins = {a: b for a, b in twins.items() if len(b) == 1 and max(ord(a), ord(b)) < _FOLDED}
    folds = array("H", range(_FOLDED))
    for character, twin in twins.items():
        for _ in range(3):  # a compatibility form of a variant of a traditional character
            twin = twins.get(twin, twin)
        folds[ord(character)], kinds[ord(character)] = ord(twin), kinds[ord(twin)]
    return {"folds": folds, "kinds": kinds}


def _characters(fields: list[str]) -> Iterator[str]:
    for field in fields:
        if len(field) == 1:
            yield field
        else:
            first, last = (int(code, 16) for code in field.split("-"))
            yield from map(chr, range(first, last + 1))


def _unicode_kinds() -> array[int]:
    everything = "".join(map(chr, range(sys.maxunicode + 1)))
    kinds = np.full(len(everything), SYMBOL, np.uint8)
    for kind, members in reversed(_UNICODE_CLASSES.items()):
        for run in regex.finditer(f"{members}+", everything):
            kinds[run.start() : run.end()] = kind
    return array("B", kinds.tobytes())


def write_encoding_statistics(model: Model) -> None:
    """What tells Chinese from noise. A character counts wherever it starts a short word."""
    folds, counts, pairs = model.tables["folds"], Counter[int](), []
    for record in all_records(model.lexicon.built):
        if len(record.word) <= 2:
            counts[ord(record.word[0])] += record.frequency
        if len(record.word) == 2 and max(record.word) < chr(_FOLDED):
            pairs.append(ord(record.word[0]) << 16 | ord(record.word[1]))
    marks = [*range(128), *range(0x3000, 0x3012), *map(ord, "“”‘’—…·")]
    usual = {**counts, **dict.fromkeys(marks, 300_000)}
    usual |= {code: usual.get(twin, 0) for code, twin in enumerate(folds) if code != twin}
    tables = {
        "characters": hash_table({mix(0, code): count for code, count in usual.items() if count}),
        "pairs": array("I", sorted(pairs)),
        "folds": copied(folds),
    }
    write_tables(STATISTICS, "encodings", STATISTICS_FORMAT, tables)
