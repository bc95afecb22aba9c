"""Write a derivation in brackets, as `str(tree)` would, without making the tree."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from analyzer._base.arrays import ints
from analyzer._base.numbers import NONE
from analyzer._morphology.forms import FormTree
from analyzer._parser.items import JOIN, LEAF
from analyzer._pipeline import Leaf

if TYPE_CHECKING:
    from analyzer._morphology.rules import WordRule
    from analyzer._parser.grammar.compiled import Step


SEVERAL = -2  # in place of a label: a run of siblings that has no parent yet


class Brackets:
    def __init__(
        self,
        steps: Sequence[Step],
        tags: Sequence[str],
        rules: Sequence[WordRule],
        escaped: Callable[[str, str], str],
    ) -> None:
        names = sorted({step.label for step in steps})
        self.labels = [f"({name} " for name in names]
        self.size = array("i", [step.size for step in steps])
        self.label = array("i", [names.index(step.label) if step.rule else NONE for step in steps])
        self.inlined = array("i", [step.inlined for step in steps])
        self.tags, self.rules, self.escaped = list(tags), list(rules), escaped

    def write(self, derivation: list[int], words: list[str], complete: bool) -> str:
        opens = [""] * len(words)  # before each word
        closes = [" "] * len(words)
        firsts = ints(len(words))  # a stack: the first word of each run of siblings,
        kinds = ints(len(words))  # and its label if it is one phrase, or NONE, or SEVERAL
        depth = word = -1
        for number in derivation:
            if number == LEAF:
                depth, word = depth + 1, word + 1
                firsts[depth], kinds[depth] = word, NONE
                continue
            if number == JOIN or self.size[number] == 2:
                depth -= 1
                kinds[depth] = SEVERAL
            label = NONE if number == JOIN else self.label[number]
            if label == NONE or label == kinds[depth]:
                continue
            if kinds[depth] == SEVERAL or not self.inlined[number]:
                opens[firsts[depth]] = self.labels[label] + opens[firsts[depth]]
                closes[word] = ")" + closes[word]
                kinds[depth] = label
        parts = opens * 3
        parts[::3], parts[1::3], parts[2::3] = opens, words, closes
        text = "".join(parts).rstrip()
        if complete and kinds[0] >= 0:
            return text
        return f"({'SENTENCE' if complete else 'PARTIAL'} {text})"

    def leaves(self, line: str, leaves: list[Leaf], splits: Sequence[int]) -> list[str]:
        """For a plain standard, which cuts just the words of the rules in `splits`."""
        words = []
        for leaf in leaves:
            if leaf.form is None:
                words.append(self.word(line, leaf.start, leaf.end, leaf.tag))
            else:
                words.append(self.derived(line, leaf.form, leaf.tag, splits))
        return words

    def derived(self, line: str, form: FormTree, tag: int, splits: Sequence[int]) -> str:
        inner = form
        while len(inner.parts) == 1:
            inner = inner.parts[0]
        parts = inner.parts
        if parts and splits[inner.rule]:
            texts = [self.derived(line, part, part.tag, splits) for part in parts]
            return f"({self.rules[inner.rule].name} {' '.join(texts)})"
        while tag == NONE:  # a part that is no word by itself goes by its head
            inner = inner.parts[self.rules[inner.rule].head]
            tag = inner.tag
        return self.word(line, form.start, form.end, tag)

    def word(self, line: str, start: int, end: int, tag: int) -> str:
        text = line[start:end]
        if text.isalpha() or text in "，。、":
            return f"({self.tags[tag]} {text})"
        return self.escaped(self.tags[tag], text)
