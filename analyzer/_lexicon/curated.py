"""Read curated word lists: `WORD... : CHANGE...` (see docs/lexicon.md).

They are laid over the built lexicon at each start, so an edit needs no rebuild.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from analyzer._engine import codes
from analyzer._engine.lexicon import Lexicon
from analyzer._errors import AnalyzerError, suggestion
from analyzer._files import HOME, read_records
from analyzer._lexicon.characters import normalise
from analyzer._lexicon.entries import CONDITIONS, Entry, compile_entries, read_entry
from analyzer._lexicon.tags import tag_set
from analyzer._tables import Tables

_ATTRIBUTES = ("Atomic", *CONDITIONS, "Type", "Segs")


def curated_files() -> list[Path]:
    return sorted((HOME / "lexicon" / "words").glob("*.txt"))


class GivenStructure(NamedTuple):
    place: str
    type: str
    cuts: tuple[int, ...]


class Curated(NamedTuple):
    lexicon: Lexicon
    structures: dict[str, GivenStructure]


def read_curated(paths: Iterable[Path], built: Lexicon, characters: Tables) -> Curated:
    entries: dict[str, Entry] = {}
    structures = {}
    for path in paths:
        for place, fields in read_records(path):
            if ":" not in fields[1:-1]:
                raise AnalyzerError(f"{place}: expected words, a lone ':' and then changes")
            colon = fields.index(":", 1)
            changes = [normalise(change, characters) for change in fields[colon + 1 :]]
            for written in fields[:colon]:
                word = normalise(written, characters)
                entry = entries.get(word) or read_entry(built, word) or Entry(word, [])
                try:
                    structure = apply_changes(entry, changes, place)
                except ValueError as error:
                    raise AnalyzerError(f"{place}: {error}") from None
                entries[word] = entry
                if structure:
                    structures[word] = structure
    return Curated(Lexicon(compile_entries(entries.values())), structures)


def apply_changes(entry: Entry, changes: list[str], place: str) -> GivenStructure | None:
    if len(entry.word) > codes.MAX_WORD:
        raise ValueError(f"a word may have at most {codes.MAX_WORD} characters")
    if changes == ["remove"]:
        entry.flags |= codes.IS_REMOVED
        entry.tags = entry.tags or tag_set().names[:1]
        return None
    tags = [change for change in changes if "=" not in change]
    if tags:
        _set_tags(entry, tags)
    if not entry.tags:
        raise ValueError(f"{entry.word} is not in the lexicon, so it needs a tag")
    attributes = dict(change.split("=", 1) for change in changes if "=" in change)
    rule, segs = attributes.pop("Type", ""), attributes.pop("Segs", "")
    for name, value in attributes.items():
        _set_attribute(entry, name, value)
    if not segs and not rule:
        return None
    parts = segs.split("_")
    if "".join(parts) != entry.word or not all(parts):
        raise ValueError(f"Segs must spell {entry.word}, with _ between its parts")
    return GivenStructure(place, rule, tuple(accumulate(map(len, parts[:-1]))))


def _set_tags(entry: Entry, tags: list[str]) -> None:
    known = list(entry.tags)
    if not all(tag.startswith("+") for tag in tags):
        entry.tags = []
    for tag in (tag.removeprefix("+") for tag in tags):
        if tag not in tag_set().numbers:
            raise ValueError(f"unknown tag {tag}{suggestion(tag, [*tag_set().names, 'remove'])}")
        if tag not in entry.tags:
            entry.tags.append(tag)
        if tag not in known:
            entry.flags |= codes.HAS_NEW_TAG
    entry.flags = entry.flags & ~codes.IS_REMOVED | codes.IS_CURATED


def _set_attribute(entry: Entry, name: str, value: str) -> None:
    if name == "Atomic":
        if value not in ("0", "1"):
            raise ValueError("Atomic must be 0 or 1")
        entry.flags = entry.flags & ~codes.IS_ATOMIC | int(value) * codes.IS_ATOMIC
    elif name in CONDITIONS:
        # A character is in one list at most on each side.
        others = {
            other: "".join(c for c in characters if c not in value or other[:-1] != name[:-1])
            for other, characters in entry.conditions.items()
        }
        entry.conditions = others | {name: value}
    else:
        raise ValueError(f"unknown attribute {name}{suggestion(name, _ATTRIBUTES)}")
