"""Integer constants of the engine. setup.py turns them into C constants."""

NONE = -1
NAT = 32  # score units per nat
IMPOSSIBLE = -500_000_000  # far below any score, yet two of them add up within 32 bits

MAX_UNITS = 512  # per sentence
MAX_WORD = 32  # characters in a listed word
MAX_PROPOSAL = 12  # units in an unlisted word
MAX_EDGES = 16_384  # MAX_UNITS * MAX_WORD
MAX_TAGS = 48
MAX_EDGE_TAGS = 4
MAX_TOKENS = 65_536  # MAX_EDGES * MAX_EDGE_TAGS
MAX_NODES = 56  # word boundaries in one chart

# Kinds of character. An unlisted word may hold those up to JOINER.
HAN = 0
NUMERAL = 1
DIGIT = 2
LETTER = 3
JOINER = 4
SYMBOL = 5
OPENER = 6
CLOSER = 7
QUOTE = 8  # opens or closes by turns
PAUSE = 9
STOP = 10
SPACE = 11
COMBINING = 12

# What became of a candidate word. Those up to POSTPONED reach the parser.
KEPT = 0
POSTPONED = 1
DROPPED = 2

# Why.
LISTED = 0
UNKNOWN = 1
PROPOSED = 2
OVERLAP = 3
ONLY_PATH = 4
ATOMIC = 5
LEFT_COND1 = 6
RIGHT_COND1 = 7
LEFT_COND2 = 8
RIGHT_COND2 = 9
BEST_PATH = 10
UNLIKELY = 11
GIVEN = 12
DERIVED = 13
SUPERSEDED = 14
STRANDED = 15

# An entry's profile: its commonest tag, the evidence that it is a word, and flags.
TAG_MASK = 63
EVIDENCE_SHIFT = 6
EVIDENCE_MASK = 2047
IS_ATOMIC = 131_072
IS_CURATED = 262_144  # it has the listed tags and no others
IS_REMOVED = 524_288
HAS_NEW_TAG = 1_048_576  # one that the model never saw it with

# Fields of the evidence, three bits each; the top two bits are for CC-CEDICT.
BAND_MASK = 7
SPLIT_SHIFT = 3
DICTIONARY_SHIFT = 6
CEDICT_SHIFT = 9
WELL_ATTESTED = 5  # the corpus band from which a word's tags are taken to be complete

# A character's position in its word.
BEGIN = 0
MIDDLE = 1
END = 2
SINGLE = 3

CHARACTER_FEATURES = 23
SPAN_FEATURES = 5
TAG_FEATURES = 22
ROW_PADDING = 64  # rows start anywhere in a hashed table and may run past its end by this much

# Chart items that no grammar step built, and the symbol of what the fallback assembles.
LEAF = -1
JOIN = -2
PARTIAL = 0

# Categories of the pre-grammar that need no list. From DIGITS on, they are shapes of a unit.
WORD = 0
COMMON = 1  # a word that the corpus or CC-CEDICT has
CHAR = 2
DIGITS = 3
DECIMAL = 4  # 3.14 or 1,000
CLOCK = 5  # 12:30
RATIO = 6  # 3:1
LETTERS = 7
URL = 8
EMAIL = 9

MAX_PARTS = 5  # in a word-formation rule
MAX_FORMS = 32_768  # matches of such rules in a sentence

# The fields of a term of such a rule.
CATEGORY = 0
MIN_LENGTH = 1
MAX_LENGTH = 2
REPEATS = 3  # the pattern, such as AABB, as a number
SAME_AS = 4
UNLESS = 5
MODEL = 6
TERM_SIZE = 7

# The pieces of a check. Lower numbers stand for single characters of the word.
WHOLE_REFERENCE = 99
PART_REFERENCE = 100  # plus the part's index
LAST_REFERENCE = 200  # likewise, for its last character

# Class models and their special elements. Any other element is a character or a word's hash.
ORGANISATION = 0  # the one model over words
PREFIX = 1
SUFFIX = 2
EDGE_OF_NAME = 0
NO_CONTEXT = 1
UNSEEN = 2
NAME_CLASS = 3  # plus a tag
