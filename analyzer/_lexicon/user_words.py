"""One analyzer's own words. A change makes a new object, so running analyses are not disturbed."""

from __future__ import annotations

import re
import sys
from array import array
from collections.abc import Mapping
from functools import lru_cache
from itertools import accumulate

from analyzer._engine import codes
from analyzer._lexicon.characters import lookup_key, normalise
from analyzer._lexicon.entries import CONDITIONS
from analyzer._lexicon.tags import tag_set
from analyzer._lexicon.user_files import UserEntry
from analyzer._tables import Tables, hash_table

_STOP = re.compile("[。.!?].")
_MODES = {"": codes.PREFERRED, "force": codes.FORCED, "apart": codes.APART}


class UserWords:
    def __init__(self, entries: Mapping[str, UserEntry], characters: Tables) -> None:
        """`entries` go by their normalised words."""
        self.entries, self._characters = entries, characters
        words = sorted(entries)
        chars = array("i")
        chars.frombytes("".join(words).encode(f"utf-32-{sys.byteorder[0]}e", "surrogatepass"))
        conditions: dict[int, int] = {}
        profiles = array(
            "i", (self._profile(i, entries[w], conditions) for i, w in enumerate(words))
        )
        self.tables = {
            "chars": chars,
            "first_char": array("i", accumulate(map(len, words), initial=0)),
            "profiles": profiles,
            "conditions": hash_table(conditions),
        }
        self.has_own_tags = bool({e.pos for e in entries.values()} - {"", *tag_set().numbers})
        self.with_stops = [word for word in words if not word.isalpha() and _STOP.search(word)]

    def get(self, word: str) -> UserEntry | None:
        entry = self.entries.get(lookup_key(word, self._characters)) if self.entries else None
        return entry if entry and entry.mode != "apart" else None

    def spans_stop(self, line: str, position: int) -> bool:
        """Whether the stop at `position` lies inside one of the words."""
        for word in self.with_stops:
            start = max(0, position - len(word) + 2)
            if word in normalise(line[start : position + len(word)], self._characters):
                return True
        return False

    def _profile(self, index: int, entry: UserEntry, conditions: dict[int, int]) -> int:
        mode = _MODES[entry.mode]
        for name, value in entry.attributes:
            if name in CONDITIONS:
                for character in normalise(value, self._characters):
                    conditions[codes.mix(index * 16 + CONDITIONS[name], ord(character))] = 1
            elif (name, value) == ("Atomic", "0") and mode == codes.PREFERRED:
                mode = codes.OFFERED
        return (entry.frequency.bit_length() * 4 + mode) * 64 + _tag_number(entry.pos)


@lru_cache
def _tag_number(pos: str) -> int:
    """The grammar takes a tag that it does not know for a noun."""
    return tag_set().numbers[tag_set().aliases.get(pos, "n")] if pos else codes.TAG_MASK
