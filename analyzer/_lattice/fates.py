"""What became of a candidate word, and why."""

# Its status. Those up to POSTPONED reach the parser.
KEPT = 0
POSTPONED = 1
DROPPED = 2

# Its reason. Numbers 6 to 9 are the four Cond lists of _lexicon/trie.py.
LISTED = 0
UNKNOWN = 1
PROPOSED = 2
OVERLAP = 3
ONLY_PATH = 4
ATOMIC = 5
BEST_PATH = 10
UNLIKELY = 11
GIVEN = 12
DERIVED = 13
SUPERSEDED = 14
STRANDED = 15
USER = 16
USER_NEEDS = 17
USER_DECLINED = 18
KEPT_APART = 19
REMOVED = 20
