"""A user's entry, and the checks on its fields."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import NamedTuple

from analyzer._base.characters import MAX_USER_WORD
from analyzer._base.errors import suggestion
from analyzer._lexicon.records import CONDITIONS
from analyzer._lexicon.tags import tag_set

MODES = ("force", "apart")  # those that a dictionary can ask for
OVERRIDING_MODES = ("candidate", "remove")  # those that only `Lexicon` sets
ATTRIBUTES = ("Segs", "Type", "Atomic", *CONDITIONS)

FREQUENCY = re.compile(r"\d{1,3}([, '\xa0\u202f]\d{3})+(\.\d+)?|\d+([.,]\d+)?([eE]\+?\d+)?")


class UserEntry(NamedTuple):
    """Pickles and spaCy pipelines store these fields in this order."""

    word: str
    pos: str = ""  # one tag, or several with spaces between
    frequency: int = 0  # 0 if none was given
    mode: str = ""
    attributes: tuple[tuple[str, str], ...] = ()  # of ATTRIBUTES, and Classes

    @property
    def is_word(self) -> bool:
        return self.mode not in ("apart", "remove")

    @property
    def tags(self) -> list[str]:
        """As the grammar knows them. It takes a tag that it does not know for a noun."""
        return [tag_set().aliases.get(tag, "n") for tag in self.pos.split()]

    @property
    def own_tag(self) -> str:
        """The tag that the word is always given back with, if there is one."""
        return "" if " " in self.pos else self.pos


def make_entry(word: str, *fields: str, rules: Collection[str] = ()) -> UserEntry:
    """Raises ValueError if the fields make no sense."""
    if not word.isalpha():
        word = " ".join(word.split())
    if not 0 < len(word) <= MAX_USER_WORD:
        raise ValueError(f"a word must have from 1 to {MAX_USER_WORD} characters")
    pos, frequency, mode, attributes = "", -1, "", {}
    for field in filter(None, fields):
        if field.isdecimal() and frequency < 0 and len(field) < 19:
            frequency = int(field)
        elif field.lower() in MODES:
            mode = field.lower()
        elif "=" in field:
            name, value = field.split("=", 1)
            attributes[name] = checked_attribute(word, name, value, rules)
        elif not pos and (field in tag_set().aliases or (field[0].isalpha() and " " not in field)):
            pos = field
        elif frequency < 0 and len(field) < 25 and FREQUENCY.fullmatch(field):
            digits = re.sub(r"[, '\xa0\u202f](?=\d{3}\b)", "", field).replace(",", ".")
            frequency = max(1, int(min(float(digits), 1e18))) if float(digits) else 0
        else:
            raise ValueError(
                f"expected a frequency, a tag, force, apart or Name=value, not {field}"
            )
    if frequency == 0 and is_divisible(word):  # as in jieba
        mode = "apart"
    if mode == "apart" and not is_divisible(word):
        raise ValueError("one character, or one run of letters, cannot be kept apart")
    return UserEntry(word, pos, max(frequency, 0), mode, tuple(attributes.items()))


def is_divisible(word: str) -> bool:
    return len(word) > 1 and not (word.isascii() and word.rstrip("+#").isalnum())


def checked_attribute(word: str, name: str, value: str, rules: Collection[str]) -> str:
    if name not in ATTRIBUTES:
        raise ValueError(f"unknown attribute {name}{suggestion(name, ATTRIBUTES)}")
    if name == "Atomic" and value not in ("0", "1"):
        raise ValueError("Atomic must be 0 or 1")
    if name == "Type" and value not in rules:
        raise ValueError(f"unknown rule {value}{suggestion(value, rules)}")
    if name == "Segs":
        parts = re.split("[_ ]", value)
        if not all(parts) or "".join(parts) != re.sub("[_ ]", "", word):
            raise ValueError(f"Segs must spell {word}, with _ between its parts")
    return value
