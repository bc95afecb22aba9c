"""Normalise: from a line to sentences of units, with their offsets."""
