"""Turn productions into numbered unary and binary steps."""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate, chain
from pathlib import Path
from typing import Any, NamedTuple

from analyzer._base.errors import AnalyzerError
from analyzer._base.hashing import hash_table, mix
from analyzer._base.numbers import NAT, NONE
from analyzer._base.tables import Tables
from analyzer._lexicon.tags import tag_set
from analyzer._parser.grammar.classes import WordClasses
from analyzer._parser.grammar.compiled import GOALS, Step, name_key
from analyzer._parser.grammar.reader import Production, read_productions
from analyzer._parser.grammar.relations import UNKNOWN_RELATION, Relations, UniversalTags
from analyzer._text.text import Text

MAX_SYMBOLS = 4000
_BIT_SETS = ("partners", "class_bit", "may_precede", "may_follow")


class _Binarised(NamedTuple):
    parent: Hashable  # a nonterminal, or the key of a part-built production
    children: tuple[Hashable, ...]  # one or two
    head: int
    production: Production | None  # the one that this step completes
    relation: str = ""  # of the dependent to the head


def compile_grammar(folder: Path, characters: Tables) -> tuple[dict[str, array[int]], Any]:
    """The tables, and notes from which a Grammar is made."""
    classes = WordClasses(folder / "classes.txt")
    productions = read_productions(folder, classes.names)
    _check_reachable(productions, folder)
    relations = Relations(folder / "relations.txt")
    UniversalTags(folder / "upos.txt")  # to report any mistake in it now
    steps = list(dict.fromkeys(step for p in productions for step in _binarise(p, relations)))
    symbols = _number_symbols(steps, classes)
    if len(symbols) > MAX_SYMBOLS:
        raise AnalyzerError(f"{folder}: the rules expand to more than {MAX_SYMBOLS} symbols")
    tables = _step_tables(steps, symbols, relations) | _class_tables(classes, symbols, characters)
    core = {
        step
        for p in productions
        if not (p.rule and p.rule.loose)
        for step in _binarise(p, relations)
    }
    tables["is_core"] = [step in core for step in steps]
    for tier, members in (("", set(steps)), ("core_", core)):
        used = [(number, step) for number, step in enumerate(steps) if step in members]
        found = _chain_tables(used, len(steps), symbols)
        found |= _neighbour_tables([step for _, step in used], symbols, classes)
        tables |= {tier + name: table for name, table in found.items()}
    arrays = {
        name: array("q" if name.endswith(_BIT_SETS) else "i", tables[name]) for name in tables
    }
    named = {name: number for name, number in symbols.items() if isinstance(name, str)}
    return arrays, (list(map(_summary, steps)), named)


def _summary(step: _Binarised) -> Step:
    production = step.production
    if not production or not production.rule:
        return Step(len(step.children), step.head, step.relation, "", "", False)
    name, label = production.rule.name, production.parent.strip("_").partition("_")[0].upper()
    return Step(len(step.children), step.head, step.relation, name, label, production.inlined)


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


def _binarise(production: Production, relations: Relations) -> Iterator[_Binarised]:
    """From the head outward, right before left, so that each step adds one dependent."""
    children, head = production.children, production.head
    if len(children) == 1:
        yield _Binarised(production.parent, children, 0, production)
    labelled = list(zip(children, _relations_of(production, relations), strict=True))
    built: Hashable = children[head]
    pair: tuple[Hashable, Hashable]
    remaining = len(children) - 1
    for side, outward in enumerate((labelled[head + 1 :], labelled[:head][::-1])):
        while outward:
            dependent: Hashable
            dependent, relation = outward.pop(0)
            remaining -= 1
            if relation in relations.linking and outward and outward[0][1] not in relations.linking:
                host, host_relation = outward.pop(0)
                remaining -= 1
                pair = (host, dependent) if side else (dependent, host)
                dependent = (pair, 1 - side, relation)
                yield _Binarised(dependent, pair, 1 - side, None, relation)
                relation = host_relation
            pair = (dependent, built) if side else (built, dependent)
            built = (pair, side, relation) if remaining else production.parent
            yield _Binarised(built, pair, side, None if remaining else production, relation)


def _relations_of(production: Production, relations: Relations) -> Iterator[str]:
    """A rule may list a relation for each dependent of the same symbol, as in np=iobj,obj."""
    rule = production.rule
    given = {symbol: names.split(",") for symbol, names in (rule.relations if rule else ())}
    for i, child in enumerate(production.children):
        names = given.get(child) or [relations.usual.get(child, UNKNOWN_RELATION)]
        yield names.pop(0) if len(names) > 1 and i != production.head else names[0]


