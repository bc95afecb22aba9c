"""Words that the caller has settled, to take the place of the lattice's choices."""

from __future__ import annotations

from array import array
from collections.abc import Collection, Sequence


class GivenWords:
    def __init__(
        self,
        ends: Sequence[int],
        derive: bool = False,
        firm: Collection[int] = (),
        parted: Collection[int] = (),
        heads: Sequence[int] = (),
        have_rivals: bool = False,
    ) -> None:
        """Each word is known by the unit at which it ends.

        With `derive`, word formation may join them, but never across an end that is `firm`.
        The two words at an end that is `parted` are not to be read as one compound noun.
        `heads` are for the oracle, as `Guide.favour` takes them.
        If they `have_rivals`, they only join the lattice, and its other words stay.
        """
        self.count, self.derive, self.have_rivals = len(ends), derive, have_rivals
        self.heads, self.has_heads = array("i", heads), len(heads) > 0
        self.end = array("i", ends)
        self.is_firm = array("i", [end in firm for end in ends])
        self.is_parted = array("i", [end in parted for end in ends])
