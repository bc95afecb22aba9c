"""How likely the writer meant a rival's words, rather than the chosen ones.

One small network judges that, from the parse, the words' statistics and what changes. It learned
to say a half where both readings are real, and next to nothing for a mere difference of grain.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from math import exp, log
from operator import mul
from typing import NamedTuple
from zlib import crc32

from analyzer._base.hashing import mix
from analyzer._base.matrices import sum_rows
from analyzer._base.numbers import NAT, NONE
from analyzer._base.tables import Tables
from analyzer._lattice.bigrams import EIGHTHS, cost_of, link_code, link_score, rarity_of
from analyzer._lattice.lattice import Lattice
from analyzer._lattice.usage import UNKNOWN_COST
from analyzer._lexicon.profile import IS_ATOMIC, cedict_class, corpus_band, split_band
from analyzer._lexicon.tags import tag_set
from analyzer._parser.dependencies import leaf_arcs
from analyzer._parser.grammar.compiled import Grammar, Step
from analyzer._parser.rivals import Verdict
from analyzer._pipeline import Pipeline
from analyzer._results.rival_search import Rival

JUDGING_UNITS = 48
INPUT_SCALE, OUTPUT_SCALE = 128, 1024  # whole numbers to a weight of one
LONG_WORD_GAP = 4 * NAT
_GAPS = [round(NAT * gap) for gap in (-6, -3, -1, 0, 1, 2, 3, 4.5, 6, 8, 10, 12.5, 15, 18, 22)]
_ODDS = [NAT * odds for odds in range(-7, 4)]
_SIZES = (8, 12, 16, 22, 30, 45)


def _plain(tags: Iterable[int]) -> list[int]:
    """A name nearby counts as any noun: it would only show that the lesson came from the news."""
    return list(map(_as_plain().__getitem__, tags))


@cache
def _as_plain() -> list[int]:
    tags = tag_set()
    return [0 if name in tags.proper else number for number, name in enumerate(tags.names)]


class _Side:
    """One reading's words in the stretch where the two differ."""

    def __init__(self, verdict: Verdict, rival: Rival, pipeline: Pipeline) -> None:
        lattice, leaves = pipeline.lattice, pipeline.parser.leaves
        ends = [lattice.end[edge] for edge in verdict.edges]
        first, last = bisect_right(ends, rival.start), bisect_right(ends, rival.end)
        edges, self.tags = verdict.edges[first:last], verdict.tags[first:last]
        self.around = _plain(verdict.tags[first - 1 : first]), _plain(verdict.tags[last : last + 1])
        self.lengths = [min(b - a, 4) for a, b in pairwise([rival.start, *ends[first:last]])]
        self.keys = [lattice.key[edge] for edge in edges]
        self.profiles = [lattice.profile[edge] for edge in edges]
        self.doubts = [
            min(-lattice.token_weight[t] // NAT, 5) for t in self._tokens(edges, lattice)
        ]
        self.head = verdict.phrases.get((rival.start, rival.end), NONE)
        self.is_name = any(rival.start <= cut <= rival.end for cut in verdict.named)

        keys = [lattice.key[edge] for edge in verdict.edges[max(0, first - 1) : last + 1]]
        entries, pairs = list(map(leaves.bigrams.entry, keys)), list(map(mix, keys, keys[1:]))
        levels = list(map(leaves.bigrams.level, pairs))
        self.links = list(map(link_code, entries, entries[1:], levels))
        self.company = list(map(leaves.company_of, pairs))
        self.inner = slice(first > 0, (first > 0) + len(edges) - 1)  # of the links
        self.rarities = list(map(rarity_of, entries[first > 0 :][: len(edges)]))
        self.usage = sum(map(link_score, entries, levels))
        self.usage -= sum(cost_of(entry) or UNKNOWN_COST for entry in entries)

    def _tokens(self, edges: Sequence[int], lattice: Lattice) -> Iterator[int]:
        for edge, tag in zip(edges, self.tags, strict=True):
            tokens = range(lattice.first_token[edge], lattice.end_spare[edge])
            yield next((t for t in tokens if lattice.token_tag[t] == tag), tokens.start)

    def clues(self, side: str) -> Iterator[str]:
        yield f"{side}{self.lengths}"
        yield f"{side}t{self.tags}"
        yield f"{side}h{self.head}{len(self.tags) > 1}"
        yield f"{side}l{min(self.links, default=NONE)}"
        yield f"{side}L{max(self.links, default=NONE)}"
        yield f"{side}i{min(self.links[self.inner], default=NONE)}"
        yield f"{side}c{min(self.company[self.inner], default=NONE)}"
        yield f"{side}C{min(self.company, default=NONE)}{max(self.company, default=NONE)}"
        yield f"{side}d{max(self.doubts)}"
        yield f"{side}n{self.is_name}"
        yield f"{side}<{self.around[0]}{self.tags[0]}"
        yield f"{side}>{self.around[1]}{self.tags[-1]}"
        for key, length, tag, profile, rarity in zip(
            self.keys, self.lengths, self.tags, self.profiles, self.rarities, strict=True
        ):
            yield f"{side}w{key if length == 1 else 0}{tag}"
            yield f"{side}g{length}{tag}"
            yield f"{side}r{length}{rarity}"
            yield f"{side}b{length}{corpus_band(profile)}{cedict_class(profile) > 0}"
            if length > 1:
                yield f"{side}s{length}{split_band(profile)}{bool(profile & IS_ATOMIC)}"


def clues_of(rival: Rival, pipeline: Pipeline) -> list[int]:
    """Hashes of what the network looks at. The pipeline is the one that found the rival."""
    own, chosen = _Side(rival.own, rival, pipeline), _Side(rival.chosen, rival, pipeline)
    lattice_gap = rival.chosen.lattice - rival.own.lattice
    grammar_gap, usage_gap = rival.gap - lattice_gap, (chosen.usage - own.usage) * NAT // EIGHTHS
    is_long = len(own.lengths) == 2 * len(chosen.lengths) == 2 and chosen.lengths[0] > 2
    if is_long:  # a long word is usual however freely it parts, so its statistics prove little
        lattice_gap, usage_gap = min(lattice_gap, LONG_WORD_GAP), min(usage_gap, LONG_WORD_GAP)
    gaps = lattice_gap + grammar_gap, lattice_gap, 2 * grammar_gap, usage_gap
    clues = [
        *(clue for k, gap in enumerate(gaps) for clue in _steps(f"gap{k}", gap, _GAPS)),
        f"size{bisect_right(_SIZES, pipeline.text.size)}",
        f"parse{rival.chosen.is_complete}{rival.own.is_complete}{rival.barred[0] == NONE}",
        f"shape{sorted([own.lengths, chosen.lengths])}",
        *_steps(f"long{is_long}{own.head == NONE}", lattice_gap, _GAPS),
        *_steps(f"fits{is_long}{own.head == NONE}", gaps[2], _GAPS),
        f"apart{is_long}{own.head == NONE}{own.tags}{chosen.tags}",
        f"heads{sorted([own.head, chosen.head])}",
        f"alike{own.head == chosen.head}{NONE in (own.head, chosen.head)}"
        f"{own.around == chosen.around}",
        f"tags{sorted([own.tags, chosen.tags])}",
        f"words{sorted([own.keys, chosen.keys])}",
        *own.clues("A"),
        *chosen.clues("B"),
    ]
    return _keys(clues)


class FinalTree(NamedTuple):
    """What the final parser made of a reading, by its maximal words."""

    score: int
    is_complete: bool
    ends: list[int]
    tags: list[int]
    oddness: list[int]  # the network's log odds that no sentence would have the word there
    derivation: list[int]
    steps: Sequence[Step]


def final_tree(pipeline: Pipeline, grammar: Grammar) -> FinalTree:
    """Of the pipeline's last run."""
    parser, lattice, guide = (
        pipeline.tree_parser,
        pipeline.lattice,
        pipeline.tree_parser.scorer.guide,
    )
    tokens = parser.word_token[: parser.words]
    edges = [lattice.token_edge[token] for token in tokens]
    return FinalTree(
        parser.score,
        parser.is_complete(),
        [lattice.end[edge] for edge in edges],
        _plain(lattice.token_tag[token] for token in tokens),
        list(guide.network.broken[: len(edges)]) if guide else [0] * len(edges),
        parser.derivation(),
        grammar.steps,
    )


def tree_clues(rival: Rival, own: FinalTree, chosen: FinalTree) -> list[int]:
    """Further clues, which cost a final tree and so are only for a rival that stands a chance."""
    clues, oddness = ["trees"], []
    for side, tree in zip("AB", (own, chosen), strict=True):
        first, last = bisect_right(tree.ends, rival.start), bisect_left(tree.ends, rival.end) + 1
        near = max(tree.oddness[first : last + 2])
        oddness.append((near, round(NAT * log(sum(exp(odd / NAT) for odd in tree.oddness)))))
        clues += _steps(f"{side}near", near, _ODDS) + _steps(f"{side}odd", oddness[-1][1], _ODDS)
        clues.append(f"{side}whole{tree.is_complete}")
        for word, (head, relation) in enumerate(leaf_arcs(tree.derivation, tree.steps)):
            if first <= word < last or first <= head < last:
                tags = tree.tags[word], NONE if head == NONE else tree.tags[head]
                clues.append(
                    f"{side}arc{relation}{tags}{first <= word < last}{first <= head < last}"
                )
            if first <= word < last:
                clues.append(f"{side}role{relation}{tree.tags[word]}")
    for k in range(2):
        clues += _steps(f"odder{k}", 2 * (oddness[0][k] - oddness[1][k]), _GAPS)
    return _keys(clues + _steps("tree", chosen.score - own.score, _GAPS))


def _steps(name: str, value: int, limits: Sequence[int]) -> list[str]:
    """Its band, and every other one below it, so that neighbours share what they learn."""
    return _bands_up_to(name, bisect_right(limits, value))


@cache
def _bands_up_to(name: str, band: int) -> list[str]:
    return [f"{name}={band}", *(f"{name}>{step}" for step in range(0, band, 2))]


def _keys(clues: Iterable[str]) -> list[int]:
    return [crc32(clue.encode()) >> 1 for clue in clues]


class ReadingModel:
    def __init__(self, tables: Tables) -> None:
        self._starts = {key: JUDGING_UNITS * row for row, key in enumerate(tables["judge_clues"])}
        self._input, (*self._output, self._bias) = tables["judge_input"], tables["judge_output"]

    def odds(self, clues: Iterable[int]) -> float:
        """With or without the clues from the final trees."""
        starts = [self._starts[clue] for clue in clues if clue in self._starts]
        units = (max(0, value) for value in sum_rows(self._input, starts, JUDGING_UNITS))
        return exp((sum(map(mul, units, self._output)) / INPUT_SCALE + self._bias) / OUTPUT_SCALE)