def _number_symbols(steps: list[_Binarised], classes: WordClasses) -> dict[Hashable, int]:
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


def _chain_tables(
    used: list[tuple[int, _Binarised]], steps: int, symbols: dict[Hashable, int]
) -> dict[str, Sequence[int]]:
    """Which of the numbered steps apply to each symbol, and to each pair."""
    count = len(symbols) + 1
    unary, binary, following = [NONE] * count, [NONE] * count**2, [NONE] * steps
    partners, joins = [0] * count, [0] * (count**2 // 16 + 1)
    for number, step in reversed(used):
        table, index = unary, symbols[step.children[0]]
        if len(step.children) == 2:
            partners[index] |= 1 << symbols[step.children[1]] % 63
            table, index = binary, index * count + symbols[step.children[1]]
            joins[index >> 4] |= 1 << index % 16
        following[number], table[index] = table[index], number
    return {
        "first_unary": unary,
        "first_binary": binary,
        "next_step": following,
        "partners": partners,
        "joins": joins,
    }


def _step_tables(
    steps: list[_Binarised], symbols: dict[Hashable, int], relations: Relations
) -> dict[str, Sequence[int]]:
    rules = [step.production and step.production.rule for step in steps]
    phrases = (isinstance(name, str) and name not in GOALS and name[0] != "_" for name in symbols)
    return {
        "is_phrase": [True, *phrases],
        "parent": [symbols[step.parent] for step in steps],
        "weight": [round((rule.weight + rule.preference) * NAT) if rule else 0 for rule in rules],
        "training_weight": [round(rule.weight * NAT) if rule else 0 for rule in rules],
        "head_side": [step.head for step in steps],
        "marks": [step.relation in relations.marking for step in steps],
        "balances": [step.relation in relations.balanced for step in steps],
        "shares": [step.relation in relations.shared for step in steps],
        "step_keys": [name_key((*step[:3], step.relation)) for step in steps],
        "symbol_keys": [name_key(name) for name in (None, *symbols)],
        "relation_keys": [name_key(step.relation) for step in steps],
    }


def _neighbour_tables(
    steps: list[_Binarised], symbols: dict[Hashable, int], classes: WordClasses
) -> dict[str, Sequence[int]]:
    """The word classes that can stand just before and just after each symbol, as bit sets."""
    own = dict.fromkeys(symbols, 0) | {name: 1 << i % 63 for i, name in enumerate(classes.names)}
    first, last = own.copy(), own.copy()
    before, after = dict.fromkeys(symbols, 0), dict.fromkeys(symbols, 0)
    known = -1
    while known != (known := sum(sum(sets.values()) for sets in (first, last, before, after))):
        for step in steps:
            left, right = step.children[0], step.children[-1]
            first[step.parent] |= first[left]
            last[step.parent] |= last[right]
            before[left] |= before[step.parent]
            after[right] |= after[step.parent]
            if len(step.children) == 2:
                before[right] |= last[left]
                after[left] |= first[right]
    anything = 1 << 63  # as the sign bit, it matches only the edge of a chart
    return {
        "class_bit": [0, *own.values()],
        "may_precede": [0, *(bits - anything for bits in before.values())],
        "may_follow": [0, *(bits - anything for bits in after.values())],
    }


def _class_tables(
    classes: WordClasses, symbols: dict[Hashable, int], characters: Tables
) -> dict[str, Sequence[int]]:
    by_word = classes.by_word()
    kinds = {
        (word, tag): name_key(kind.name)
        for kind in classes.kinds
        for word in kind.words
        for tag in kind.tags
    }
    entries = [(frozenset(names), 0) for names in classes.by_tag.values()]
    numbers: dict[tuple[frozenset[str], int], int] = {}
    text, named, keys = Text(characters), dict[int, int](), dict[str, int]()
    for word, tag in by_word | kinds:
        if word not in keys:
            text.load(word, 0, True)
            keys[word] = text.word_key(0, text.size)
        entry = frozenset(by_word.get((word, tag), classes.by_tag[tag])), kinds.get((word, tag), 0)
        number = numbers.setdefault(entry, len(entries) + len(numbers))
        named.setdefault(mix(keys[word], tag_set().numbers[tag]), number)
    entries += numbers
    sets = [sorted(symbols[name] for name in names) for names, _ in entries]
    return {
        "named_words": hash_table(named),
        "first_class": list(accumulate(map(len, sets), initial=0)),
        "classes": list(chain.from_iterable(sets)),
        "kinds": [kind for _, kind in entries],
    }
