"""The tables that give each character its kind and its normal form."""

from __future__ import annotations

import sys
import unicodedata
from array import array

from analyzer._engine import codes
from analyzer._files import HOME, read_records
from analyzer._tables import Tables

_FULL_WIDTH = range(0xFF01, 0xFF5F)
_IDEOGRAPH_PLANES = range(0x20000, 0x40000)


def build_character_tables() -> dict[str, array[int]]:
    folds = array("H", range(0x10000))
    kinds = array("B", map(_unicode_kind, range(sys.maxunicode + 1)))
    for _, (kind, *characters) in read_records(HOME / "lexicon" / "characters.txt"):
        for character in characters:
            kinds[ord(character)] = getattr(codes, kind)
    for code in _FULL_WIDTH:
        folds[code] = code - _FULL_WIDTH.start + ord("!")
        kinds[code] = kinds[folds[code]]
    return {"folds": folds, "kinds": kinds}


def _unicode_kind(code: int) -> int:
    character = chr(code)
    category = unicodedata.category(character)
    if character.isspace():
        return codes.SPACE
    if code in _IDEOGRAPH_PLANES or unicodedata.name(character, "").startswith("CJK UNIFIED"):
        return codes.HAN
    if category == "Nd":
        return codes.DIGIT
    return {"L": codes.LETTER, "M": codes.COMBINING}.get(category[0], codes.SYMBOL)


def normalise(word: str, characters: Tables) -> str:
    folds = characters["folds"]
    return "".join(chr(folds[code]) if code < len(folds) else chr(code) for code in map(ord, word))
