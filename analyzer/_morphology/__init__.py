"""Word formation, the trees of words, and the standards that cut them."""
