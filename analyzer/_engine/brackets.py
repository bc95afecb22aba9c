"""Write a derivation in brackets, as `str(tree)` would, without making the tree."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import cython

if not cython.compiled:
    from analyzer._engine.codes import JOIN, LEAF, NONE, SEVERAL

if TYPE_CHECKING:
    from analyzer._grammar.grammar import Step
    from analyzer._morphology.rules import WordRule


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
        opens: list[list[str]] = []  # before each word, the innermost first
        closes: list[int] = []
        firsts: list[int] = []  # a stack: the first word of each run of siblings,
        kinds: list[int] = []  # and its label if it is one phrase, or NONE, or SEVERAL
        for number in derivation:
            if number == LEAF:
                firsts.append(len(opens))
                kinds.append(NONE)
                opens.append([])
                closes.append(0)
                continue
            if number == JOIN or self.size[number] == 2:
                firsts.pop()
                kinds.pop()
                kinds[len(kinds) - 1] = SEVERAL
            depth, word = len(kinds) - 1, len(closes) - 1
            label = NONE if number == JOIN else self.label[number]
            if label == NONE or label == kinds[depth]:
                continue
            if kinds[depth] == SEVERAL or not self.inlined[number]:
                opens[firsts[depth]].append(self.labels[label])
                closes[word] += 1
                kinds[depth] = label
        parts: list[str] = []
        for i in range(len(words)):
            opens[i].reverse()
            parts += opens[i]
            parts.append(words[i])
            parts.append(")" * closes[i] + " " if closes[i] else " ")
        text = "".join(parts).rstrip()
        if complete and kinds[0] >= 0:
            return text
        return f"({'SENTENCE' if complete else 'PARTIAL'} {text})"

    def leaves(self, line: str, leaves: list[Any], splits: Sequence[int]) -> list[str]:
        """For a plain standard, which cuts just the words of the rules in `splits`."""
        words = []
        for leaf in leaves:
            if leaf[3] is None:
                words.append(self.word(line, leaf[0], leaf[1], leaf[2]))
            else:
                words.append(self.derived(line, leaf[3], leaf[2], splits))
        return words

    def derived(self, line: str, form: Any, tag: int, splits: Sequence[int]) -> str:
        inner = form
        while len(inner[6]) == 1:
            inner = inner[6][0]
        parts = inner[6]
        if parts and splits[inner[0]]:
            texts = [self.derived(line, part, part[4], splits) for part in parts]
            return f"({self.rules[inner[0]].name} {' '.join(texts)})"
        while tag == NONE:  # a part that is no word by itself goes by its head
            inner = inner[6][self.rules[inner[0]].head]
            tag = inner[4]
        return self.word(line, form[2], form[3], tag)

    def word(self, line: str, start: int, end: int, tag: int) -> str:
        text = line[start:end]
        if text.isalpha() or text in "，。、":
            return f"({self.tags[tag]} {text})"
        return self.escaped(self.tags[tag], text)
