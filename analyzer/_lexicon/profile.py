"""A profile is what lookup and the models know of an entry, packed in one number.

Each kind of evidence that the string is a word is a band, from 0 for none.
"""

MAX_TAGS = 48

# Fields, by their lowest bit.
TAG_MASK = 63  # the commonest tag
CORPUS_SHIFT = 6  # how often the corpus has the word
SPLIT_SHIFT = 9  # how often it writes the string as several words
DICTIONARY_SHIFT = 12  # its frequency in jieba's dictionary
CEDICT_SHIFT = 15  # what CC-CEDICT calls it: a noun, a name or a verb
TOP_BAND = 7
CEDICT_NAME = 2

IS_ATOMIC = 1 << 17
IS_CURATED = 1 << 18  # it has the listed tags and no others
IS_REMOVED = 1 << 19
HAS_NEW_TAG = 1 << 20  # one that the model never saw it with
IS_FORCED = 1 << 21  # by the user
ALL_FLAGS = 2 * IS_FORCED - IS_ATOMIC

WEB_SHIFT = 22  # how often JioNLP's web text has it
LISTS_SHIFT = 25  # a bit for each of these:
AMONG_TERMS = 1  # THUOCL's terms, or the names of towns
AMONG_TITLES = 2  # of Wikipedia
AMONG_CURRENT = 4  # our own list of current words


def commonest_tag(profile: int) -> int:
    return profile & TAG_MASK


def corpus_band(profile: int) -> int:
    return profile >> CORPUS_SHIFT & TOP_BAND


def split_band(profile: int) -> int:
    return profile >> SPLIT_SHIFT & TOP_BAND


def dictionary_band(profile: int) -> int:
    return profile >> DICTIONARY_SHIFT & TOP_BAND


def cedict_class(profile: int) -> int:
    return profile >> CEDICT_SHIFT & 3


def web_band(profile: int) -> int:
    return profile >> WEB_SHIFT & TOP_BAND


def lists_of(profile: int) -> int:
    return profile >> LISTS_SHIFT & 7


def is_attested(profile: int) -> bool:
    """Whether the corpus or CC-CEDICT has the word. jieba's dictionary holds phrases too."""
    return corpus_band(profile) > 0 or cedict_class(profile) > 0
