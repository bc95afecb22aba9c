"""How far a candidate word or tag may trail the best one (see docs/architecture.md)."""

from __future__ import annotations

from typing import NamedTuple

from analyzer._base.numbers import NAT

SHORT_SENTENCE = 12  # units. Up to this length a sentence gets the whole of the short margins,
LONG_SENTENCE = 30  # and from this length on, none of them


class LatticeBeams(NamedTuple):
    """A word's gap is how far the best path through it trails the best path of all."""

    keep: int = NAT  # a word with a larger gap is postponed
    parse: int = 5 * NAT // 4  # with a larger one, only a further reading may use it
    drop: int = 12 * NAT  # with a larger one, it leaves the lattice
    short_margin: int = 8 * NAT  # added to `keep` and `parse` in a short sentence
    overlap_margin: int = 2 * NAT  # the least that is added to them where words cross
    tag: int = 3 * NAT  # a tag that trails the word's best tag by more is dropped
    short_tag_margin: int = 2 * NAT  # added to `tag` in a short sentence, or for given words
    proposal: int = 12 * NAT  # `drop` for an unlisted word, unless it may be part of a name
    prunes_parts: bool = True  # of atomic words, and of derived ones


def margin_for(size: int, short_margin: int) -> int:
    """A short sentence costs little to parse, so it can afford wider beams."""
    shortness = max(0, LONG_SENTENCE - max(size, SHORT_SENTENCE))
    return short_margin * shortness // (LONG_SENTENCE - SHORT_SENTENCE)
