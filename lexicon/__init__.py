"""Builds the lexicon and the weights from their sources: `python -m analyzer.lexicon`."""
