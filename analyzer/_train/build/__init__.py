"""Build the lexicon and the weights from their sources."""
