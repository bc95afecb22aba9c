"""Strings as the lexicon and the models see them."""

from __future__ import annotations

from analyzer._engine.codes import mix
from analyzer._tables import Tables


def normalise(word: str, characters: Tables) -> str:
    folds = characters["folds"]
    return "".join(chr(folds[code]) if code < len(folds) else chr(code) for code in map(ord, word))


def word_hash(word: str) -> int:
    """The lattice's key for a normalised word without digits or letters."""
    key = 0
    for character in word:
        key = mix(key, ord(character))
    return key
