"""What the models look at, for training and analysis alike.

A feature is a hash; masked, it is the start of a row in a table of weights.
templates.py names them.
"""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence

from analyzer._base.arrays import ints
from analyzer._base.characters import DIGIT, JOINER, LETTER, NUMERAL
from analyzer._base.hashing import mix
from analyzer._base.numbers import NONE
from analyzer._lattice.bigrams import LINK_CODES, Bigrams, cluster_of, rarity_of, tag_code_of
from analyzer._lattice.lattice import Lattice
from analyzer._lattice.templates import (
    AFTER_SURNAME,
    AROUND,
    AS_FOREIGN,
    AS_SURNAME,
    CHARACTER_AFTER,
    CHARACTER_BEFORE,
    CHARACTER_FEATURES,
    CHARACTER_LENGTHS,
    CHARACTER_TAG_AFTER,
    CHARACTER_TAG_BEFORE,
    CHARACTER_USAGE,
    ENDING_CORPUS,
    ENDING_DICTIONARY,
    ENDING_NAME,
    FIRST_ROLE,
    FOREIGN_ROLE,
    KINDS,
    LAST_CHARACTER,
    LAST_ROLE,
    LEFT_CLUSTER,
    LEFT_WORD,
    LEFT_WORD_AND_EARLIER_TAG,
    LISTED_CORPUS,
    LISTED_DICTIONARY,
    LISTED_ENDING,
    LISTED_TAG,
    LISTED_WORD,
    OLD_CHARACTER_FEATURES,
    OLD_SPAN_FEATURES,
    OLD_TAG_FEATURES,
    OWN_CLUSTER,
    OWN_ENDING,
    OWN_LISTS,
    OWN_SHAPE,
    OWN_TAG,
    OWN_USAGE,
    OWN_WORD,
    PASSING_CORPUS,
    PASSING_DICTIONARY_TAG,
    REPEAT_PATTERN,
    RIGHT_CLUSTER,
    RIGHT_WORD,
    RIGHT_WORD_AND_LATER_TAG,
    SOLE_ROLE,
    SPAN_FEATURES,
    STARTING_CORPUS,
    STARTING_DICTIONARY,
    STARTING_ENDING_TAGS,
    SURNAME_ROLE,
    TAG_AND_LEFT_WORD,
    TAG_AND_RIGHT_WORD,
    TAG_FEATURES,
    TAGS_AFTER,
    TAGS_AROUND,
    TAGS_BEFORE,
    UNIGRAM,
    UNLISTED_FIRST,
    UNLISTED_LAST,
    UNLISTED_PARTS,
    UNLISTED_SHAPE,
    UNLISTED_SUFFIX,
    USAGE_AFTER,
    USAGE_AROUND,
    USAGE_BEFORE,
    USAGE_CLUSTER,
    USAGE_DOUBT,
    USAGE_ENDS,
    USAGE_INSIDE,
    USAGE_RARITY,
    USAGE_WORD,
    WORD_AND_LEFT_TAG,
    WORD_AND_RIGHT_TAG,
    WORD_AND_RIGHT_WORD,
    WORD_LISTS,
)
from analyzer._lattice.usage import FIRST_CUT, VERDICTS, Usage
from analyzer._lexicon.profile import (
    cedict_class,
    commonest_tag,
    corpus_band,
    dictionary_band,
    lists_of,
    split_band,
    web_band,
)
from analyzer._text.text import MAX_UNITS, Text
from analyzer._text.units import LETTERS, URL

MAX_PROPOSAL = 12  # units in an unlisted word


