"""Read word-formation rules as they are written (see docs/word-formation.md)."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lark import Lark, Token, Tree, UnexpectedInput

from analyzer._base.errors import AnalyzerError
from analyzer._base.records import read_lines

_SYNTAX = r"""
start: [NAME ":"] parts "=>" term [actions] checks [EXAMPLE]
parts: term ("+" term)*
term: names ("(" condition ("," condition)* ")")?
names: NAME ("|" NAME)* | STRING
condition: KEY COMPARISON VALUE
actions: "{" (action ("," action)*)? "}"
action: KEY ["=" (STRING | VALUE)]
checks: check*
check: "if" STRING "is" [NOT] (NAME | STRING)

NOT: "not"
NAME: /[A-Z]\w*/
KEY: /[a-z]+/
COMPARISON: "=" | "<" | ">"
VALUE: /[\w.:|-]+/
STRING: /"[^"]+"/
EXAMPLE: /e\.g\. +\S+/
%ignore /\s+/
"""


class Term(NamedTuple):
    categories: list[str]  # names, or one string in quotes
    conditions: list[tuple[str, str, str]]


class Check(NamedTuple):
    template: str
    negated: bool
    category: str


class WrittenRule(NamedTuple):
    place: str
    name: str  # empty for a rule that only includes one category in another
    parts: list[Term]
    result: Term
    actions: dict[str, str]
    checks: list[Check]
    example: str


def read_rules(path: Path) -> Iterator[WrittenRule]:
    """A rule starts on an unindented line, and a line that starts with # is a comment."""
    statements: list[tuple[int, str]] = []
    for number, line in enumerate(read_lines(path), 1):
        if statements and line[:1].isspace():
            statements[-1] = (statements[-1][0], f"{statements[-1][1]}\n{line}")
        elif line.strip() and not line.startswith("#"):
            statements.append((number, line))
    for number, statement in statements:
        try:
            tree = _parser().parse(statement)
        except UnexpectedInput as error:
            rest = statement[error.pos_in_stream or 0 :].split("\n")[0]
            place = f"{path}:{number + max(error.line, 1) - 1}"
            raise AnalyzerError(f"{place}: the rule makes no sense from here on: {rest}") from None
        yield _written_rule(f"{path}:{number}", tree)


@cache
def _parser() -> Lark:
    return Lark(_SYNTAX, parser="lalr")


def _written_rule(place: str, tree: Tree[Token]) -> WrittenRule:
    name, parts, result, actions, checks, example = tree.children
    return WrittenRule(
        place,
        str(name or ""),
        [_term(part) for part in _branches(parts)],
        _term(result),
        {key: value.strip('"') for key, value in map(_leaves, _branches(actions))},
        [
            Check(template.strip('"'), bool(negated), category)
            for template, negated, category in map(_leaves, _branches(checks))
        ],
        str(example or "").removeprefix("e.g.").strip(),
    )


def _term(tree: object) -> Term:
    names, *conditions = map(_leaves, _branches(tree))
    return Term(names, [(key, comparison, value) for key, comparison, value in conditions])


def _branches(tree: object) -> list[object]:
    return list(tree.children) if isinstance(tree, Tree) else []


def _leaves(tree: object) -> list[str]:
    return [str(token or "") for token in _branches(tree)]
