"""Read the .lark files. Lark expands the rules; their comments give heads, weights and examples."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

from lark import Lark
from lark.exceptions import LarkError
from lark.grammar import Rule as LarkRule

from analyzer._base.errors import AnalyzerError, suggestion
from analyzer._base.records import read_lines
from analyzer._parser.grammar.relations import checked_relation

MAX_WEIGHT = 100

_DEFINITION = re.compile(r"\s*[?!]?([a-z_]\w*)\s*:")
_ALIAS = re.compile(r"->\s*(\w+)")
_SYMBOL = re.compile(r"\w+")


@dataclass(frozen=True)
class Rule:
    """An alternative as its author wrote it."""

    name: str
    place: str  # file:line
    head: str  # first, last, or symbols joined by |
    weight: float
    preference: float  # more weight, which training does not see
    loose: bool  # only for the final tree: it takes no part in choosing the words
    example: str
    relations: tuple[tuple[str, str], ...]  # of dependents to the head, by symbol


@dataclass(frozen=True)
class Production:
    """One expansion of a rule. Those that Lark makes for + and * have no rule."""

    parent: str
    children: tuple[str, ...]
    head: int
    rule: Rule | None
    inlined: bool  # an only child takes the place of its parent


@dataclass(frozen=True)
class _Line:
    place: str
    code: str
    comment: str
    owner: str  # the nonterminal whose definition the line belongs to


def read_productions(folder: Path, terminals: Collection[str]) -> list[Production]:
    lines = list(_read_lines(folder))
    defined = [match[1] for line in lines if (match := _DEFINITION.match(line.code))]
    if not defined:
        raise AnalyzerError(f"{folder}: no .lark file with rules")
    rules: dict[str, Rule] = {}
    for line in lines:
        if rule := _read_rule(line):
            if rule.name in rules:
                taken = rules[rule.name].place
                raise AnalyzerError(f"{line.place}: the name {rule.name} is taken by {taken}")
            rules[rule.name] = rule

    source = "".join(line.code + "\n" for line in lines) + f"%declare {' '.join(terminals)}\n"
    try:
        # With every nonterminal a start symbol, Lark drops none as unreachable.
        expansions = Lark(source, parser=None, lexer="basic", start=defined).rules
    except LarkError as error:
        raise _locate(str(error), lines, [*defined, *terminals]) from None
    return [_production(expansion, rules, lines) for expansion in expansions]


def _read_lines(folder: Path) -> Iterator[_Line]:
    owner = ""
    for path in sorted(folder.glob("*.lark")):
        for number, text in enumerate(read_lines(path), 1):
            code, _, comment = text.partition("//")
            if match := _DEFINITION.match(code.replace("%extend", "")):
                owner = match[1]
            yield _Line(f"{path}:{number}", code, comment, owner if code.strip() else "")


def _read_rule(line: _Line) -> Rule | None:
    def fault(message: str) -> AnalyzerError:
        return AnalyzerError(f"{line.place}: {message}")

    if '"' in line.code or "/" in line.code:
        raise fault("rules hold no literal words; give the word a class in classes.txt")
    aliases = _ALIAS.findall(line.code)
    if not aliases:
        return None
    if len(aliases) > 1:
        raise fault("write one named alternative on a line")
    settings, _, example = line.comment.partition("e.g.")
    if not example.strip():
        raise fault(f"{aliases[0]} needs an example: // head=last e.g. 我的书")
    values = {"head": "", "weight": "0", "prefer": "0"}
    symbols, relations = _SYMBOL.findall(line.code), []
    loose = False
    for setting in settings.split():
        key, _, value = setting.partition("=")
        if setting == "loose":
            loose = True
        elif key in values:
            values[key] = value
        elif key in symbols:
            names = (checked_relation(name, line.place) for name in value.split(","))
            relations.append((key, ",".join(names)))
        else:
            raise fault(f"unknown setting {key}{suggestion(key, [*values, 'loose', *symbols])}")
    try:
        weight, preference = float(values["weight"]), float(values["prefer"])
        if not (abs(weight) <= MAX_WEIGHT and abs(preference) <= MAX_WEIGHT):
            raise ValueError
    except ValueError:
        raise fault(f"the weight must be a number from -{MAX_WEIGHT} to {MAX_WEIGHT}") from None
    name, head = aliases[0], values["head"]
    return Rule(
        name, line.place, head, weight, preference, loose, example.strip(), tuple(relations)
    )


def _production(expansion: LarkRule, rules: dict[str, Rule], lines: list[_Line]) -> Production:
    parent = str(expansion.origin.name)
    children = tuple(str(symbol.name) for symbol in expansion.expansion)
    if parent.startswith("__"):
        return Production(parent, children, 0, None, inlined=True)
    if not expansion.alias:
        unnamed = [line for line in lines if not _ALIAS.search(line.code)]
        place = _place_of([parent, *children], unnamed or lines)
        raise AnalyzerError(f"{place}: an alternative of {parent} needs a name: -> name")
    if expansion.alias not in rules:
        raise AnalyzerError(f"{_place_of([expansion.alias], lines)}: keep -> and the name together")
    rule = rules[expansion.alias]
    if not children:
        raise AnalyzerError(f"{rule.place}: {rule.name} can match nothing at all")
    return Production(parent, children, _head(rule, children), rule, expansion.options.expand1)


def _head(rule: Rule, children: tuple[str, ...]) -> int:
    if rule.head == "last":
        return len(children) - 1
    if rule.head == "first" or (not rule.head and len(children) == 1):
        return 0
    heads = [i for i, child in enumerate(children) if child in rule.head.split("|")]
    if len(heads) != 1:
        raise AnalyzerError(
            f"{rule.place}: {rule.name} needs head=first, head=last, or head= a symbol that "
            f"occurs once in: {' '.join(children)}"
        )
    return heads[0]


def _locate(message: str, lines: list[_Line], known: list[str]) -> AnalyzerError:
    """Restate one of Lark's messages, which count lines across files or give none."""
    if match := re.search(r",? at line (\d+),? col(?:umn)? \d+", message):
        line = lines[min(int(match[1]), len(lines)) - 1]
        return AnalyzerError(f"{line.place}: {message[: match.start()]}: {line.code.strip()}")
    if match := re.search(r"'(\w+)' used but not defined", message):
        place = _place_of([match[1]], lines)
        return AnalyzerError(f"{place}: {match[1]} is not defined{suggestion(match[1], known)}")
    if match := re.search(r"'(\w+)' defined more than once", message):
        again = [line for line in lines if re.match(rf"\s*[?!]?{match[1]}\s*:", line.code)]
        place = (again or lines)[-1].place
        return AnalyzerError(f"{place}: {match[1]} is already defined; add to it with %extend")
    if match := re.search(r"defined twice.*?<(\w+) : (.*?)>", message, re.DOTALL):
        place = _place_of([match[1], *match[2].split()], lines[::-1])
        return AnalyzerError(f"{place}: {match[1]}: {match[2]} is defined twice")
    return AnalyzerError(f"{_place_of(message.split(), lines)}: {' '.join(message.split())}")


def _place_of(names: list[str], lines: list[_Line]) -> str:
    """The first line that has the most of these names."""
    return max(
        lines, key=lambda line: len(set(names) & {line.owner, *_SYMBOL.findall(line.code)})
    ).place
