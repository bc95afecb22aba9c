"""How far a phrase or a tree may trail the best one (see docs/architecture.md)."""

from __future__ import annotations

from typing import NamedTuple

from analyzer._base.numbers import NAT


class ChartBeams(NamedTuple):
    phrase: int = 8 * NAT  # a phrase that trails the best in its cell by more is dropped
    step_margin: int = 2 * NAT  # a step is scored only if it would matter with this much more
    partial_margin: int = 6 * NAT  # a complete parse may trail a partial one by this much
    seam_penalty: int = 2 * NAT  # what a partial tree pays for each piece after the first
