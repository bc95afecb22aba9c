"""`Analyzer.lexicon`: read, search and change the entries of all three layers."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property, partial
from itertools import chain
from typing import Protocol

from analyzer._base.characters import normalise
from analyzer._base.errors import AnalyzerError, suggestion
from analyzer._base.numbers import NONE
from analyzer._lexicon.curated import SharedLayers
from analyzer._lexicon.profile import IS_ATOMIC
from analyzer._lexicon.records import CONDITIONS
from analyzer._lexicon.tags import tag_set
from analyzer._lexicon.trie import MAX_WORD
from analyzer._lexicon.user_entries import UserEntry, checked_attribute, is_divisible, make_entry
from analyzer._lexicon.user_layer import UserLayer
from analyzer._lexicon.user_rows import overridden

_MODES = {"prefer": "", "force": "force", "candidate": "candidate"}  # as they are stored
_CONDITION_FIELDS = {
    "left_cond1": "LeftCond1",
    "right_cond1": "RightCond1",
    "left_cond2": "LeftCond2",
    "right_cond2": "RightCond2",
}
_SOURCES = ("built", "curated", "user")

Structure = tuple[tuple[str, ...], str | None]  # Segs and Type


class Stages(Protocol):
    """What the later stages know of entries."""

    def rule_names(self) -> list[str]: ...
    def class_tags(self) -> Mapping[str, Sequence[str]]: ...
    def classes_of(self, word: str) -> Sequence[str]: ...
    def structure_of(self, text: str) -> Structure: ...


@dataclass(frozen=True)
class Entry:
    """What the lexicon says of a word (see docs/lexicon.md)."""

    word: str
    tags: tuple[str, ...]  # the commonest first
    frequency: int  # in 100 million words, or as the user gave it
    atomic: bool
    left_cond1: str
    right_cond1: str
    left_cond2: str
    right_cond2: str
    classes: tuple[str, ...]
    mode: str  # candidate, prefer or force
    source: str  # the top layer that speaks of it: built, curated or user
    _structure: Structure | Callable[[], Structure] = field(repr=False, compare=False)

    @property
    def segs(self) -> tuple[str, ...]:
        """The word's parts: as they were given, or else as word formation finds them."""
        return self._found_structure[0]

    @property
    def type(self) -> str | None:
        """The rule that joins the parts."""
        return self._found_structure[1]

    @cached_property
    def _found_structure(self) -> Structure:
        return self._structure() if callable(self._structure) else self._structure

    def __reduce__(self) -> tuple[object, ...]:
        plain = (getattr(self, own.name) for own in fields(self) if own.compare)
        return Entry, (*plain, self._found_structure)


