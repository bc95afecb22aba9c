"""Build the tables that give each character its kind and its normal form."""

from __future__ import annotations

import sys
import unicodedata
from array import array
from collections.abc import Iterator, Mapping
from pathlib import Path

from analyzer._engine import codes
from analyzer._files import read_records

_IDEOGRAPH_PLANES = range(0x20000, 0x40000)
_FOLDED = 0x10000


def build_character_tables(simplified: Mapping[str, str]) -> dict[str, array[int]]:
    kinds = array("B", map(_unicode_kind, range(sys.maxunicode + 1)))
    twins = dict(simplified)
    for _, (name, *fields) in read_records(Path(__file__).with_suffix(".txt")):
        if name == "FOLD":
            twins |= {pair[0]: pair[1] for pair in fields}
        elif name == "COMPATIBLE":
            twins |= {c: unicodedata.normalize("NFKC", c) for c in _characters(fields)}
        else:
            for character in _characters(fields):
                kinds[ord(character)] = getattr(codes, name)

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


def _unicode_kind(code: int) -> int:
    character = chr(code)
    category = unicodedata.category(character)
    if character.isspace():
        return codes.SPACE
    if code in _IDEOGRAPH_PLANES or unicodedata.name(character, "").startswith("CJK UNIFIED"):
        return codes.HAN
    if category in ("Nd", "Cf"):
        return codes.DIGIT if category == "Nd" else codes.INVISIBLE
    return {"L": codes.LETTER, "M": codes.COMBINING}.get(category[0], codes.SYMBOL)
