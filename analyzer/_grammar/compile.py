"""Turn productions into numbered unary and binary steps."""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate, chain
from pathlib import Path
from typing import NamedTuple

from analyzer._engine.codes import NAT, NONE
from analyzer._engine.features import mix, word_key
from analyzer._engine.text import Text
from analyzer._errors import AnalyzerError
from analyzer._grammar.classes import WordClasses
from analyzer._grammar.reader import Production, read_productions
from analyzer._lexicon.tags import tag_set
from analyzer._tables import Tables

GOALS = ("sentence", "stretch")


class Step(NamedTuple):
    parent: Hashable  # a nonterminal, or the key of a part-built production
    children: tuple[Hashable, ...]  # one or two
    head: int
    production: Production | None  # the one that this step completes
    relation: str = ""  # of the dependent to the head


@dataclass(frozen=True)
class Grammar:
    folder: Path
    productions: list[Production]
    steps: list[Step]
    symbols: dict[Hashable, int]
    tables: Tables

    @property
    def goals(self) -> tuple[int, int]:
        return self.symbols[GOALS[0]], self.symbols[GOALS[1]]


def load_grammar(folder: Path, characters: Tables) -> Grammar:
    if not folder.is_dir():
        raise AnalyzerError(f"{folder}: no such grammar folder")
    classes = WordClasses(folder / "classes.txt")
    productions = read_productions(folder, classes.names)
    _check_reachable(productions, folder)
    steps = list(dict.fromkeys(chain.from_iterable(map(_binarise, productions))))
    symbols = _number_symbols(steps, classes)
    tables = _step_tables(steps, symbols) | _class_tables(classes, symbols, characters)
    arrays = {name: array("i", values) for name, values in tables.items()}
    return Grammar(folder, productions, steps, symbols, arrays)


def _check_reachable(productions: list[Production], folder: Path) -> None:
    for goal in GOALS:
        if not any(production.parent == goal for production in productions):
            raise AnalyzerError(f"{folder}: the grammar must define {goal}")
    reached, size = set(GOALS), 0
    while len(reached) > size:
        size = len(reached)
        reached.update(*(p.children for p in productions if p.parent in reached))
    for production in productions:
        if production.parent not in reached and production.rule:
            raise AnalyzerError(f"{production.rule.place}: no sentence can use {production.parent}")


def _binarise(production: Production) -> Iterator[Step]:
    """From the head outward, right before left, so that each step adds one dependent."""
    children = production.children
    if len(children) == 1:
        yield Step(production.parent, children, 0, production)
    start, end = production.head, production.head + 1
    built: Hashable = children[start]
    pair: tuple[Hashable, Hashable]
    while end - start < len(children):
        if end < len(children):
            pair, head, end = (built, children[end]), 0, end + 1
        else:
            pair, head, start = (children[start - 1], built), 1, start - 1
        relations = dict(production.rule.relations) if production.rule else {}
        relation = relations.get(str(pair[1 - head]), "")
        if end - start == len(children):
            yield Step(production.parent, pair, head, production, relation)
        else:
            built = (pair, head, relation)
            yield Step(built, pair, head, None, relation)


def _number_symbols(steps: list[Step], classes: WordClasses) -> dict[Hashable, int]:
    order = TopologicalSorter[Hashable](dict.fromkeys(classes.names, ()))
    for step in steps:
        order.add(step.parent, *(step.children if len(step.children) == 1 else ()))
    try:
        # Number 0 is the fallback's.
        return {symbol: number for number, symbol in enumerate(order.static_order(), 1)}
    except CycleError as error:
        cycle = error.args[1]
        place = next(
            step.production.rule.place
            for step in reversed(steps)
            if step.production and step.production.rule
            if step.parent in cycle and len(step.children) == 1 and step.children[0] in cycle
        )
        raise AnalyzerError(f"{place}: rules go round in a circle: {' > '.join(cycle)}") from None


def _step_tables(steps: list[Step], symbols: dict[Hashable, int]) -> dict[str, list[int]]:
    count = len(symbols) + 1
    unary, binary, following = [NONE] * count, [NONE] * count**2, [NONE] * len(steps)
    for number, step in reversed(list(enumerate(steps))):
        table, index = unary, symbols[step.children[0]]
        if len(step.children) == 2:
            table, index = binary, index * count + symbols[step.children[1]]
        following[number], table[index] = table[index], number
    rules = [step.production and step.production.rule for step in steps]
    phrases = (isinstance(name, str) and name not in GOALS and name[0] != "_" for name in symbols)
    return {
        "is_phrase": [True, *phrases],
        "first_unary": unary,
        "first_binary": binary,
        "next_step": following,
        "parent": [symbols[step.parent] for step in steps],
        "weight": [round(rule.weight * NAT) if rule else 0 for rule in rules],
    }


def _class_tables(
    classes: WordClasses, symbols: dict[Hashable, int], characters: Tables
) -> dict[str, list[int]]:
    text = Text(characters)
    named = {}
    for (word, tag), names in classes.by_word().items():
        text.load(word, 0)
        named[mix(word_key(text, 0, text.size), tag_set().numbers[tag])] = names
    sets = [
        sorted({symbols[name] for name in names})
        for names in chain((named[key] for key in sorted(named)), classes.by_tag.values())
    ]
    return {
        "named_words": sorted(named),
        "first_class": list(accumulate(map(len, sets), initial=0)),
        "classes": list(chain.from_iterable(sets)),
    }
