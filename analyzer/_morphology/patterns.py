"""The compiled pre-grammar: categories, and rules as terms and checks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

# Categories that need no list. The shapes of a unit, in _text/units.py, follow them.
WORD = 0
COMMON = 1  # a word that the corpus or CC-CEDICT has

MAX_PARTS = 5  # in a rule

# The fields of a term of a rule.
CATEGORY = 0
MIN_LENGTH = 1
MAX_LENGTH = 2
REPEATS = 3  # the pattern, such as AABB, as a number
SAME_AS = 4
UNLESS = 5
MODEL = 6
TERM_SIZE = 7

# The pieces of a check. Lower numbers stand for single characters of the word.
NEXT_REFERENCE = 98  # the likeliest word after it
WHOLE_REFERENCE = 99
PART_REFERENCE = 100  # plus the part's index
LAST_REFERENCE = 200  # likewise, for its last character


class Patterns:
    def __init__(self, tables: Mapping[str, Sequence[int]]) -> None:
        self.category_tags = tables["category_tags"]  # any word with one of these belongs
        self.categories = len(self.category_tags)
        self.first_of_tag = tables["first_of_tag"]  # the same, by tag
        self.of_tag = tables["of_tag"]
        self.opened_tags = tables["opened_tags"][0]  # rules see the characters inside such words

        # The categories that name a word, each with the tags that it must have (0 for any).
        self.members = tables["members"]  # a hash table
        self.first_membership = tables["first_membership"]
        self.membership = tables["membership"]
        self.membership_tags = tables["membership_tags"]

        # Steps are sorted by their first part's category. A rule's terms are its parts, then
        # its result.
        self.first_rule = tables["first_rule"]
        self.first_term = tables["first_term"]
        self.second = tables["second"]  # the category of the second part, or NONE
        self.terms = tables["terms"]
        self.term_tags = tables["term_tags"]
        self.weight = tables["weight"]
        self.tag = tables["tag"]  # NONE if the result is no word by itself
        self.head = tables["head"]
        self.name_key = tables["name_key"]
        self.inner = tables["inner"]  # applies only inside a word of the lattice

        self.is_unbroken = tables["is_unbroken"]  # in a sentence too, but it joins no words
        self.name_type = tables["name_type"]  # the number of PER, LOC or ORG, or 0
        self.is_proposal = tables["is_proposal"]  # the name model may undo it
        self.is_learned = tables["is_learned"]  # only the name model applies it
        # For each type of name, the learned rule for the whole and that for a step toward it.
        self.learned = tables["learned"]

        # A check spells a string from pieces and looks it up in a category.
        self.first_check = tables["first_check"]
        self.check_category = tables["check_category"]
        self.check_negated = tables["check_negated"]
        self.first_piece = tables["first_piece"]
        self.pieces = tables["pieces"]
