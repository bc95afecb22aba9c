"""Merge the corpus and the dictionaries into entries: tags, frequency and evidence."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Mapping
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from analyzer._base.characters import DIGIT, NUMERAL, SYMBOL, normalise
from analyzer._base.files import HOME
from analyzer._base.records import read_records
from analyzer._base.tables import Tables
from analyzer._lexicon.profile import AMONG_CURRENT, AMONG_TERMS, AMONG_TITLES
from analyzer._lexicon.records import Bands, Record
from analyzer._train.build.sources import Sense
from analyzer._train.lattice_trainer import Paragraph

LONGEST_WORD = 12
_PROPER_TAGS = ("nr", "ns", "nt", "nz")
CORPUS_BANDS = (1, 2, 4, 10, 30, 100, 1000)
_DICTIONARY_BANDS = (1, 4, 10, 40, 200, 1000, 10000)
WEB_BANDS = (1, 600, 1500, 5000, 20_000, 100_000, 1_000_000)
_CEDICT_TAGS = ("n", "nz", "v")  # in the order of their evidence codes, from 1
_NOISE = 0.002  # a tag seen once, in a smaller share of a word's uses, is a slip


@dataclass
class Counts:
    tagged: Counter[tuple[str, str]]
    split: Counter[str]  # how often the corpus writes the string as several whole words

    def __sub__(self, other: Counts) -> Counts:
        return Counts(self.tagged - other.tagged, self.split - other.split)


def count(paragraphs: Iterable[Paragraph], known: Container[str]) -> Counts:
    counts = Counts(Counter(), Counter())
    for paragraph in paragraphs:
        counts.tagged.update(paragraph)
        for i, (string, _) in enumerate(paragraph):
            for word, _ in paragraph[i + 1 : i + 5]:
                string += word
                if string in known:
                    counts.split[string] += 1
    return counts


class NewWords(NamedTuple):
    tags: dict[str, str]  # of the words to be added
    web: dict[str, int]  # counts, for any word
    terms: set[str]
    titles: set[str]
    current: dict[str, str]  # with their tags

    def bands(self, word: str) -> tuple[int, int]:
        lists = AMONG_TERMS * (word in self.terms) | AMONG_TITLES * (word in self.titles)
        lists |= AMONG_CURRENT * (word in self.current)
        return bisect_right(WEB_BANDS, self.web.get(word, 0)), lists


class Vocabulary:
    def __init__(
        self,
        jieba: Mapping[str, tuple[int, str]],
        cedict: Mapping[str, list[Sense]],
        characters: Tables,
    ) -> None:
        self._kinds = characters["kinds"]
        self._new = NewWords({}, {}, set(), set(), {})
        self._web_size = 1
        # Where two words are read alike, the commoner one comes last and so prevails.
        by_frequency = sorted(jieba, key=jieba.__getitem__)
        self._jieba = {normalise(word, characters): jieba[word] for word in by_frequency}
        self._cedict = {normalise(word, characters): _cedict_tag(cedict[word]) for word in cedict}
        self._names = {
            normalise(word, characters): name_tag(senses)
            for word, senses in cedict.items()
            if any(sense.pinyin[:1].isupper() for sense in senses)
        }
        self._jieba_size = sum(frequency for frequency, _ in jieba.values())
        self.dictionary_words = {
            word
            for word in (*self._jieba, *self._cedict)
            if self._listable(word) and any(self._kinds[ord(c)] <= NUMERAL for c in word)
            if not self._is_quantity(word)
        }

    def usual_tags(self, corpus: Iterable[Paragraph]) -> dict[str, str]:
        """Of every word so far; empty unless the corpus or CC-CEDICT vouches for the word."""
        tagged = Counter(token for paragraph in corpus for token in paragraph if token[1])
        tags = {
            word: self._dictionary_tag(word) if word in self._cedict else ""
            for word in sorted(self.dictionary_words)
        }
        return tags | {word: tag for (word, tag), _ in reversed(tagged.most_common())}

    def add(self, new: NewWords) -> None:
        self._new, self._web_size = new, sum(new.web.values())
        self.dictionary_words |= set(filter(self._listable, new.tags))

    def entries(self, counts: Counts, only: AbstractSet[str] | None = None) -> list[Record]:
        tags: dict[str, dict[str, int]] = defaultdict(dict)
        for (word, tag), times in counts.tagged.most_common():
            if self._listable(word):
                tags[word][tag] = times
        size, words = counts.tagged.total(), self.dictionary_words | tags.keys()
        return [
            self._entry(word, tags.get(word, {}), counts.split.get(word, 0), size)
            for word in (words if only is None else words & only)
        ]

    def _listable(self, word: str) -> bool:
        """Numbers are left to the model, and no word runs over a pause."""
        kinds = [self._kinds[ord(character)] for character in word]
        pauses = len(word) > 1 and max(kinds) > SYMBOL
        return len(word) <= LONGEST_WORD and DIGIT not in kinds and not pauses

    def _is_quantity(self, word: str) -> bool:
        """jieba lists thousands, such as 三本, which word formation builds."""
        counts = len(word) > 1 and self._kinds[ord(word[0])] == NUMERAL
        return counts and word not in self._cedict and self._jieba[word][1] == "m"

    def _dictionary_tag(self, word: str) -> str:
        """jieba's tag, unless CC-CEDICT knows better whether the word is a name, and of what."""
        if word in self._new.tags:
            return self._new.tags[word]
        tag, other = self._jieba.get(word, (0, ""))[1], self._cedict.get(word, "")
        if other == "nz" and self._names[word]:
            return self._names[word]
        if other and tag in _PROPER_TAGS and word not in self._names:
            return other
        return tag or other or "n"

    def _entry(self, word: str, tags: dict[str, int], split: int, corpus_size: int) -> Record:
        whole = sum(tags.values())
        listed = self._jieba.get(word, (0, ""))[0]
        cedict_tag = self._cedict.get(word, "")
        bands = Bands(
            bisect_right(CORPUS_BANDS, whole),
            band_of_splits(whole, split),
            bisect_right(_DICTIONARY_BANDS, listed),
            _CEDICT_TAGS.index(cedict_tag) + 1 if cedict_tag else 0,
            *self._new.bands(word),
        )
        share = (whole / corpus_size + listed / self._jieba_size) / 2
        attested = [tag for tag, n in tags.items() if tag and (n > 1 or n >= _NOISE * whole)]
        frequency = round(1e8 * (share or self._new.web.get(word, 0) / self._web_size / 2)) or 1
        if attested and self._new.current.get(word, attested[0]) not in attested:
            attested.append(self._new.current[word])
        return Record(word, attested or [self._dictionary_tag(word)], frequency, bands)


def band_of_splits(whole: int, split: int) -> int:
    if not whole or not split:
        return bisect_right((1, 2, 5), split)
    return 4 + bisect_right((0.1, 0.4, 0.7), split / (whole + split))


def name_tag(senses: list[Sense]) -> str:
    """The kind of name that the first gloss speaks of, if any."""
    gloss = next((s.glosses[0] for s in senses if s.pinyin[:1].isupper()), "")
    cues = (_gloss_cues().get(word) for word in re.findall(r"\(name\)|[a-z]+", gloss.lower()))
    return next(filter(None, cues), "")


@cache
def _gloss_cues() -> dict[str, str]:
    records = read_records(HOME / "lexicon" / "glosses.txt")
    return {word: tag for _, (tag, _, *words) in records for word in words}


def _cedict_tag(senses: list[Sense]) -> str:
    if all(sense.pinyin[:1].isupper() for sense in senses):
        return "nz"
    return "v" if any(sense.glosses[0].startswith("to ") for sense in senses) else "n"
