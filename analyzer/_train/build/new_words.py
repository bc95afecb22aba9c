"""Select current words, terms and names from lists that are mostly phrases and rarities."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping

from analyzer._base.characters import normalise
from analyzer._base.files import HOME
from analyzer._base.records import read_records
from analyzer._base.tables import Tables
from analyzer._train.build.sources import Sources, Treebank
from analyzer._train.build.tag_guesser import guess_tags
from analyzer._train.build.vocabulary import NewWords

CURRENT_WORDS = HOME / "lexicon" / "labelled" / "words"
LONGEST_NEW_WORD = 7
FEWEST_DOCUMENTS = 3  # that hold a term, unless another list has it too
FEWEST_FOR_PLACE = 60
FEWEST_NAMESAKES = 3  # titles that share a part of a foreign name
_HAN = re.compile("[\u3400-\u9fff]+")


def current_words(pattern: str = "*") -> dict[str, str]:
    paths = sorted(CURRENT_WORDS.glob(f"{pattern}.txt"))
    return {w: tag for path in paths for _, (tag, _, *words) in read_records(path) for w in words}


def foreign_names(titles: Iterable[str]) -> Counter[str]:
    """The parts of such titles as 乔治·纽伯里."""
    dotted = (title.partition("_")[0] for title in titles if "·" in title)
    return Counter(part for title in dotted for part in title.split("·") if _HAN.fullmatch(part))


def select_words(
    sources: Sources, treebank: Treebank, listed: Mapping[str, str], characters: Tables
) -> NewWords:
    """`listed` has the older sources' words, with a tag for those that CC-CEDICT attests."""
    cues = {
        w: tag for _, (tag, _, *own) in read_records(HOME / "lexicon" / "lists.txt") for w in own
    }
    web, towns = sources.web_counts(), sources.towns()
    written = treebank.lines("wikipedia-titles.txt")
    titles = {title.partition("_")[0] for title in written}
    terms = {
        fields[0]: (int(fields[1] or 0), cues[fields[2]])
        for fields in (line.split("\t") for line in treebank.lines("thuocl.tsv") if line)
    }
    current = {normalise(word, characters): tag for word, tag in current_words().items()}

    found = dict.fromkeys(web.keys() & titles, "")
    for term, (documents, tag) in terms.items():
        enough = FEWEST_FOR_PLACE if tag == "ns" else FEWEST_DOCUMENTS
        if documents >= enough or term in web or (documents and term in titles):
            found[term] = tag
    found |= {town: "ns" for town in towns if town in web or town[-1] not in cues}
    names = {name for name, n in foreign_names(written).items() if n >= FEWEST_NAMESAKES}
    found |= dict.fromkeys(names, "nr")

    def is_phrase(word: str) -> bool:
        halves = ((word[:cut], word[cut:]) for cut in range(2, len(word) - 1))
        if any(a in listed and (b in listed or b in found) for a, b in halves):
            return True
        pairs = (word[i : i + 2] for i in range(len(word) - 1))
        is_long = len(word) > 3 and word not in web and word not in towns
        return is_long and any(listed.get(pair) not in (None, "", "nr") for pair in pairs)

    tags = {
        word: tag
        for word, tag in sorted(found.items())
        if 1 < len(word) <= LONGEST_NEW_WORD and _HAN.fullmatch(word)
        if word == normalise(word, characters) and word not in listed
        if word in names or not is_phrase(word)
    }
    known = {word: tag for word, tag in listed.items() if tag}
    guesses = guess_tags([*known, *tags], known)
    tags = {word: tag or guesses[word] for word, tag in tags.items()}
    return NewWords(tags | current, web, terms.keys() | towns, titles, current)
