"""The feature templates of the parser. leaves.py and scorer.py fill them in.

A template's number is hashed with its values, or XORed into a hash of one of them. A trained model
depends on these numbers: never change one, and put new evidence in a new table.

A word is here a word with its tag; a rare one is known by its last character. A marker is the
function word that shows a phrase's role, such as its preposition or classifier.
"""

# A token's part in a step. Each is a row, with a weight for each step.
HEAD_WORD = 1
HEAD_TAG = 2  # with its length
HEAD_CLASS = 3
DEPENDENT_WORD = 4
DEPENDENT_TAG = 5
DEPENDENT_CLASS = 6
CONTEXT_BEFORE = 7  # the word or tag just before the phrase
CONTEXT_AFTER = 8
HEAD_MARKER = 13
DEPENDENT_MARKER = 14

# A step's own shape. These rows have a cheaper hash, and so their own numbers.
PHRASE_LENGTH = 1
TAGS_AT_JOINT = 2  # on either side of where its children meet
DEPENDENT_MAKE_UP = 3  # the last binary step inside that child
HEAD_MAKE_UP = 4
AS_PIECE = 5  # a symbol that stands in a partial tree
ARC_LIKENESS = 6  # by relation: the distance, and whether word and class are the same

# A token by itself, to correct the lattice's weight. Its source is its corpus band, or its making.
SOURCE_LENGTH_TAG = 20
SOURCE_GAP = 21
LEXEME_ALONE = 22
USUAL_TAG_SOURCE = 36
ORIGIN_TAG = 37  # the rule that derived it, or how like a transliteration it is
BUILD_TAG = 38  # what it is made of
WORD_IN_USE = 42  # its rarity among the bigrams, with its source and length
TAG_IS_SPARE = 40  # with its source. This and the next are only for the final tree
TAG_OVERRULED = 41  # the tagger's choice, with the token's

# Two adjacent tokens.
SEAM_WORDS = 1
SEAM_WORD_TAG = 2
SEAM_TAG_WORD = 3
SEAM_CLASSES = 4
SEAM_WORD_CLASS = 5
SEAM_CLASS_WORD = 6
SEAM_TAGS = 26  # with their lengths
SEAM_COMPANY = 39  # how often the corpus has each, and both together
SEAM_USAGE = 43  # how well present-day usage links them, with their lengths

# A head and its dependent, by relation and direction. The head is named first.
ARC_WORDS = 7
ARC_WORD_TAG = 8
ARC_TAG_WORD = 9
ARC_CLASSES = 10
ARC_WORD_CLASS = 11
ARC_CLASS_WORD = 12
ARC_DISTANCE = 27  # the rest go with both tags
ARC_BETWEEN = 28  # the marks between them, and the words of either's tag
ARC_INNER_TAGS = 29  # the tags just inside the arc's ends
ARC_TAGS_BEFORE = 30  # the tags before each end
ARC_TAGS_AFTER = 31

# A head and its dependent's marker.
GOVERNOR_WORD = 14
GOVERNOR_CLASS = 15
GOVERNOR_TAG = 16
CLASSIFIER_FIT = 33  # how particular the classifier is, and whether it fits the noun
