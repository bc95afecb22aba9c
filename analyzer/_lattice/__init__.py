"""Look up, weigh and tag the candidate words of a sentence."""