class Features:
    def __init__(self, text: Text, lattice: Lattice, tables: Mapping[str, Sequence[int]]) -> None:
        bigrams = Bigrams(tables)
        self.text, self.lattice = text, lattice
        self.usage, self.has_usage = Usage(text, bigrams), bigrams.are_known
        self.per_character = CHARACTER_FEATURES if self.has_usage else OLD_CHARACTER_FEATURES
        self.per_span = SPAN_FEATURES if self.has_usage else OLD_SPAN_FEATURES
        self.per_tag = TAG_FEATURES if self.has_usage else OLD_TAG_FEATURES
        self.rows = ints(max(CHARACTER_FEATURES, SPAN_FEATURES, TAG_FEATURES))

        # Indexed by position + 2, so that a window may hang over either end of the sentence.
        self.symbol = ints(MAX_UNITS + 5)
        self.kind = ints(MAX_UNITS + 5)
        self.unigram = ints(MAX_UNITS + 5)
        self.bigram = ints(MAX_UNITS + 5)
        self.roles = ints(MAX_UNITS + 5)
        self.name_roles = tables.get("name_roles") or array("H", [0])

        # The longest listed word of several units that starts at, ends at or passes each unit.
        self.starting = ints(MAX_UNITS)
        self.ending = ints(MAX_UNITS)
        self.passing = ints(MAX_UNITS)

        self.longest_proposal = ints(MAX_UNITS + 1)  # from each unit
        self.short_edges = ints(MAX_UNITS * MAX_PROPOSAL)

    def prepare(self) -> None:
        size = self.text.size
        for i in range(size + 5):
            inside = 2 <= i < size + 2
            self.symbol[i] = self.text.symbol[i - 2] if inside else 0
            self.kind[i] = min(self.text.kind[i - 2], JOINER + 1) if inside else JOINER + 2
            self.unigram[i] = mix(UNIGRAM, self.symbol[i])
            self.roles[i] = self.name_roles[min(self.symbol[i], len(self.name_roles) - 1)]
        for i in range(size + 4):
            self.bigram[i] = mix(self.unigram[i], self.symbol[i + 1])

        self.longest_proposal[size] = 0
        for unit in range(size - 1, -1, -1):
            self.starting[unit] = self.ending[unit] = self.passing[unit] = NONE
            self.longest_proposal[unit] = 1
            joins = unit + 1 < size and not self.text.spaced[unit + 1]
            joins = (
                joins and not self.kind[unit + 2] == self.kind[unit + 3] == LETTER
            )  # two scripts
            if joins and self.may_join(unit) and self.may_join(unit + 1):
                self.longest_proposal[unit] = min(self.longest_proposal[unit + 1] + 1, MAX_PROPOSAL)
        for i in range(size * MAX_PROPOSAL):
            self.short_edges[i] = NONE
        for edge in range(self.lattice.edges):
            self.index_edge(edge)
        if self.has_usage:
            self.usage.run()

    def may_join(self, unit: int) -> bool:
        """Whether it may be in an unlisted word: no address, no 5kg, no dot outside a number."""
        if self.text.symbol[unit] == ord("."):
            before, after = self.kind[unit + 1], self.kind[unit + 3]
            return NUMERAL <= before <= DIGIT and NUMERAL <= after <= DIGIT
        if self.text.shape[unit] == LETTERS:
            return not ord("0") <= self.text.chars[self.text.first_char[unit]] <= ord("9")
        return self.text.kind[unit] <= JOINER and self.text.shape[unit] < URL

    def index_edge(self, edge: int) -> None:
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        length = end - start
        self.lattice.key[edge] = self.text.word_key(start, end)
        if length <= MAX_PROPOSAL:
            self.short_edges[start * MAX_PROPOSAL + length - 1] = edge
        if length == 1 or not self.lattice.tags[edge]:
            return
        if length > self.length(self.starting[start]):
            self.starting[start] = edge
        if length > self.length(self.ending[end - 1]):
            self.ending[end - 1] = edge
        for unit in range(start + 1, end - 1):
            if length > self.length(self.passing[unit]):
                self.passing[unit] = edge

    def edge_at(self, start: int, length: int) -> int:
        """The edge that lookup made for a span of up to MAX_PROPOSAL units, or NONE."""
        return self.short_edges[start * MAX_PROPOSAL + length - 1]

    def may_propose(self, start: int, end: int) -> bool:
        """Only digits and letters take a sign before them or a mark such as % after them."""
        if self.edge_at(start, end - start) != NONE:
            return False
        is_signed = self.kind[start + 3] == DIGIT and self.symbol[start + 2] != ord("/")
        if self.kind[start + 2] == JOINER and not is_signed:
            return False
        if self.kind[end + 1] == JOINER and not NUMERAL <= self.kind[end] <= LETTER:
            return False
        # A chain such as 2001-12-09 is one word or falls apart altogether.
        if self.is_link(start + 2) or self.is_link(end + 1):
            return False
        if self.is_link(start + 1) and self.is_link(start + 3):
            return False
        return not (self.is_link(end) and self.is_link(end + 2))

    def is_link(self, i: int) -> bool:
        return self.kind[i] == JOINER and self.kind[i - 1] == DIGIT and self.kind[i + 1] == DIGIT

    def length(self, edge: int) -> int:
        return 0 if edge == NONE else self.lattice.end[edge] - self.lattice.start[edge]

    def profile(self, edge: int) -> int:
        return 0 if edge == NONE else self.lattice.profile[edge]

    def is_seen(self, edge: int) -> int:
        return min(corpus_band(self.profile(edge)), 1)

    def in_dictionaries(self, edge: int) -> int:
        return cedict_class(self.profile(edge)) * 8 + dictionary_band(self.profile(edge))

    def corpus_view(self, edge: int) -> int:
        """A word's length, how often the corpus cuts it up, and how often it has it."""
        profile = self.profile(edge)
        return (min(self.length(edge), 5) * 8 + split_band(profile)) * 8 + corpus_band(profile)

    def dictionary_view(self, edge: int) -> int:
        length = min(self.length(edge), 5)
        evidence = self.in_dictionaries(edge) * 2 + self.is_seen(edge)
        return length * 64 + (evidence or 512 * lists_of(self.profile(edge)))

    def tag_view(self, edge: int) -> int:
        if edge == NONE or not self.lattice.tags[edge]:
            return 0
        tag = commonest_tag(self.lattice.profile[edge])
        return (min(self.length(edge), 5) * 64 + tag) * 2 + self.is_seen(edge)

    def of_character(self, unit: int) -> None:
        """Fill `rows` with rows of four weights: to begin, continue, end or be a word."""
        i = unit + 2
        for k in range(5):  # an n-gram's rows for all offsets share a cache line
            self.rows[k] = (self.unigram[unit + k] >> 1) + 4 * k
        for k in range(4):
            self.rows[5 + k] = (self.bigram[unit + k] >> 1) + 4 * k
        self.rows[9] = mix(self.bigram[i - 1], self.symbol[i + 1])
        self.rows[10] = mix(self.unigram[i - 1] ^ AROUND, self.symbol[i + 1])
        kinds = (self.kind[i - 1] * 8 + self.kind[i]) * 8 + self.kind[i + 1]
        self.rows[11] = mix(KINDS, (self.kind[i - 2] * 512 + kinds) * 8 + self.kind[i + 2])
        self.rows[12] = mix(REPEAT_PATTERN, self.repeats(i) * 8 + self.kind[i])

        starting, ending, passing = self.starting[unit], self.ending[unit], self.passing[unit]
        self.rows[13] = mix(STARTING_CORPUS, self.corpus_view(starting))
        self.rows[14] = mix(ENDING_CORPUS, self.corpus_view(ending))
        self.rows[15] = mix(PASSING_CORPUS, self.corpus_view(passing))
        self.rows[16] = mix(STARTING_DICTIONARY, self.dictionary_view(starting))
        self.rows[17] = mix(ENDING_DICTIONARY, self.dictionary_view(ending))
        self.rows[18] = mix(
            PASSING_DICTIONARY_TAG, self.dictionary_view(passing) * 1024 + self.tag_view(passing)
        )
        before = self.ending[unit - 1] if unit > 0 else NONE
        after = self.starting[unit + 1] if unit + 1 < self.text.size else NONE
        self.rows[19] = mix(self.unigram[i] ^ CHARACTER_TAG_BEFORE, self.tag_view(before))
        self.rows[20] = mix(self.unigram[i] ^ CHARACTER_TAG_AFTER, self.tag_view(after))
        self.rows[21] = mix(
            STARTING_ENDING_TAGS, self.tag_view(starting) * 1024 + self.tag_view(ending)
        )
        lengths = min(self.length(starting), 3) * 4 + min(self.length(ending), 3)
        self.rows[22] = mix(
            self.unigram[i] ^ CHARACTER_LENGTHS, lengths * 2 + (1 if passing != NONE else 0)
        )
        if self.has_usage:
            self.of_character_in_use(unit)
            self.of_character_in_name(unit + 2)

    def of_character_in_use(self, unit: int) -> None:
        before, after = self.usage.verdict[unit], self.usage.verdict[unit + 1]
        left, right = self.usage.link[unit], self.usage.link[unit + 1]
        place, entry = self.usage.place[unit], self.usage.covering[unit]
        holds = (2 + left // 6 if before >= FIRST_CUT else before >> 2) * 8
        holds += 2 + right // 6 if after >= FIRST_CUT else after >> 2
        self.rows[23] = mix(USAGE_AROUND, before * VERDICTS + after)
        self.rows[24] = mix(USAGE_BEFORE, (before * LINK_CODES + left) * 2 + (place & 1))
        self.rows[25] = mix(USAGE_AFTER, (after * LINK_CODES + right) * 2 + (place >> 1 & 1))
        self.rows[26] = mix(USAGE_WORD, (place * 8 + rarity_of(entry)) * 64 + tag_code_of(entry))
        self.rows[27] = mix(USAGE_CLUSTER, cluster_of(entry) * 32 + place)
        self.rows[28] = mix(self.unigram[unit + 2] ^ CHARACTER_USAGE, holds)

    def of_character_in_name(self, i: int) -> None:
        """李四在 is not a name because 在 seldom ends one, and because it leads on to 家."""
        surname, onward = self.role(i, SURNAME_ROLE), self.usage.link[i - 1] // 3
        given = self.role(i + 1, FIRST_ROLE) + self.role(i + 2, LAST_ROLE)
        fit = (surname * 16 + given) * 8 + self.role(i + 1, SOLE_ROLE)
        self.rows[29] = mix(AS_SURNAME, fit if surname else 0)
        surname = self.role(i - 1, SURNAME_ROLE)
        fit = (self.role(i, SOLE_ROLE) >> 1) * 4 + (self.role(i, FIRST_ROLE) >> 1)
        fit = (fit * 8 + self.role(i + 1, LAST_ROLE)) * 4 + (surname >> 1)
        self.rows[30] = mix(AFTER_SURNAME, 1 + fit if surname else 0)
        surname = self.role(i - 2, SURNAME_ROLE)
        fit = (self.role(i - 1, FIRST_ROLE) >> 1) * 8 + self.role(i, LAST_ROLE)
        fit = (fit * 8 + onward) * 2 + (surname > 3)
        self.rows[31] = mix(ENDING_NAME, 1 + fit if surname else 0)
        fit = self.role(i - 1, FOREIGN_ROLE) * 8 + self.role(i + 1, FOREIGN_ROLE)
        self.rows[32] = mix(AS_FOREIGN, fit * 8 + self.role(i, FOREIGN_ROLE))

    def may_be_name(self, start: int, end: int) -> bool:
        """Two characters after a surname, or with one second, as in 小王."""
        surname = max(self.role(start + 1, SURNAME_ROLE), self.role(start + 3, SURNAME_ROLE))
        return end - start == 2 and surname > 2

    def role(self, i: int, shift: int) -> int:
        return self.roles[i] >> shift & 7

    def repeats(self, i: int) -> int:
        pattern = 0
        for k in range(i - 2, i + 2):
            pattern = pattern * 2 + (1 if self.symbol[k] == self.symbol[k + 1] else 0)
        for k in range(i - 2, i + 1):
            pattern = pattern * 2 + (1 if self.symbol[k] == self.symbol[k + 2] else 0)
        return pattern

    def of_span(self, start: int, end: int, edge: int) -> None:
        """Fill `rows` with single weights for a word; `edge` is NONE if lookup did not find it."""
        length = min(end - start, MAX_PROPOSAL)
        if self.has_usage:
            self.of_span_in_use(start, end, edge)
        if edge != NONE and self.lattice.tags[edge]:
            profile = self.lattice.profile[edge]
            # A rare word's own weight would only learn its few occurrences by heart.
            word = self.lattice.key[edge] if corpus_band(profile) > 2 else 0
            ending = self.unigram[end + 1] ^ LISTED_ENDING
            self.rows[0] = mix(LISTED_CORPUS, self.corpus_view(edge))
            self.rows[1] = mix(
                LISTED_DICTIONARY, self.dictionary_view(edge) * 8 + split_band(profile)
            )
            self.rows[2] = mix(LISTED_TAG, self.tag_view(edge) * 4 + cedict_class(profile))
            self.rows[3] = mix(LISTED_WORD, word)
            self.rows[4] = mix(ending, length * 2 + self.is_seen(edge))
            return
        first, last = self.unigram[start + 2], self.unigram[end + 1]
        stem = tail = 0
        if 1 < length < 6:
            stem = self.tag_view(self.edge_at(start, length - 1))
            tail = self.tag_view(self.edge_at(start + 1, length - 1))
        self.rows[0] = mix(
            UNLISTED_SHAPE, (length * 8 + self.kind[start + 2]) * 8 + self.kind[end + 1]
        )
        self.rows[1] = (first >> 1) + UNLISTED_FIRST + min(length, 5)
        self.rows[2] = (last >> 1) + UNLISTED_LAST + min(length, 5)
        self.rows[3] = mix(last ^ UNLISTED_SUFFIX, 1 if stem else 0)
        self.rows[4] = mix(UNLISTED_PARTS, stem * 1024 + tail)

    def of_span_in_use(self, start: int, end: int, edge: int) -> None:
        word, profile, length = self.usage.find(start, end), self.profile(edge), min(end - start, 5)
        entry = 0 if word == NONE else self.usage.entry[word]
        surest = loosest = rarest = 0
        for position in range(start + 1, end):
            surest = max(surest, self.usage.verdict[position])
            if self.usage.verdict[position] >= FIRST_CUT:
                loosest = max(loosest, self.usage.link[position])
                rarest = max(rarest, rarity_of(self.usage.covering[position]))
        standing = self.is_seen(edge) * 2 + (1 if edge != NONE and self.lattice.tags[edge] else 0)
        size = min(length, 4) * 4 + standing
        corpus = (split_band(profile) * 4 + (corpus_band(profile) + 2) // 3) * 32 + size
        ends = (self.usage.verdict[start] >> 1) * 16 + (self.usage.verdict[end] >> 1)
        lists = (lists_of(profile) * 8 + web_band(profile)) * 2 + (1 if entry else 0)
        self.rows[5] = mix(USAGE_DOUBT, corpus * 16 + self.usage.doubt(word))
        self.rows[6] = mix(USAGE_RARITY, (size * 8 + rarity_of(entry)) * 64 + tag_code_of(entry))
        self.rows[7] = mix(USAGE_ENDS, (ends * 8 + (surest >> 2)) * 2 + (1 if standing else 0))
        self.rows[8] = mix(USAGE_INSIDE, (size * LINK_CODES + loosest) * 8 + rarest)
        self.rows[9] = mix(WORD_LISTS, lists * 32 + size)

    def of_tag(self, edge: int) -> None:
        """Fill `rows` with rows of one weight per tag. The neighbours are the likeliest ones."""
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        before, after = self.lattice.best_before[start], self.lattice.best_after[end]
        earlier = NONE if before == NONE else self.lattice.best_before[self.lattice.start[before]]
        later = NONE if after == NONE else self.lattice.best_after[self.lattice.end[after]]
        word, length = self.lattice.key[edge], min(end - start, 5)
        own, left, right = self.tag_view(edge), self.tag_view(before), self.tag_view(after)
        left_word = 0 if before == NONE else self.lattice.key[before]
        right_word = 0 if after == NONE else self.lattice.key[after]
        tags = mix(self.lattice.tags[edge] >> 24, self.lattice.tags[edge] & 0xFFFFFF)
        band = corpus_band(self.profile(edge))

        self.rows[0] = mix(OWN_WORD, word if band else 0)
        self.rows[1] = mix(OWN_TAG, own * 8 + band)
        self.rows[2] = mix(tags, own)
        self.rows[3] = mix(self.unigram[start + 2], length)
        self.rows[4] = mix(self.unigram[end + 1] ^ LAST_CHARACTER, length)
        self.rows[5] = mix(LEFT_WORD, left_word)
        self.rows[6] = mix(RIGHT_WORD, right_word)
        self.rows[7] = mix(word, left_word)
        self.rows[8] = mix(word ^ WORD_AND_RIGHT_WORD, right_word)
        self.rows[9] = mix(word ^ WORD_AND_LEFT_TAG, left)
        self.rows[10] = mix(word ^ WORD_AND_RIGHT_TAG, right)
        self.rows[11] = mix(left_word ^ TAG_AND_LEFT_WORD, own)
        self.rows[12] = mix(right_word ^ TAG_AND_RIGHT_WORD, own)
        self.rows[13] = mix(TAGS_AROUND, (left * 1024 + right) * 1024 + own)
        self.rows[14] = mix(TAGS_BEFORE, (self.tag_view(earlier) * 1024 + left) * 1024 + own)
        self.rows[15] = mix(TAGS_AFTER, (self.tag_view(later) * 1024 + right) * 1024 + own)
        self.rows[16] = mix(left_word ^ LEFT_WORD_AND_EARLIER_TAG, self.tag_view(earlier))
        self.rows[17] = mix(right_word ^ RIGHT_WORD_AND_LATER_TAG, self.tag_view(later))
        self.rows[18] = mix(self.unigram[start + 1] ^ CHARACTER_BEFORE, length)
        self.rows[19] = mix(self.unigram[end + 2] ^ CHARACTER_AFTER, length)
        shape = (self.kind[start + 2] * 8 + self.kind[end + 1]) * 8 + length
        self.rows[20] = mix(OWN_SHAPE, shape * 32 + self.in_dictionaries(edge))
        self.rows[21] = mix(OWN_ENDING, self.bigram[end] if length > 2 else self.repeats(start + 2))
        if self.has_usage:
            entry, lists = self.usage.entry_at(start, end), lists_of(self.profile(edge))
            previous = self.usage.covering[start - 1] if start else 0
            following = self.usage.covering[end] if end < self.text.size else 0
            self.rows[22] = mix(OWN_USAGE, own * 64 + tag_code_of(entry))
            self.rows[23] = mix(OWN_CLUSTER, cluster_of(entry) * 2 + self.is_seen(edge))
            self.rows[24] = mix(LEFT_CLUSTER, cluster_of(previous))
            self.rows[25] = mix(RIGHT_CLUSTER, cluster_of(following))
            self.rows[26] = mix(OWN_LISTS, own * 8 + lists)
