"""What the name model looks at. Each feature is a row, with a weight for each label.

An *ending* is a word such as 公司 or 广场, which often closed a longer name in training.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from analyzer._base.arrays import ints
from analyzer._base.hashing import hash_table, mix, value_of
from analyzer._base.numbers import NAT, NONE
from analyzer._lattice.bigrams import LINK_CODES, cluster_of, rarity_of, tag_code_of
from analyzer._lattice.features import Features
from analyzer._lattice.lattice import Lattice
from analyzer._lexicon.profile import (
    AMONG_CURRENT,
    CEDICT_NAME,
    MAX_TAGS,
    cedict_class,
    corpus_band,
    lists_of,
)
from analyzer._lexicon.trie import MAX_WORD
from analyzer._morphology.class_models import FOREIGN, ClassModels
from analyzer._morphology.name_labels import NAME_LABELS, OUTSIDE
from analyzer._morphology.pieces import BLANKS, Pieces
from analyzer._text.text import MAX_UNITS

if TYPE_CHECKING:
    from analyzer._lexicon.tags import TagSet


NAME_FEATURES = 35
REACH = 7  # pieces over which an ending or a proper name is felt
BLANK_TAG = MAX_TAGS
FREE_BAND = 5  # from this corpus band on, one character is a word and no scrap of a name


class NameFeatures:
    def __init__(
        self, pieces: Pieces, features: Features, tables: Mapping[str, Sequence[int]], tags: TagSet
    ) -> None:
        self.pieces, self.features = pieces, features
        self.lattice: Lattice = pieces.lattice
        self.models = ClassModels(tables)
        self.endings = tables.get("name_endings") or hash_table({})
        self.proper_tags, self.breaking_tags = tags.mask(tags.namelike), tags.mask(tags.breaking)
        size = MAX_UNITS + 2 * BLANKS
        self.word, self.tag, self.cluster = ints(size), ints(size), ints(size)
        self.last = ints(size)  # its last character
        self.naming = ints(size)  # its likeliest proper tag and how likely that is, or 0
        self.ending = ints(size)
        self.ahead = ints(size)  # the next ending, how far it is, and whether a break comes first
        self.behind = ints(size)  # the same for the last proper name
        self.rival = ints(size)  # a name that nearly won over it and its neighbours, or 0
        self.piece_at = ints(MAX_UNITS + 1)
        self.is_doubtful = ints(size)  # the others are taken for no names, unseen
        self.rows = ints(size * NAME_FEATURES)

    def run(self) -> None:
        end = self.pieces.end
        for piece in range(end + BLANKS):
            if BLANKS <= piece < end:
                self.describe(piece)
            else:
                self.word[piece] = self.cluster[piece] = self.last[piece] = self.ending[piece] = 0
                self.tag[piece] = BLANK_TAG
                self.naming[piece] = self.ahead[piece] = self.behind[piece] = 0
        self.find_rivals()
        for piece in range(end - 1, BLANKS - 1, -1):
            self.ahead[piece] = self.felt(piece + 1, self.ending[piece + 1], self.ahead[piece + 1])
        for piece in range(BLANKS, end):
            source = self.tag[piece - 1] if self.proper_tags >> self.tag[piece - 1] & 1 else 0
            self.behind[piece] = self.felt(piece - 1, source, self.behind[piece - 1])
            self.is_doubtful[piece] = self.is_in_doubt(piece)
            if self.is_doubtful[piece]:
                self.of_word(piece, piece * NAME_FEATURES)
                self.of_context(piece, piece * NAME_FEATURES)

    def describe(self, piece: int) -> None:
        edge = self.pieces.edge[piece]
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        self.word[piece], self.tag[piece] = self.lattice.key[edge], self.lattice.best_tag(edge)
        self.last[piece] = self.pieces.text.symbol[end - 1]
        self.cluster[piece] = cluster_of(self.features.usage.entry_at(start, end))
        self.ending[piece] = value_of(self.endings, self.word[piece])
        if not self.ending[piece] and end - start > 2:
            self.ending[piece] = value_of(self.endings, mix(1, self.last[piece]))
        self.naming[piece] = 0
        for token in range(
            self.lattice.end_token[edge] - 1, self.lattice.first_token[edge] - 1, -1
        ):
            if self.proper_tags >> self.lattice.token_tag[token] & 1:
                cost = min((NAT - 1 - self.lattice.token_weight[token]) // NAT, 3)
                self.naming[piece] = self.lattice.token_tag[token] * 4 + cost

    def find_rivals(self) -> None:
        """Such as 小舞, where 小 舞 won: its tag, its gap, and each piece's place in it."""
        for position in range(self.lattice.size + 1):
            self.piece_at[position] = NONE
        for piece in range(BLANKS, self.pieces.end):
            self.piece_at[self.lattice.start[self.pieces.edge[piece]]], self.rival[piece] = piece, 0
        self.piece_at[self.lattice.size] = self.pieces.end
        for edge in range(self.lattice.edges):
            first, end = (
                self.piece_at[self.lattice.start[edge]],
                self.piece_at[self.lattice.end[edge]],
            )
            if first == NONE or end < first + 2 or not self.lattice.end_token[edge]:
                continue
            tag, nearness = (
                self.lattice.best_tag(edge),
                4 - self.lattice.gap[edge] // (3 * NAT // 2),
            )
            if self.pieces.name_tags >> tag & 1 and self.lattice.gap[edge] and nearness > 0:
                for piece in range(first, end):
                    place = 2 * (piece == first) + (piece == end - 1)
                    self.rival[piece] = max(self.rival[piece], (nearness * 64 + tag) * 4 + place)

    def felt(self, neighbour: int, source: int, beyond: int) -> int:
        """What reaches a piece by way of its neighbour: source * 16 + break * 8 + distance."""
        if source:
            return source * 16 + 1
        if not beyond or beyond & 7 == REACH or self.pieces.allowed[neighbour] == 1 << OUTSIDE:
            return 0
        return beyond + 1 | 8 * (self.breaking_tags >> self.tag[neighbour] & 1)

    def is_in_doubt(self, piece: int) -> bool:
        edge, allowed = self.pieces.edge[piece], self.pieces.allowed[piece]
        if allowed == 1 << OUTSIDE:
            return False
        if self.naming[piece] or self.naming[piece - 1] or self.ending[piece] or not allowed & 1:
            return True
        if self.rival[piece]:
            return True
        if self.ahead[piece] and (self.behind[piece] or not self.ahead[piece] & 8):
            return True
        profile = self.lattice.profile[edge]
        if cedict_class(profile) == CEDICT_NAME or lists_of(profile) & AMONG_CURRENT:
            return True
        usual = FREE_BAND if self.features.length(edge) == 1 else 2
        return corpus_band(profile) < usual or 0 < self.pieces.by_rules[piece] < NAME_LABELS

    def of_word(self, piece: int, at: int) -> None:
        edge, tag, by_rules = self.pieces.edge[piece], self.tag[piece], self.pieces.by_rules[piece]
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        profile, length = self.lattice.profile[edge], min(end - start, 5)
        entry, own = self.features.usage.entry_at(start, end), self.features.tag_view(edge)
        self.rows[at] = mix(1, self.word[piece])
        self.rows[at + 1] = mix(2, (tag * 8 + length) * 8 + corpus_band(profile))
        self.rows[at + 2] = mix(3, (own * 4 + cedict_class(profile)) * 64 + tag)
        self.rows[at + 3] = mix(4, own * 8 + lists_of(profile))
        self.rows[at + 4] = mix(5, self.pieces.text.symbol[start] * 8 + min(length, 3))
        self.rows[at + 5] = mix(6, self.last[piece] * 8 + min(length, 3))
        self.rows[at + 6] = mix(7, self.features.bigram[end] if length > 2 else 0)
        self.rows[at + 7] = mix(8, self.cluster[piece])
        self.rows[at + 8] = mix(
            9, (tag_code_of(entry) * 8 + rarity_of(entry)) * 2 + self.features.is_seen(edge)
        )
        self.rows[at + 9] = mix(10, self.foreignness(edge) * 8 + length)
        self.rows[at + 10] = mix(11, self.naming[piece] * 16 + by_rules)
        self.rows[at + 11] = mix(12, self.lattice.tags[edge] & self.proper_tags)
        self.rows[at + 12] = mix(13, self.other_view(self.features.starting[start], edge))
        self.rows[at + 13] = mix(14, self.other_view(self.features.ending[end - 1], edge))
        self.rows[at + 14] = mix(
            15,
            (self.features.usage.link[start] * LINK_CODES + self.features.usage.link[end]) * 2
            + (self.naming[piece] > 0),
        )
        self.rows[at + 34] = mix(35, self.rival[piece])

    def other_view(self, longest: int, edge: int) -> int:
        """Of a listed word that holds this one."""
        is_longer = self.features.length(longest) > self.features.length(edge)
        return (
            self.features.tag_view(longest) * 8 + lists_of(self.lattice.profile[longest])
            if is_longer
            else 0
        )

    def foreignness(self, edge: int) -> int:
        start, count = self.lattice.start[edge], min(self.features.length(edge), MAX_WORD)
        if corpus_band(self.lattice.profile[edge]) > 2:
            return 0
        for i in range(count):
            self.models.elements[i] = self.pieces.text.symbol[start + i]
        return 1 + max(0, min(self.models.score(FOREIGN, count) + 12 * NAT, 30 * NAT)) // (3 * NAT)

    def of_context(self, piece: int, at: int) -> None:
        tag, left, right = self.tag[piece], self.tag[piece - 1], self.tag[piece + 1]
        before, after = self.word[piece - 1], self.word[piece + 1]
        is_proper, ahead, behind = self.naming[piece] > 0, self.ahead[piece], self.behind[piece]
        self.rows[at + 15] = mix(16, before)
        self.rows[at + 16] = mix(17, after)
        self.rows[at + 17] = mix(18, self.word[piece - 2])
        self.rows[at + 18] = mix(19, self.word[piece + 2])
        self.rows[at + 19] = mix(before ^ 20, tag)
        self.rows[at + 20] = mix(after ^ 21, tag)
        self.rows[at + 21] = mix(self.word[piece] ^ 22, left)
        self.rows[at + 22] = mix(self.word[piece] ^ 23, right)
        self.rows[at + 23] = mix(24, left * 64 + tag)
        self.rows[at + 24] = mix(25, tag * 64 + right)
        self.rows[at + 25] = mix(26, (left * 64 + tag) * 64 + right)
        self.rows[at + 26] = mix(27, self.last[piece - 1] * 2 + is_proper)
        self.rows[at + 27] = mix(28, self.last[piece + 1] * 2 + is_proper)
        self.rows[at + 28] = mix(29, self.cluster[piece - 1] * 2 + is_proper)
        self.rows[at + 29] = mix(30, self.cluster[piece + 1] * 2 + is_proper)
        self.rows[at + 30] = mix(31, (ahead * 16 + self.ending[piece]) * 4 + self.reach(behind))
        self.rows[at + 31] = mix(32, (behind * 16 + self.ending[piece]) * 4 + self.reach(ahead))
        self.rows[at + 32] = mix(33, ((ahead >> 4) * 4 + self.reach(behind)) * 64 + tag)
        self.rows[at + 33] = mix(
            34, (self.ending[piece - 1] * 16 + self.ending[piece]) * 16 + self.ending[piece + 1]
        )

    def reach(self, felt: int) -> int:
        """0 for nothing, 1 for a neighbour, 2 for further off, and 3 for beyond a break."""
        return 3 if felt & 8 else min(felt & 7, 2)