class Lexicon:
    """The built entries, the curated ones over them, and the user's on top.

    A change belongs to one analyzer, and shows in its next analysis.
    """

    def __init__(self, shared: SharedLayers, user: UserLayer, stages: Stages) -> None:
        self._shared, self._user, self._stages = shared, user, stages

    def get(self, word: str) -> Entry | None:
        key = self._user.key(_text("the word", word))
        return self._entry(key, self._user.get(word))

    def __contains__(self, word: object) -> bool:
        if not isinstance(word, str):
            return False
        own = self._user.get(word)
        return own.is_word if own else bool(self._shared.record(self._user.key(word)))

    def __iter__(self) -> Iterator[Entry]:
        return self._entries(lambda _: True)

    def __len__(self) -> int:
        own = self._user.entries()
        listed = sum(word not in own for word in self._shared.words)
        return listed + sum(entry.is_word for entry in own.values())

    def search(
        self,
        pattern: str = "",
        *,
        tag: str | None = None,
        length: int | None = None,
        min_frequency: int = 0,
        max_frequency: int | None = None,
        atomic: bool | None = None,
        word_class: str | None = None,
        source: str | None = None,
    ) -> list[Entry]:
        """The entries that meet every condition, the commonest first.

        `pattern` is a regular expression, to be found anywhere in the word.
        """
        import regex

        folded = (normalise(c, self._shared.characters) if c.isalpha() else c for c in pattern)
        try:
            find = regex.compile("".join(folded)).search
        except regex.error as error:
            raise AnalyzerError(f"bad pattern {pattern}: {error}") from None
        if source is not None:
            _check_choice("source", source, _SOURCES)
        if tag is not None:
            given = (name for own in self._user.entries().values() for name in own.pos.split())
            _check_choice("tag", tag, {*tag_set().names, *given})
        if word_class is not None:
            _check_choice("class", word_class, self._stages.class_tags())
        found = (
            entry
            for entry in self._entries(lambda word: length in (None, len(word)) and find(word))
            if tag in (None, *entry.tags) and word_class in (None, *entry.classes)
            if atomic in (None, entry.atomic) and source in (None, entry.source)
            if entry.frequency >= min_frequency
            if max_frequency is None or entry.frequency <= max_frequency
        )
        return sorted(found, key=lambda entry: (-entry.frequency, entry.word))

    def set(
        self,
        word: str,
        *,
        tags: str | Iterable[str] | None = None,
        frequency: int | None = None,
        atomic: bool | None = None,
        left_cond1: str | None = None,
        right_cond1: str | None = None,
        left_cond2: str | None = None,
        right_cond2: str | None = None,
        segs: str | Iterable[str] | None = None,
        type: str | None = None,
        classes: str | Iterable[str] | None = None,
        mode: str | None = None,
    ) -> None:
        """Add an entry, or change the given fields of one.

        A new word wins as in a user dictionary, and so does a listed one of which no field is
        given. Otherwise a listed word stays a candidate, unless `mode` says prefer or force.
        """
        conditions = left_cond1, right_cond1, left_cond2, right_cond2
        changes = {
            name: _text(name, characters)
            for name, characters in zip(CONDITIONS, conditions, strict=True)
            if characters is not None
        }
        if atomic is not None:
            changes["Atomic"] = "1" if atomic else "0"
        if segs is not None:
            changes["Segs"] = "_".join(_names("segs", segs)) or word
        if type is not None:
            changes["Type"] = _text("type", type)
        if classes is not None:
            changes["Classes"] = " ".join(_names("classes", classes))
        pos = None if tags is None else " ".join(_names("tags", tags))
        try:
            entry = self._changed(_text("the word", word), pos, frequency, mode, changes)
        except (ValueError, AnalyzerError) as error:
            raise AnalyzerError(f"{word}: {error}") from None
        self._user.add([entry])

    def remove(self, word: str) -> None:
        """Make the string no word, listed or not. `Analyzer.remove_word` takes this back."""
        key = self._user.key(_text("the word", word))
        if is_divisible(key) and len(key) <= MAX_WORD and " " not in key:
            self._user.add([UserEntry(word, mode="remove")])
        elif self._shared.record(key) or not self._user.discard(word):
            raise AnalyzerError(
                f"{word!r} cannot be removed: it is none of your words, and "
                + ("too long to be any other" if is_divisible(key) else "cannot be divided")
            )

    def _changed(
        self,
        word: str,
        pos: str | None,
        frequency: int | None,
        mode: str | None,
        changes: dict[str, str],
    ) -> UserEntry:
        """Raises ValueError if the fields make no sense."""
        entry, key, own = make_entry(word), self._user.key(word), self._user.get(word)
        if not key:
            raise ValueError("a word needs a visible character")
        if own and own.is_word:
            entry = own
        if not (changes or pos is not None or frequency):
            entry = entry._replace(mode="force" * (entry.mode == "force"))
        elif entry is not own and word in self:
            entry = entry._replace(mode="candidate")
        if mode is not None:
            entry = entry._replace(mode=_MODES[_check_choice("mode", mode, _MODES)])
        if entry.mode == "candidate" and (len(key) > MAX_WORD or " " in key):
            raise ValueError(f"a candidate may have at most {MAX_WORD} characters, and no space")
        if frequency is not None:
            if not isinstance(frequency, int) or frequency < 1:
                raise ValueError(f"the frequency must be a whole number from 1 up, not {frequency}")
            entry = entry._replace(frequency=frequency)
        if pos is not None:
            entry = entry._replace(pos=_checked_tags(pos))

        for name in changes.keys() - {"Classes"}:
            checked_attribute(entry.word, name, changes[name], self._stages.rule_names())
        attributes = dict(entry.attributes) | changes
        if "Type" in changes and "Segs" not in attributes:
            parts, _ = self._stages.structure_of(entry.word)
            if not parts:
                raise ValueError("a type needs segs")
            attributes["Segs"] = "_".join(parts)
        entry = entry._replace(attributes=tuple(attributes.items()))
        return self._with_tags_for(entry, key, changes.get("Classes", "").split())

    def _with_tags_for(self, entry: UserEntry, key: str, classes: list[str]) -> UserEntry:
        """A class goes with certain tags. A word that has none gets the first of them."""
        listed = self._shared.record(key)
        for name in classes:
            fitting = self._stages.class_tags()
            needed = fitting[_check_choice("class", name, fitting)]
            if not (tags := entry.tags or (listed.tags if listed else [])):
                entry = entry._replace(pos=needed[0])
            elif not any(tag in needed for tag in tags):
                raise ValueError(f"the class {name} needs the tag {' or '.join(needed)}")
        return entry

    def _entries(self, is_wanted: Callable[[str], object]) -> Iterator[Entry]:
        own = self._user.entries()
        keys = chain((word for word in self._shared.words if word not in own), own)
        return filter(None, (self._entry(k, own.get(k)) for k in filter(is_wanted, keys)))

    def _entry(self, key: str, own: UserEntry | None) -> Entry | None:
        record, classes = self._shared.record(key), self._stages.classes_of(key)
        word, tags, mode = key, record.tags if record else [], "candidate"
        if own and own.is_word:
            word, tags, mode = own.word, own.pos.split() or tags, own.mode or "prefer"
            record, attributes = overridden(own, key, self._shared), dict(own.attributes)
            classes = attributes["Classes"].split() if "Classes" in attributes else classes
            if mode != "candidate":  # it wins by its own attributes alone
                record.set_atomic(attributes.get("Atomic") != "0")
                record.conditions = attributes
        elif own or not record:
            return None
        source = "user" if own else "built" if self._shared.curated.find(key) == NONE else "curated"
        return Entry(
            word,
            tuple(tags),
            record.frequency,
            bool(record.flags & IS_ATOMIC),
            **{name: record.conditions.get(code, "") for name, code in _CONDITION_FIELDS.items()},
            classes=tuple(classes),
            mode=mode,
            source=source,
            _structure=self._given_structure(word, own) or partial(self._stages.structure_of, word),
        )

    def _given_structure(self, word: str, own: UserEntry | None) -> Structure | None:
        """Taken at once, so that an entry keeps it through later changes."""
        return self._stages.structure_of(word) if own and "Segs" in dict(own.attributes) else None


def _text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a str, not {type(value).__name__}")
    return str.__str__(value)


def _names(name: str, values: str | Iterable[str]) -> list[str]:
    return values.split() if isinstance(values, str) else [_text(name, value) for value in values]


def _check_choice(name: str, value: str, choices: Collection[str]) -> str:
    if value not in choices:
        hint = f" (choose {', '.join(choices)})" if len(choices) < 9 else suggestion(value, choices)
        raise AnalyzerError(f"unknown {name} {value}{hint}")
    return value


def _checked_tags(pos: str) -> str:
    """A lone tag may be the user's own, as in a dictionary."""
    tags = list(dict.fromkeys(pos.split()))
    if not tags:
        raise ValueError("give at least one tag")
    if len(tags) > 1:
        tags = [tag_set().aliases[_check_choice("tag", tag, tag_set().aliases)] for tag in tags]
    return " ".join(tags)
