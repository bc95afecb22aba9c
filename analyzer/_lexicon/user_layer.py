"""One analyzer's own entries, and the unchanging view of all layers that an analysis reads."""

from __future__ import annotations

import threading
from array import array
from bisect import bisect_left
from collections.abc import Iterable
from itertools import accumulate

from analyzer._base.characters import lookup_key, normalise
from analyzer._lexicon.curated import GivenStructure, SharedLayers
from analyzer._lexicon.records import Record
from analyzer._lexicon.user_entries import OVERRIDING_MODES, UserEntry
from analyzer._lexicon.user_index import UserIndex
from analyzer._lexicon.user_rows import UserRows, overridden

MOST_SPLICED = 2_000  # with more changes at once, sorting anew is as quick


class Layers:
    """The whole lexicon at one moment."""

    def __init__(self, shared: SharedLayers, rows: UserRows, order: array[int]) -> None:
        self.shared, self.rows, self.order = shared, rows, order
        self.has_own_tags, self.with_stops = rows.has_own_tags, tuple(rows.with_stops)
        self.has_removals = rows.has_removals or bool(shared.removed)

    def user_entries(self) -> dict[str, UserEntry]:
        return {self.rows.keys[row]: self.rows.entries[row] for row in self.order}

    def user_entry(self, word: str) -> UserEntry | None:
        """Whatever the user has said of the string."""
        if not self.order:
            return None
        place, found = _locate(self.order, self.rows, lookup_key(word, self.shared.characters))
        return self.rows.entries[self.order[place]] if found else None

    def user_word(self, word: str) -> UserEntry | None:
        entry = self.user_entry(word)
        return entry if entry and entry.is_word else None

    def record(self, word: str) -> Record | None:
        """The entry as the models see it: they do not see those that win by themselves."""
        entry = self.user_entry(word) if self.rows.has_overrides else None
        if not entry or entry.mode not in OVERRIDING_MODES:
            return self.shared.record(word)
        key = lookup_key(word, self.shared.characters)
        return overridden(entry, key, self.shared) if entry.is_word else None

    def is_removed(self, word: str) -> bool:
        if not self.has_removals:
            return False
        if entry := self.user_entry(word):
            return not entry.is_word
        return lookup_key(word, self.shared.characters) in self.shared.removed

    def given_structure(self, word: str) -> GivenStructure | None:
        """From the entry's Segs and Type."""
        entry = self.user_word(word)
        if entry and "Segs" in (attributes := dict(entry.attributes)):
            cuts = cuts_between(word, attributes["Segs"].replace("_", " ").split())
            return GivenStructure("", attributes.get("Type", ""), cuts)
        return self.shared.structures.get(normalise(word, self.shared.characters))

    def spans_stop(self, line: str, position: int) -> bool:
        """Whether the stop at `position` lies inside one of the user's words."""
        for word in self.with_stops:
            near = line[max(0, position - len(word) + 2) : position + len(word)]
            if word in normalise(near, self.shared.characters) and self.user_word(word):
                return True
        return False

    def serve(self, index: UserIndex) -> None:
        index.use(self.order, self.rows.columns, self.rows.has_overrides)


class UserLayer:
    """Changes gather until the next `current`, which splices them into a copy of the order."""

    def __init__(self, shared: SharedLayers, entries: Iterable[UserEntry] = ()) -> None:
        self._shared, self._lock = shared, threading.Lock()
        self._entries: dict[str, UserEntry] = {}
        self._changed: set[str] = set()
        self._layers = self._sorted()
        self.add(entries)

    def key(self, word: str) -> str:
        return lookup_key(word, self._shared.characters)

    def get(self, word: str) -> UserEntry | None:
        return self._entries.get(self.key(word))

    def entries(self) -> dict[str, UserEntry]:
        """By their keys, the oldest first."""
        with self._lock:
            return self._entries.copy()

    def add(self, entries: Iterable[UserEntry]) -> None:
        keyed = {key: entry for entry in entries if (key := self.key(entry.word))}
        with self._lock:
            self._entries |= keyed
            self._changed.update(keyed)

    def discard(self, word: str) -> bool:
        with self._lock:
            self._changed.add(self.key(word))
            return self._entries.pop(self.key(word), None) is not None

    def current(self) -> Layers:
        if self._changed:
            with self._lock:
                if self._changed:
                    self._layers = self._spliced() or self._sorted()
                    self._changed = set()
        return self._layers

    def _sorted(self) -> Layers:
        order = array("i", range(len(self._entries)))
        return Layers(self._shared, UserRows(self._entries, self._shared), order)

    def _spliced(self) -> Layers | None:
        if len(self._changed) > MOST_SPLICED:
            return None
        rows, order = self._layers.rows, self._layers.order[:]
        for key in self._changed:
            place, found = _locate(order, rows, key)
            new = array("i")
            if entry := self._entries.get(key):
                if not rows.has_room(key, entry):
                    return None
                new.append(len(rows.keys))
                rows.extend([key], [entry])
            order[place : place + found] = new
        return Layers(self._shared, rows, order)


def _locate(order: array[int], rows: UserRows, key: str) -> tuple[int, bool]:
    """Where the key belongs in the order, and whether it is there."""
    place = bisect_left(order, key, key=rows.keys.__getitem__)
    return place, place < len(order) and rows.keys[order[place]] == key


def cuts_between(text: str, pieces: list[str]) -> tuple[int, ...]:
    """Where the pieces meet in the text, which may have white space between them."""
    filled = [i + 1 for i, character in enumerate(text) if not character.isspace()]
    return tuple(filled[end - 1] for end in accumulate(map(len, pieces[:-1])) if end < len(filled))
