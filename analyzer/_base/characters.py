"""Kinds of character, and strings as the lexicon and the models see them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from analyzer._base.hashing import mix

if TYPE_CHECKING:
    from analyzer._base.tables import Tables


MAX_USER_WORD = 128  # characters; no string that is looked up is longer

# Kinds of character. An unlisted word may hold those up to JOINER.
HAN = 0
NUMERAL = 1
DIGIT = 2
LETTER = 3
JOINER = 4
SYMBOL = 5
OPENER = 6
CLOSER = 7
QUOTE = 8  # opens or closes by turns
PAUSE = 9
STOP = 10
SPACE = 11
COMBINING = 12  # belongs to the character before it
INVISIBLE = 13  # the same, and the lexicon does not see it
GLUE = 14  # the same, and it joins two symbols into one emoji
FLAG = 15  # half of one
HIRAGANA = 16  # a run of one of these scripts is a word
KATAKANA = 17
HANGUL = 18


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
