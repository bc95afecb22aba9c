"""The corpus as people would type it: without pauses, in fragments, and a word at a time.

Like the clauses of renaming.py, these train weights and stay out of the lexicon.
"""

from __future__ import annotations

import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from analyzer._base.files import HOME
from analyzer._base.records import read_records
from analyzer._train.build.libime import LanguageModel
from analyzer._train.lattice_trainer import Paragraph

RUN_ON = 0.06  # of the pairs of short clauses
RUN_ON_IN_SHORT_LINE = 0.5
FRAGMENTS = 0.1  # of the clauses
PHRASES = 2  # for each time that a labelled sentence splits the string
MOST_PHRASES = 24
NUMBER_CLAUSES = 5000
LETTERED_COPIES = 3
ALONE = 0.5  # times that a word stands alone, for each square root of its count


def clauses_of(paragraph: Paragraph) -> list[Paragraph]:
    runs = groupby(paragraph, key=lambda token: token[0] in ",。;:!?")
    return [list(run) for is_pause, run in runs if not is_pause]


def as_typed(corpus: Sequence[Paragraph], seed: int) -> Iterator[Paragraph]:
    generator = random.Random(seed)
    for clauses in map(clauses_of, corpus):
        share = RUN_ON if len(clauses) > 3 else RUN_ON_IN_SHORT_LINE
        for first, second in pairwise(clauses):
            if len(first) + len(second) < 16 and generator.random() < share:
                yield [*first, *second]
        for clause in clauses:
            if len(clause) > 2 and generator.random() < FRAGMENTS:
                start = generator.randrange(len(clause) - 1)
                yield clause[start : start + generator.randint(2, 4)]
    tokens = [token for line in corpus for token in line]
    latin = [token for token in tokens if token[1] == "nx" and token[0].isascii()]
    mixed = [t for t in tokens if re.search("[A-Za-z]", t[0]) and not t[0].isascii()]
    for token in mixed * LETTERED_COPIES if latin else ():
        other = generator.choice(generator.choice((latin, mixed)))
        yield generator.choice(([token, other], [other, token]))
    # A given name without its surname is nothing that one would look up.
    words = Counter(t for line in corpus for t in line if len(t[0]) > 1 and t[1] not in ("nr", "w"))
    for token, times in words.items():
        yield from [[token]] * int(ALONE * times**0.5 + generator.random() * (times > 1))


def usual_phrases(
    model: LanguageModel, news: Sequence[Paragraph], contrived: Sequence[Paragraph]
) -> list[Paragraph]:
    """Phrases such as 我 马上 到, drawn from the bigrams, to outweigh the contrived 马 上.

    Their words are those that the news seldom writes otherwise, so that the grain is ours.
    """
    whole = Counter(word for line in news for word, _ in line)
    apart = Counter(a[0] + b[0] for line in news for a, b in pairwise(line))
    plain = {word for word, times in whole.items() if times > 4 * apart[word] + 1}
    split = Counter(a[0] + b[0] for line in contrived for a, b in pairwise(line))
    before: dict[str, dict[str, float]] = defaultdict(dict)
    after: dict[str, dict[str, float]] = defaultdict(dict)
    for left, right, logarithm in model.bigrams:
        if left in plain and right in plain and left + right not in whole:
            # Flattened, or nearly every neighbour would be 的.
            after[left][right] = before[right][left] = 4 ** (logarithm + model.unigrams[left])

    generator = random.Random(0)

    def neighbours(odds: dict[str, float], count: int) -> list[str]:
        return generator.choices([*odds], [*odds.values()], k=count)

    phrases: list[Paragraph] = []
    for word in sorted(split.keys() & before.keys() & after.keys()):
        count = min(PHRASES * split[word], MOST_PHRASES)
        pairs = zip(neighbours(before[word], count), neighbours(after[word], count), strict=True)
        for left, right in pairs:
            words = generator.choice(([left, word, right], [left, word, right], [word, right]))
            phrases.append([(own, "") for own in words])
    return phrases


def spoken_numbers() -> list[Paragraph]:
    """Clauses drawn from the frames in lexicon/labelled/numbers.txt."""
    records = read_records(HOME / "lexicon" / "labelled" / "numbers.txt")
    choices = {name: " ".join(fields).split(" | ") for _, (name, _, *fields) in records}
    generator = random.Random(0)

    def draw(name: str) -> str:
        return re.sub(r"<(\w+)>", lambda slot: draw(slot[1]), generator.choice(choices[name]))

    clauses = (draw("clause").split() for _ in range(NUMBER_CLAUSES))
    return [[field.rpartition("/")[::2] for field in clause] for clause in clauses]


def run_together(corpus: Sequence[Paragraph], seed: int) -> Iterator[Paragraph]:
    """Two short clauses of everyday speech with nothing between them, as in chat."""
    generator = random.Random(seed)
    clauses = [clause for line in corpus for clause in clauses_of(line)]
    replies = [clause for clause in clauses if len(clause) < 3]
    for clause in clauses:
        if 1 < len(clause) < 6 and generator.random() < RUN_ON_IN_SHORT_LINE:
            yield [*generator.choice(replies), *clause]
