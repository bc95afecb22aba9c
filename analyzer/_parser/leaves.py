"""What the parser knows of each token, worked out once for all the phrases that hold it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import cython

from analyzer._base.arrays import ints
from analyzer._base.characters import JOINER
from analyzer._base.hashing import SLOTS, hash_table, mix, probe, value_of
from analyzer._base.hints import prefetch
from analyzer._base.numbers import NAT, NONE
from analyzer._lattice.bigrams import Bigrams, link_code
from analyzer._lattice.fates import KEPT
from analyzer._lattice.lattice import MAX_TOKENS, Lattice
from analyzer._lexicon.profile import MAX_TAGS, TOP_BAND, corpus_band
from analyzer._lexicon.trie import MAX_WORD
from analyzer._morphology.class_models import FOREIGN, ClassModels
from analyzer._parser.steps import Steps
from analyzer._parser.templates import (
    CONTEXT_AFTER,
    CONTEXT_BEFORE,
    DEPENDENT_CLASS,
    DEPENDENT_MARKER,
    DEPENDENT_TAG,
    DEPENDENT_WORD,
    HEAD_CLASS,
    HEAD_MARKER,
    HEAD_TAG,
    HEAD_WORD,
)
from analyzer._text.text import MAX_UNITS, Text

# The fields of a token.
LEXEME = 0  # a hash of the word and its tag; for a rare word, of its last character
TAG = 1
LEXICAL_CLASS = 2  # hashed with its tag
SPELLING = 3
TERMINALS = 4  # the number of its set of the grammar's word classes
IS_CLASSIFIER = 5
STARTS_AT = 6
ENDS_AT = 7
CORPUS_BAND = 8
WORD_NUMBER = 9  # with a guide
USAGE_ENTRY = 10  # among the bigrams
# The rest are rows of weights. As a head or a dependent it has three: by word, tag and class.
AS_HEAD = 11
AS_DEPENDENT = 14
AS_FIRST = 17
AS_LAST = 18
AS_HEAD_MARKER = 19
AS_DEPENDENT_MARKER = 20
LEAF_SIZE = 21

# In the table of facts, a word's key is hashed with a tag for its valency, or with one of these.
CLASSIFIER_RANGE = MAX_TAGS  # 1 to 3: how many nouns this classifier counts
IS_COUNTED = MAX_TAGS + 1  # 1 to 3: how well this noun's classifiers are known

# In place of a neighbour's tag.
EDGE_OF_SENTENCE = MAX_TAGS
UNTAGGED = MAX_TAGS + 1


class Leaves:
    def __init__(
        self, text: Text, lattice: Lattice, steps: Steps, syntax: Mapping[str, Sequence[int]]
    ) -> None:
        self.text, self.lattice, self.steps = text, lattice, steps
        self.facts = syntax["facts"]  # a hash table: valency, and which classifiers fit
        self.pairs = syntax["pairs"]
        self.pairs_mask = len(self.pairs) - 1
        self.models, self.bigrams = ClassModels(syntax), Bigrams(syntax)
        self.alike = syntax.get("alike") or hash_table({})  # for a word, one of its likely class
        self.mask = len(syntax["syntax"]) - SLOTS - 1
        self.fields = ints(MAX_TOKENS * LEAF_SIZE)
        self.described = ints(MAX_TOKENS)

        # The likeliest neighbours of each position.
        self.tag_before = ints(MAX_UNITS + 1)
        self.tag_after = ints(MAX_UNITS + 1)
        self.context_before = ints(MAX_UNITS + 1)
        self.context_after = ints(MAX_UNITS + 1)
        self.next_word = ints(MAX_UNITS + 1)

    def begin(self) -> None:
        for token in range(self.lattice.tokens):
            self.described[token] = False
        for position in range(self.lattice.size + 1):
            before, after = self.lattice.best_before[position], self.lattice.best_after[position]
            self.tag_before[position] = self.likeliest_tag(before)
            self.tag_after[position] = self.likeliest_tag(after)
            self.context_before[position] = self.context(before, self.tag_before[position])
            self.context_after[position] = self.context(after, self.tag_after[position])
            self.next_word[position] = position + 1 if after == NONE else self.lattice.end[after]

    def context(self, edge: int, tag: int) -> int:
        """The word itself if it is among the commonest, or else its tag."""
        if tag < MAX_TAGS and corpus_band(self.lattice.profile[edge]) == TOP_BAND:
            return self.lattice.key[edge]
        return tag

    def likeliest_tag(self, edge: int) -> int:
        if edge == NONE:
            return EDGE_OF_SENTENCE
        if self.lattice.status[edge] != KEPT or not self.lattice.end_token[edge]:
            return UNTAGGED
        return self.lattice.best_tag(edge)

    def anticipate(self, token: int) -> None:
        """Ask memory for what `describe` will look up."""
        key = self.lattice.head_key[self.lattice.token_edge[token]]
        word, mask = mix(key, self.lattice.token_tag[token]), len(self.facts) - 2
        prefetch(cython.address(self.steps.named_words[word & len(self.steps.named_words) - 2]))
        prefetch(cython.address(self.facts[word & mask]))
        prefetch(cython.address(self.facts[mix(key, CLASSIFIER_RANGE) & mask]))

    def describe(self, token: int) -> None:
        if self.described[token]:
            return
        self.described[token] = True
        edge, tag = self.lattice.token_edge[token], self.lattice.token_tag[token]
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        key, derived = self.lattice.head_key[edge], self.lattice.form[edge] != NONE
        word = mix(key, tag)
        entry = probe(self.steps.named_words, mix(self.lattice.key[edge], tag))
        if self.lattice.class_set[edge]:
            entry = self.steps.users_entry(self.lattice.class_set[edge], tag)
        elif entry == NONE and derived:
            entry = probe(self.steps.named_words, word)
        kind = 0 if entry == NONE else self.steps.kinds[entry]
        ending = mix(mix(0, self.text.symbol[end - 1]), tag)
        if not kind:
            kind = self.fact(word)  # its valency
        if not kind and end - start > 1:
            alike = probe(self.steps.named_words, mix(probe(self.alike, key) & 0x7FFFFFFF, tag))
            if alike == NONE:  # a compound is what its last part is
                alike = probe(self.steps.named_words, ending)
            kind = 0 if alike == NONE else self.steps.kinds[alike]
        band = corpus_band(self.lattice.profile[edge])
        if not band and not derived and end - start > 1 and not self.lattice.origin[edge]:
            self.judge_unseen(edge)
        if band < 2 and not derived and entry == NONE and end - start > 1:
            word = ending ^ 1
        kind = mix(kind, tag)

        at = token * LEAF_SIZE
        self.fields[at + LEXEME], self.fields[at + TAG], self.fields[at + LEXICAL_CLASS] = (
            word,
            tag,
            kind,
        )
        self.fields[at + SPELLING], self.fields[at + CORPUS_BAND] = key, band
        self.fields[at + USAGE_ENTRY] = self.bigrams.entry(key)
        self.fields[at + TERMINALS] = tag if entry == NONE else entry
        self.fields[at + IS_CLASSIFIER] = self.fact(mix(key, CLASSIFIER_RANGE))
        self.fields[at + STARTS_AT], self.fields[at + ENDS_AT] = start, end

        sized_tag = tag * 4 + min(end - start, 3)
        self.fields[at + AS_HEAD] = mix(HEAD_WORD, word) & self.mask
        self.fields[at + AS_HEAD + 1] = mix(HEAD_TAG, sized_tag) & self.mask
        self.fields[at + AS_HEAD + 2] = mix(HEAD_CLASS, kind) & self.mask
        self.fields[at + AS_DEPENDENT] = mix(DEPENDENT_WORD, word) & self.mask
        self.fields[at + AS_DEPENDENT + 1] = mix(DEPENDENT_TAG, sized_tag) & self.mask
        self.fields[at + AS_DEPENDENT + 2] = mix(DEPENDENT_CLASS, kind) & self.mask
        self.fields[at + AS_FIRST] = mix(CONTEXT_BEFORE, self.context_before[start]) & self.mask
        self.fields[at + AS_LAST] = mix(CONTEXT_AFTER, self.context_after[end]) & self.mask
        self.fields[at + AS_HEAD_MARKER] = mix(HEAD_MARKER, word) & self.mask
        self.fields[at + AS_DEPENDENT_MARKER] = mix(DEPENDENT_MARKER, word) & self.mask

    def judge_unseen(self, edge: int) -> None:
        """How much a word that the corpus lacks looks like a transliteration, and its ends."""
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        count = min(end - start, MAX_WORD)
        for i in range(count):
            self.models.elements[i] = self.text.symbol[start + i]
        foreign = max(0, min(self.models.score(FOREIGN, count) + 16 * NAT, 32 * NAT)) // (2 * NAT)
        listed = 1 if self.lattice.tags[edge] else 0
        self.lattice.origin[edge] = mix(foreign * 2 + listed, min(count, 4)) | 1
        self.lattice.build[edge] = mix(self.text.symbol[end - 1], listed)

    def company(self, left: int, right: int) -> int:
        """How often the corpus has two tokens side by side: 0 to 3."""
        one, other = (
            self.fields[left * LEAF_SIZE + SPELLING],
            self.fields[right * LEAF_SIZE + SPELLING],
        )
        return self.company_of(mix(one, other))

    def company_of(self, pair: int) -> int:
        found = self.pairs[pair & self.pairs_mask]
        return found & 3 if found >> 2 == pair >> 25 else 0

    def link(self, left: int, right: int) -> int:
        one, other = left * LEAF_SIZE, right * LEAF_SIZE
        level = self.bigrams.level(mix(self.fields[one + SPELLING], self.fields[other + SPELLING]))
        return link_code(self.fields[one + USAGE_ENTRY], self.fields[other + USAGE_ENTRY], level)

    def fact(self, key: int) -> int:
        return value_of(self.facts, key)

    def between(self, left: int, right: int) -> int:
        """How many words part two tokens, how many are marks, and how many are like either."""
        words = marks = like_left = like_right = 0
        position = self.fields[left * LEAF_SIZE + ENDS_AT]
        while position < self.fields[right * LEAF_SIZE + STARTS_AT]:
            tag = self.tag_after[position]
            words += 1
            marks += 1 if self.text.kind[position] > JOINER else 0
            like_left += 1 if tag == self.fields[left * LEAF_SIZE + TAG] else 0
            like_right += 1 if tag == self.fields[right * LEAF_SIZE + TAG] else 0
            position = self.next_word[position]
        distance = words if words < 5 else min(4 + words // 4, 7)
        return ((min(marks, 2) * 3 + min(like_left, 2)) * 3 + min(like_right, 2)) * 8 + distance
