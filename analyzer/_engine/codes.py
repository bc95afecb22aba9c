"""The engine's constants and its hash function. setup.py inlines them in the compiled code."""

NONE = -1
NAT = 32  # score units per nat
IMPOSSIBLE = -500_000_000  # far below any score, yet two of them add up within 32 bits
HOPELESS = -512  # the characters' score below which no unlisted word is tried

MAX_UNITS = 512  # per sentence
MAX_WORD = 32  # characters in a listed word
MAX_PROPOSAL = 12  # units in an unlisted word
MAX_USER_WORD = 128
MAX_MATCHES = 4096  # of the user's words in a sentence
SHORT_ASIDE = 24  # characters in a title or quoted phrase whose stops end no sentence
MAX_EDGES = 20_480  # MAX_UNITS * MAX_WORD + MAX_MATCHES
MAX_TAGS = 48
MAX_EDGE_TAGS = 4
MAX_TOKENS = 81_920  # MAX_EDGES * MAX_EDGE_TAGS
SHORT_SENTENCE = 12  # units; it gets wider beams,
LONG_SENTENCE = 30  # which narrow until this length
MAX_SHARED = 4  # phrases, up to the subject, that a clause may share with the next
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
COMBINING = 12  # belongs to the character before it
INVISIBLE = 13  # the same, and the lexicon does not see it
GLUE = 14  # the same, and it joins two symbols into one emoji
FLAG = 15  # half of one
HIRAGANA = 16  # a run of one of these scripts is a word
KATAKANA = 17
HANGUL = 18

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
USER = 16
USER_NEEDS = 17
USER_DECLINED = 18
KEPT_APART = 19

# What a user's entry asks for.
PREFERRED = 0
OFFERED = 1
FORCED = 2
APART = 3

# An entry's profile: its commonest tag, the evidence that it is a word, and flags.
TAG_MASK = 63
EVIDENCE_SHIFT = 6
EVIDENCE_MASK = 2047
IS_ATOMIC = 131_072
IS_CURATED = 262_144  # it has the listed tags and no others
IS_REMOVED = 524_288
HAS_NEW_TAG = 1_048_576  # one that the model never saw it with
IS_FORCED = 2_097_152  # by the user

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
SEED = -3
SEVERAL = -2
PARTIAL = 0

# The fields of a token for the parser. From AS_HEAD on, they are rows of weights.
LEXEME = 0  # a hash of the word and its tag; for a rare word, of its last character
TAG = 1
KIND = 2  # a hash of its lexical class and its tag
SPELLING = 3
CLASS_SET = 4
IS_CLASSIFIER = 5
STARTS_AT = 6
ENDS_AT = 7
BAND = 8  # how often the corpus has it
AS_HEAD = 9
AS_DEPENDENT = 12
AS_FIRST = 15
AS_LAST = 16
AS_MARKER = 17
LEAF_SIZE = 19

SLOTS = 2048  # steps and symbols that can have learned weights
MAX_RELATIONS = 63
GOVERNMENT = 128  # added to a relation's column
SEAM = 256  # the column of two adjacent words
CACHED_PAIRS = 4096
MAX_RECORD = 256  # weights read for one item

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
FOREIGN = 5
EDGE_OF_NAME = 0
NO_CONTEXT = 1
UNSEEN = 2
NAME_CLASS = 3  # plus a tag


def mix(a: int, b: int) -> int:
    """Hash two 31-bit numbers to one, without ever overflowing 63 bits."""
    product = (a + 0x3C6EF372) * 0x2545F491 + b * 0x61C88647
    product = ((product ^ (product >> 29)) & 0x7FFFFFFF) * 0x6A09E667
    return (product >> 24) & 0x7FFFFFFF


def await_turn() -> None:
    """Spin for some microseconds while another pipeline has the interpreter lock.

    A thread that found the lock taken would sleep, and waking costs as much as a sentence.
    pipeline.pxd has the C form of this and of `end_turn`.
    """


def end_turn() -> None:
    """Tell `await_turn` that the lock has been released."""


def prefetch(address: object) -> None:
    """Ask memory for a cache line. Only compiled code calls this; setup.py has its C form."""
