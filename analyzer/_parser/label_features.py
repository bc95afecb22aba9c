"""What the labeller looks at. A trained model depends on the order and content of these lists."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple
from zlib import crc32

from analyzer._base.hashing import mix
from analyzer._base.numbers import NONE
from analyzer._lexicon.universal import main_type


class Token(NamedTuple):
    """A word of a dependency tree, as the grammar left it."""

    text: str  # normalised
    tag: str
    upos: str  # as upos.txt maps the tag
    head: int  # an index, or NONE
    relation: str


_NO_TOKEN = Token("", "", "", NONE, "")
_MARKING = ("case", "mark", "cop", "aux", "cc", "clf", "discourse")


class LabelFeatures:
    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens = [*tokens, _NO_TOKEN]  # which NONE, and either neighbour of an end, finds
        self.children: list[list[int]] = [[] for _ in self.tokens]
        for number, token in enumerate(tokens):
            self.children[token.head].append(number)
        own = [[self.tokens[child] for child in children] for children in self.children]
        self._frames = [
            " ".join(sorted({c.relation for c in children} - {"punct"})) for children in own
        ]
        self._markers = [
            [c.text for c in children if main_type(c.relation) in _MARKING][:3] for children in own
        ]

    def of_relation(self, number: int) -> list[int]:
        word, tag, _, head_number, relation = self.tokens[number]
        head, frame = self.tokens[head_number], self._frames[number]
        side, distance = "<>"[head_number < number], min(abs(head_number - number), 4)
        arc, lengths = f"{side}{relation}", f"{min(len(word), 3)}{min(len(head.text), 3)}"
        before, after = self.tokens[number - 1], self.tokens[number + 1]
        siblings = self.children[head_number]
        place = siblings.index(number)
        following = self.tokens[siblings[place + 1] if place + 1 < len(siblings) else NONE]
        earlier = self.tokens[siblings[place - 1] if place else NONE]
        last_child = self.tokens[self.children[number][-1] if self.children[number] else NONE]
        return _hashed(
            (arc,),
            (arc, word),
            (arc, tag),
            (arc, head.text),
            (arc, tag, head.tag),
            (arc, frame),
            (arc, self._frames[head_number]),
            (arc, head.relation, head.tag),
            (arc, lengths, distance),
            (arc, head.text[-1:], lengths),
            (arc, following.relation, earlier.relation),
            (arc, last_child.text if last_child.tag == "w" else last_child.tag),
            (side, word),
            (side, word, head.tag),
            (side, word[-1], tag),
            (side, tag, head.text),
            (side, tag, head.tag, distance, lengths),
            (side, tag, frame),
            (side, word, head.text),
            (tag, before.tag, after.tag, side),
            (tag, after.text, side),
            (tag, before.text, side),
            (arc, *self._markers[number]),
            (side, head.tag, *self._markers[number]),
            (arc, *self._markers[head_number]),
        )

    def of_upos(self, number: int, relation: str) -> list[int]:
        """Given the relation that the labeller chose."""
        word, tag, mapped, head_number, written = self.tokens[number]
        head, frame = self.tokens[head_number], self._frames[number]
        before, after, length = self.tokens[number - 1], self.tokens[number + 1], min(len(word), 4)
        is_suffix = before.head == number and length == 1
        return _hashed(
            (mapped,),
            (word,),
            (word, tag),
            (word, relation),
            (word, is_suffix),
            (tag, length),
            (tag, relation),
            (tag, written),
            (relation, length),
            (word[0], length),
            (word[-1], length),
            (word[-1], tag),
            (tag, frame),
            (tag, is_suffix, before.tag, min(len(before.text), 3)),
            (tag, before.text),
            (tag, after.text),
            (tag, before.tag, after.tag),
            (tag, head.text, relation),
            (tag, head.tag, relation),
            (word, before.tag),
            (word, after.tag),
        )


def _hashed(*features: tuple[object, ...]) -> list[int]:
    texts = ("\t".join(map(str, values)).encode(errors="replace") for values in features)
    return [mix(template, crc32(text) >> 1) for template, text in enumerate(texts)]
