"""The pre-grammar as text, the trees of words, and the standards that cut them."""
