"""The model-labelled trees of sentences from the sources, which are stored without their text.

A file is named for its source. A record has the sentence's line from 1, its offset in that line and
a checksum, and then `length/tag/head/relation` for each word.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from zlib import crc32

from analyzer._base.errors import AnalyzerError
from analyzer._base.files import HOME
from analyzer._base.records import read_records
from analyzer._train.build.sources import Treebank
from analyzer._train.tree_lessons import Row

FOLDER = HOME / "lexicon" / "labelled" / "trees"
NEWS = "news"  # the corpus, a paragraph a line and without spaces


def checksum(sentence: str) -> str:
    return f"{crc32(sentence.encode()) & 0xFFFF:04x}"


def lines_of(paragraphs: Sequence[str], treebank: Treebank, source: str) -> Sequence[str]:
    return paragraphs if source == NEWS else treebank.lines(f"{source}.txt")


def long_trees(read: Callable[[str], Sequence[str]]) -> Iterator[tuple[str, int, list[Row]]]:
    """Each with its source and its line's index. Lines past a source's end are left out."""
    for path in sorted(FOLDER.glob("*.txt")):
        lines = read(path.stem)
        for place, (number, offset, check, *words) in read_records(path):
            if int(number) > len(lines):
                continue
            text, start, rows = lines[int(number) - 1], int(offset), []
            for length, tag, head, relation in (word.split("/") for word in words):
                rows.append(
                    Row(text[start : start + int(length)], "", tag, int(head) - 1, relation)
                )
                start += int(length)
            if checksum(text[int(offset) : start]) != check:
                raise AnalyzerError(f"{place}: {path.stem} has another sentence there")
            yield path.stem, int(number) - 1, rows
