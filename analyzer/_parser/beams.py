"""How far a phrase or a tree may trail the best one (see docs/architecture.md)."""

from __future__ import annotations

from typing import NamedTuple

from analyzer._base.numbers import NAT


class ChartBeams(NamedTuple):
    phrase: int = 8 * NAT  # a phrase that trails the best in its cell by more is dropped
    step_margin: int = 2 * NAT  # a step is scored only if it would matter with this much more
    partial_margin: int = 6 * NAT  # a complete parse may trail a partial one by this much
    seam_penalty: int = 2 * NAT  # what a partial tree pays for each piece after the first
    cohesion: int = 0  # with a guide: a further penalty, once a partial tree has been chosen
    first_try: int = 4  # eighths of the beams, for a chart that may be filled again
    keeps_forest: bool = False  # for the next best trees


class TreeBeams(NamedTuple):
    """For the chart over the settled words."""

    chart: ChartBeams = ChartBeams(
        phrase=9 * NAT, step_margin=4 * NAT, partial_margin=10 * NAT, cohesion=8 * NAT
    )
    span: int = 3 * NAT  # no phrase is built over words that the network groups worse than this
    guide_weight: int = 7  # in sixteenths
    break_odds: int = -NAT  # beyond these log odds of a break, joining two words has a cost


# For the next best trees.
WIDE_TREES = TreeBeams(
    ChartBeams(
        phrase=24 * NAT,
        step_margin=16 * NAT,
        partial_margin=10 * NAT,
        cohesion=8 * NAT,
        first_try=8,
        keeps_forest=True,
    ),
    span=14 * NAT,
)
