"""Strings as the lexicon and the models see them."""

from __future__ import annotations

from analyzer._engine.codes import GLUE, INVISIBLE, mix
from analyzer._tables import Tables


def normalise(word: str, characters: Tables) -> str:
    return word.translate(characters["folds"])


def lookup_key(word: str, characters: Tables) -> str:
    """Normalised, with single spaces, and without the characters that the lexicon cannot see."""
    if not word.isalpha():
        kinds = characters["kinds"]
        seen = (c for c in " ".join(word.split()) if not INVISIBLE <= kinds[ord(c)] <= GLUE)
        word = "".join(seen)
    return word.translate(characters["folds"])


def word_hash(word: str) -> int:
    """The lattice's key for a normalised word without digits or letters."""
    key = 0
    for character in word:
        key = mix(key, ord(character))
    return key
