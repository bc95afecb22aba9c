"""The feature templates of the lattice's models. features.py fills them in.

A template's number is hashed with its values, or XORed into a hash of one of them. A trained model
depends on these numbers: never change one. Those that speak of usage (see usage.py) or of roles
come last, and a model without bigrams has only the OLD ones before them.

"Corpus", "dictionary" and "tag" are views of a listed word: its length with that kind of evidence.
"""

# For a character: a row of four weights, to begin, continue, end or be a word.
CHARACTER_FEATURES = 33
OLD_CHARACTER_FEATURES = 23
UNIGRAM = 1  # each of the five characters around it; bigrams and the trigram build on this hash
AROUND = 1  # the characters before and after it
KINDS = 2  # the kinds of the five characters
REPEAT_PATTERN = 3  # which of them repeat, with its kind
STARTING_CORPUS = 4  # the longest listed word that starts here,
ENDING_CORPUS = 5  # ends here,
PASSING_CORPUS = 6  # or passes here
STARTING_DICTIONARY = 7
ENDING_DICTIONARY = 8
PASSING_DICTIONARY_TAG = 9
STARTING_ENDING_TAGS = 10
CHARACTER_TAG_BEFORE = 2  # the character, with the listed word that ends just before it
CHARACTER_TAG_AFTER = 3  # or starts just after it
CHARACTER_LENGTHS = 4  # or with the lengths of the words that start, end and pass here
USAGE_AROUND = 30  # the verdicts on either side of it
USAGE_BEFORE = 31  # the verdict and the link before it, and whether usage's word ends here
USAGE_AFTER = 32
USAGE_WORD = 33  # its place in usage's word, and that word's rarity and tag
USAGE_CLUSTER = 34  # or its cluster
CHARACTER_USAGE = 7  # the character, with its place and how its neighbours hold to it
AS_SURNAME = 45  # how its own and its neighbours' roles in names would fit, were it a surname,
AFTER_SURNAME = 46  # the character after one,
ENDING_NAME = 47  # or the second after one
AS_FOREIGN = 48  # how usual it and its neighbours are in foreign names

# For a candidate word: single weights.
SPAN_FEATURES = 10
OLD_SPAN_FEATURES = 5
LISTED_CORPUS = 11
LISTED_DICTIONARY = 12  # with how often the corpus splits the string
LISTED_TAG = 13  # with its class in CC-CEDICT
LISTED_WORD = 14  # the word itself, if it is common
LISTED_ENDING = 5  # its last character and length
UNLISTED_SHAPE = 15  # its length, and the kinds of its first and last characters
UNLISTED_FIRST = 20  # where its length stands in its first character's row,
UNLISTED_LAST = 26  # and in its last character's
UNLISTED_SUFFIX = 6  # its last character, and whether a listed word comes before that
UNLISTED_PARTS = 16  # the listed words left by taking off its last or first character
USAGE_DOUBT = 35  # usage's doubt about it, with how the corpus treats it
USAGE_RARITY = 36  # its rarity there, and its tag
USAGE_ENDS = 37  # the verdicts on its ends, and the surest cut inside it
USAGE_INSIDE = 38  # how well the words inside it go together, and the rarest of them
WORD_LISTS = 39  # which of the newer lists have it

# For a word's tag: a row with a weight for each tag. Neighbours are those on the best path.
TAG_FEATURES = 27
OLD_TAG_FEATURES = 22
OWN_WORD = 21  # if the corpus has it
OWN_TAG = 22  # with its frequency
LEFT_WORD = 23
RIGHT_WORD = 24
WORD_AND_RIGHT_WORD = 1  # with the left word, the hash needs no number
WORD_AND_LEFT_TAG = 2
WORD_AND_RIGHT_TAG = 3
TAG_AND_LEFT_WORD = 4
TAG_AND_RIGHT_WORD = 5
TAGS_AROUND = 25  # its own and both neighbours'
TAGS_BEFORE = 26  # its own and the two before
TAGS_AFTER = 27
LEFT_WORD_AND_EARLIER_TAG = 6
RIGHT_WORD_AND_LATER_TAG = 7
LAST_CHARACTER = 1  # with its length; the first character needs no number
CHARACTER_BEFORE = 2
CHARACTER_AFTER = 3
OWN_SHAPE = 28  # the kinds of its ends, its length and its dictionary evidence
OWN_ENDING = 29  # a long word's last two characters, or a short one's repeats
OWN_USAGE = 40  # the tag that its contexts suggest, with its listed one
OWN_CLUSTER = 41
LEFT_CLUSTER = 42
RIGHT_CLUSTER = 43
OWN_LISTS = 44  # which of the newer lists have it, with its tag

# A character's roles in names, by their lowest bit. Each is a band of how typical it is there.
SURNAME_ROLE = 0
SOLE_ROLE = 3  # as a whole given name
FIRST_ROLE = 6  # of the two in a given name
LAST_ROLE = 9
FOREIGN_ROLE = 12
