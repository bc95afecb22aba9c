"""Further readings: the best complete parse for each other plausible segmentation."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from analyzer._engine import codes
from analyzer._engine.pipeline import Pipeline
from analyzer._results import Reading

PLAUSIBLE = 4.0  # nats by which a reading may trail the best
MOST_RIVALS = 40  # words tried in one sentence


def further_readings(
    pipeline: Pipeline, best: Reading, read: Callable[[], Reading], count: int
) -> list[Reading]:
    """`read` makes a reading of the pipeline's current parse, which at first is `best`."""
    lattice, parser = pipeline.lattice, pipeline.parser
    chosen = [lattice.token_edge[parser.word_token[i]] for i in range(parser.words)]
    pipeline.tagger.run(-codes.IMPOSSIBLE)
    forcer = _Forcer(pipeline)
    seen, found = {_cuts(best)}, list[tuple[Reading, int]]()
    lattice_cuts = {pipeline.lattice_cuts()}

    def attempt(*edges: int) -> None:
        offset = forcer.force(edges)
        if offset is None:
            return
        parser.parse()
        score = round((parser.score + offset) / codes.NAT, 2)
        if parser.is_complete() and score >= best.score - PLAUSIBLE:
            # Grouping the same words in another way is no new reading.
            reading, cuts = read(), pipeline.lattice_cuts()
            if _cuts(reading) not in seen and cuts not in lattice_cuts:
                seen.add(_cuts(reading))
                lattice_cuts.add(cuts)
                found.append((replace(reading, score=score), edges[0]))

    for edge in _rivals(pipeline, chosen):
        attempt(edge)
    found.sort(key=lambda pair: -pair[0].score)
    for (_, one), (_, other) in list(combinations(found[: count - 1], 2))[:MOST_RIVALS]:
        attempt(one, other)
    return sorted((reading for reading, _ in found), key=lambda r: -r.score)[: count - 1]


def _cuts(reading: Reading) -> tuple[int, ...]:
    return tuple(word.end for word in reading.words)


def _rivals(pipeline: Pipeline, chosen: list[int]) -> list[int]:
    lattice = pipeline.lattice
    rivals = [
        edge
        for edge in set(range(lattice.edges)) - set(chosen)
        if lattice.status[edge] != codes.DROPPED and lattice.form[edge] == codes.NONE
    ]
    return sorted(rivals, key=lambda edge: (lattice.gap[edge], edge))[:MOST_RIVALS]


class _Forcer:
    """Narrows the lattice to the paths through given words."""

    def __init__(self, pipeline: Pipeline) -> None:
        self._lattice = lattice = pipeline.lattice
        self._status = list(lattice.status[: lattice.edges])
        self._total = lattice.backward[0]

    def force(self, edges: Sequence[int]) -> int | None:
        """How far the best such path trails, which the parser's scores will leave out."""
        lattice = self._lattice
        for edge, status in enumerate(self._status):
            start, end = lattice.start[edge], lattice.end[edge]
            overlaps = any(
                edge != other and start < lattice.end[other] and lattice.start[other] < end
                for other in edges
            )
            lattice.status[edge] = codes.DROPPED if overlaps else status
        lattice.link_best_paths()
        if lattice.backward[0] == codes.IMPOSSIBLE:
            return None
        for edge in self._best_path():
            lattice.status[edge] = codes.KEPT
        return lattice.backward[0] - self._total

    def _best_path(self) -> Iterator[int]:
        edge = self._lattice.best_after[0]
        while edge != codes.NONE:
            yield edge
            edge = self._lattice.best_after[self._lattice.end[edge]]
