"""Scores are whole numbers, so that compiled and uncompiled runs agree exactly."""

NONE = -1  # in place of an index
NAT = 32  # score units in a nat
IMPOSSIBLE = -500_000_000  # far below any score, yet two of them add up within 32 bits
