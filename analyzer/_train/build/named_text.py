"""Text with its names marked, from the tagged corpus, our own labels and two public sets."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from analyzer._base.errors import AnalyzerError
from analyzer._base.files import HOME
from analyzer._base.records import read_records
from analyzer._morphology.categories import Categories
from analyzer._morphology.name_labels import NAME_TAGS, NAME_TYPES
from analyzer._train.build.corpus import Part
from analyzer._train.build.long_trees import NEWS, checksum, lines_of
from analyzer._train.build.sentences import GENRES
from analyzer._train.build.sources import Treebank
from analyzer._train.lattice_trainer import Paragraph
from analyzer._train.name_trainer import UNSURE, Named

LABELLED_NAMES = HOME / "lexicon" / "labelled" / "names"
TREEBANK, MICROBLOGS = 1, 2  # as sources
NEAR = 12  # characters from a proper name within which an ending may belong to it


class Cues(NamedTuple):
    """From the categories of the word-formation rules."""

    endings: re.Pattern[str]
    openings: set[str]  # such as 全国, which starts a name although it is none
    listed: set[str]  # names that the corpus tags otherwise, as it does 东盟 for a place


def read_cues() -> Cues:
    members = Categories(HOME / "morph_rules" / "categories.txt").members

    def words(*categories: str) -> set[str]:
        return {word for word, own in members.items() if not own.keys().isdisjoint(categories)}

    endings = "|".join(sorted(words("OrgKeyword", "OrgSuffix", "PlaceWord")))
    openings, listed = words("OrgScope", "Session"), words("OrgAbbreviation", "Region")
    return Cues(re.compile(f"({endings})$"), openings, listed)


def from_tags(paragraph: Paragraph, cues: Cues) -> Iterator[Named]:
    """Its sentences, but for any that may hold a name of several words: tags cannot show one."""
    stops = [i + 1 for i, (word, _) in enumerate(paragraph) if word in "。!?;"]
    for first, last in pairwise(sorted({0, *stops, len(paragraph)})):
        words, position, opened, is_plain = list[tuple[str, str]](), 0, -NEAR, True
        for word, tag in paragraph[first:last]:
            ends = tag in ("n", "j", "l", "nt", "nz") and bool(cues.endings.search(word))
            is_plain = is_plain and bool(tag) and not (ends and position - opened < NEAR)
            if tag in ("ns", "nt", "nz", "j") or word in cues.openings:
                opened = position
            is_unsure = word in cues.listed or (ends and tag != "nt" and len(word) > 3)
            words.append((word, "j" if is_unsure else tag))
            position += len(word)
        if is_plain:
            yield Named("".join(word for word, _ in words), list(_tagged_names(words)))


def _tagged_names(words: Paragraph) -> Iterator[tuple[int, int, int]]:
    start = 0
    for tag, run in groupby(words, key=lambda token: token[1]):
        lengths = [len(word) for word, _ in run]
        while lengths:
            length = lengths.pop(0)
            if tag == "nr" and lengths and length + lengths[0] <= 4 and length <= 2:
                length += lengths.pop(0)  # a surname and a given name
            if tag in (*NAME_TAGS[1:], "j"):
                yield start, start + length, UNSURE if tag == "j" else NAME_TAGS.index(tag)
            start += length


def from_genres() -> list[Named]:
    """In the order of `labelled_sentences`."""
    lessons = []
    for path in sorted(GENRES.glob("*.txt")):
        for _, fields in read_records(path):
            words: list[tuple[str, str]] = []
            for long, tag, single in re.findall(r"\[(\S+ .*?)\](n[rst])|(\S+)", " ".join(fields)):
                tokens = [field.rpartition("/") for field in (long or single).split()]
                words.append(("".join(word for word, _, _ in tokens), tag or tokens[0][2]))
            lessons.append(Named("".join(word for word, _ in words), list(_tagged_names(words))))
    return lessons


def from_labels(read: Callable[[str], Sequence[str]]) -> Iterator[tuple[str, int, Named]]:
    """Each with its source and its line's index. Lines past a source's end are left out."""
    for path in sorted(LABELLED_NAMES.glob("*.txt")):
        lines = read(path.stem)
        for place, (number, offset, length, check, *names) in read_records(path):
            if int(number) > len(lines):
                continue
            text = lines[int(number) - 1][int(offset) :][: int(length)]
            if checksum(text) != check:
                raise AnalyzerError(f"{place}: {path.stem} has another sentence there")
            fields = (name.split("/") for name in names)
            spans = [(int(start), int(end), NAME_TYPES.index(kind)) for start, end, kind in fields]
            yield path.stem, int(number) - 1, Named(text, spans)


def from_public_sets(treebank: Treebank) -> Iterator[Named]:
    for source, lessons in (
        (TREEBANK, treebank.named_sentences()),
        (MICROBLOGS, treebank.named_posts()),
    ):
        for text, names in lessons:
            kinds = [
                (start, end, NAME_TYPES.index(kind))
                for start, end, kind in names
                if kind in NAME_TYPES
            ]
            yield Named(text, kinds, source)


def name_lessons(
    parts: Sequence[Part], paragraphs: Sequence[str], treebank: Treebank
) -> list[list[Named]]:
    """For each fold, and last for the text that no lexicon has seen."""
    cues, genres, lessons = read_cues(), from_genres(), []
    for k, part in enumerate(parts):
        tagged = (
            *part.news,
            *part.everyday,
            *part.hard,
            *(line for line in part.invented[::3] if len(line) > 3),
        )
        lessons.append([one for line in tagged for one in from_tags(line, cues)])
        lessons[-1] += 2 * genres[k :: len(parts)]
    lessons.append(list(from_public_sets(treebank)))
    ends = list(accumulate(len(part.news) for part in parts))
    placed = from_labels(partial(lines_of, paragraphs, treebank))
    for source, line, lesson in placed:
        lessons[bisect_right(ends, line) if source == NEWS else -1] += 2 * [lesson]
    return lessons
