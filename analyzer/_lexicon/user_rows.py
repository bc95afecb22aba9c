"""The user's entries as columns of numbers, for `UserIndex`.

Rows are only ever added, so an analysis that is under way can go on reading the older ones.
"""

from __future__ import annotations

import re
import sys
from array import array
from collections.abc import Mapping
from functools import lru_cache
from itertools import accumulate

from analyzer._base.arrays import ints, longs
from analyzer._base.characters import normalise
from analyzer._lexicon.curated import SharedLayers
from analyzer._lexicon.profile import IS_REMOVED
from analyzer._lexicon.records import CONDITIONS, Record, packed_conditions
from analyzer._lexicon.tags import tag_set
from analyzer._lexicon.user_entries import OVERRIDING_MODES, UserEntry
from analyzer._lexicon.user_index import APART, FORCED, OFFERED, OVERRIDING, PREFERRED

SPARE_ROWS = 1 << 14  # room for so many more, and for as many again as there are
_MODES = {"": PREFERRED, "force": FORCED, "apart": APART}
_STOP = re.compile("[。.!?].")


def overridden(entry: UserEntry, key: str, shared: SharedLayers) -> Record:
    """The listed entry, or a blank one, with the user's fields in place of its own."""
    record = shared.record(key) or Record(key, tag_set().names[:1])
    if entry.pos:
        record.set_tags(entry.tags)
    record.frequency = entry.frequency or record.frequency
    for name, value in entry.attributes:
        if name in CONDITIONS:
            record.set_condition(name, normalise(value, shared.characters))
        elif name == "Atomic":
            record.set_atomic(value == "1")
    return record


class UserRows:
    def __init__(self, entries: Mapping[str, UserEntry], shared: SharedLayers) -> None:
        """`entries` go by their lookup keys, and become the first rows in sorted order."""
        self._shared = shared
        self.keys: list[str] = []
        self.entries: list[UserEntry] = []
        self.class_sets: dict[str, int] = {}  # numbered from 1
        self.with_stops: list[str] = []
        # These are never unset: they only say that a slower path may be needed.
        self.has_own_tags = self.has_overrides = self.has_removals = False

        rows = 2 * len(entries) + SPARE_ROWS
        sizes = dict.fromkeys(("profile", "mode", "strength", "class_set"), rows)
        sizes |= {"first_char": rows + 1, "first_condition": rows + 1}
        sizes["chars"] = 2 * sum(map(len, entries)) + 8 * SPARE_ROWS
        sizes["conditions"] = 2 * sum(map(self._count_conditions, entries.items())) + SPARE_ROWS
        self.columns = {name: ints(size) for name, size in sizes.items()} | {"tags": longs(rows)}
        keys = sorted(entries)
        self.extend(keys, [entries[key] for key in keys])

    def has_room(self, key: str, entry: UserEntry) -> bool:
        columns, row = self.columns, len(self.keys)
        conditions = columns["first_condition"][row] + self._count_conditions((key, entry))
        return (
            row < len(columns["tags"])
            and columns["first_char"][row] + len(key) <= len(columns["chars"])
            and conditions <= len(columns["conditions"])
        )

    def extend(self, keys: list[str], entries: list[UserEntry]) -> None:
        columns, first = self.columns, len(self.keys)
        chars, start = array("i"), columns["first_char"][first]
        chars.frombytes("".join(keys).encode(f"utf-32-{sys.byteorder[0]}e", "surrogatepass"))
        columns["chars"][start : start + len(chars)] = chars
        starts = array("i", accumulate(map(len, keys), initial=start))
        columns["first_char"][first : first + len(starts)] = starts

        tags, profiles, strengths = columns["tags"], columns["profile"], columns["strength"]
        first_condition = columns["first_condition"]
        for row, entry in enumerate(entries, first):
            tags[row], profiles[row] = _tag_fields(entry.pos)
            strengths[row] = (entry.frequency or 1).bit_length()
            first_condition[row + 1] = first_condition[row]
            if entry.mode or entry.attributes:
                self._describe(row, keys[row - first], entry)
        self.keys += keys
        self.entries += entries
        self.with_stops += [key for key in keys if not key.isalpha() and _STOP.search(key)]
        given = {entry.pos for entry in entries}
        self.has_own_tags |= any(tag not in tag_set().numbers for tag in " ".join(given).split())

    def _describe(self, row: int, key: str, entry: UserEntry) -> None:
        columns, attributes = self.columns, dict(entry.attributes)
        self.has_removals |= not entry.is_word
        if entry.mode in OVERRIDING_MODES:
            self.has_overrides = True
            record = overridden(entry, key, self._shared)
            columns["mode"][row], columns["tags"][row] = OVERRIDING, tag_set().mask(record.tags)
            columns["profile"][row] = record.profile() | IS_REMOVED * (not entry.is_word)
        else:
            is_offered = not entry.mode and attributes.get("Atomic") == "0"
            columns["mode"][row] = OFFERED if is_offered else _MODES[entry.mode]
        if "Classes" in attributes:
            number = self.class_sets.setdefault(attributes["Classes"], len(self.class_sets) + 1)
            columns["class_set"][row] = number
        conditions, start = self._conditions(key, entry), columns["first_condition"][row]
        columns["conditions"][start : start + len(conditions)] = array("i", conditions)
        columns["first_condition"][row + 1] = start + len(conditions)

    def _conditions(self, key: str, entry: UserEntry) -> list[int]:
        if entry.mode in OVERRIDING_MODES:
            return packed_conditions(overridden(entry, key, self._shared).conditions)
        characters = self._shared.characters
        return packed_conditions(
            {name: normalise(v, characters) for name, v in entry.attributes if name in CONDITIONS}
        )

    def _count_conditions(self, item: tuple[str, UserEntry]) -> int:
        return len(self._conditions(*item)) if item[1].mode or item[1].attributes else 0


@lru_cache
def _tag_fields(pos: str) -> tuple[int, int]:
    """A bit for each tag, and the number of the first."""
    tags = UserEntry("", pos).tags
    return tag_set().mask(tags), tag_set().numbers[tags[0]] if tags else 0
