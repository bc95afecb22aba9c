"""Find the strings that can be read in two ways, even where newspapers show only one.

A reading's expected count comes from a tag-bigram model of the corpus, with word frequencies that
take in the dictionary's wider range of text. A string ranks by its rarer reading.
"""

from __future__ import annotations

import argparse
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import Path

from analyzer._base.errors import AnalyzerError
from analyzer._train.build.sources import Sources
from analyzer._train.lattice_trainer import Paragraph

Words = tuple[str, ...]

FEWEST = 2  # occurrences, for a word to count as free
_NOT_FREE = {"nr", "j", "w", "nx", "Ng", "Vg", "Ag", "Tg", "Dg", "Bg", "Rg", "Mg"}


class Expectations:
    def __init__(self, corpus: Sequence[Paragraph], dictionary: Mapping[str, int]) -> None:
        tagged = Counter(token for line in corpus for token in line)
        tags = Counter(tag for line in corpus for _, tag in line)
        pairs = Counter((a[1], b[1]) for line in corpus for a, b in pairwise(line))
        self._size, listed = tags.total(), sum(dictionary.values())
        self._affinity = {(a, b): n * self._size / tags[a] / tags[b] for (a, b), n in pairs.items()}
        words = Counter(word for line in corpus for word, _ in line)
        self.shares: dict[str, dict[str, float]] = defaultdict(dict)
        for (word, tag), count in tagged.items():
            if tag not in _NOT_FREE and count >= FEWEST and all("一" <= c <= "鿿" for c in word):
                elsewhere = dictionary.get(word, 0) / listed * count / words[word]
                self.shares[word][tag] = (count / self._size + elsewhere) / 2
        self.shares = dict(self.shares)

    def count(self, *words: str) -> float:
        paths = self.shares.get(words[0], {})
        for word in words[1:]:
            paths = {
                tag: share * sum(p * self._affinity.get((t, tag), 0) for t, p in paths.items())
                for tag, share in self.shares.get(word, {}).items()
            }
        return self._size * sum(paths.values())


def combinations(model: Expectations) -> Iterator[tuple[float, Words, Words]]:
    """Gao's CAS: AB or A B."""
    for word in model.shares:
        for cut in range(1, len(word) if len(word) < 4 else 0):
            parts = word[:cut], word[cut:]
            yield min(model.count(word) / 100, model.count(*parts)), (word,), parts


def overlaps(model: Expectations) -> Iterator[tuple[float, Words, Words]]:
    """Gao's OAS: AB C or A BC."""
    by_first = defaultdict(list)
    for word in model.shares:
        if len(word) > 1 and word[1:] in model.shares:
            by_first[word[0]].append(word)
    for word in model.shares:
        if len(word) > 1 and word[:-1] in model.shares:
            for rival in by_first[word[-1]]:
                left, right = (word, rival[1:]), (word[:-1], rival)
                yield min(model.count(*left), model.count(*right)), left, right


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m analyzer.lexicon.ambiguous", description=__doc__
    )
    parser.add_argument("kind", choices=["combinations", "overlaps"])
    parser.add_argument("count", type=int)
    parser.add_argument("--sources", type=Path, default=Path("build/sources"))
    options = parser.parse_args()
    try:
        sources = Sources(options.sources)
        model = Expectations(sources.corpus(), {w: n for w, (n, _) in sources.jieba().items()})
    except AnalyzerError as error:
        sys.exit(f"error: {error}")
    found = combinations(model) if options.kind == "combinations" else overlaps(model)
    for _, one, other in sorted(found, reverse=True)[: options.count]:
        print(" ".join(one), " ".join(other), sep="\t")
