"""Other segmentations that a lattice offers, for further readings."""

from __future__ import annotations

from collections.abc import Iterator

from analyzer._lattice.fates import DROPPED
from analyzer._lattice.lattice import Lattice

Cuts = frozenset[int]  # the units at which words end


def rivals(lattice: Lattice, chosen: Cuts) -> Iterator[Cuts]:
    """The chosen words, with the best path through each other word spliced in."""
    live = [edge for edge in range(lattice.edges) if lattice.status[edge] != DROPPED]
    for edge in sorted(live, key=lattice.gap.__getitem__):
        start, end = lattice.start[edge], lattice.end[edge]
        path = {start, end}
        while start and start not in chosen:
            path.add(start := lattice.start[lattice.best_before[start]])
        while end not in chosen:
            path.add(end := lattice.end[lattice.best_after[end]])
        cuts = frozenset({cut for cut in chosen if not start < cut < end} | path - {0})
        if cuts != chosen:
            yield cuts


def halves(chosen: Cuts, cuts: Cuts) -> Iterator[tuple[int, int]]:
    """The middle and the end of each chosen word that is just cut in two."""
    ends = [0, *sorted(cuts)]
    for start, middle, end in zip(ends, ends[1:], ends[2:], strict=False):
        if [cut for cut in range(start, end + 1) if cut in chosen or not cut] == [start, end]:
            yield middle, end
