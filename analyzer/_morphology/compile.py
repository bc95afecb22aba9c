"""From written rules to the tables that the engine reads."""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate, chain, product
from pathlib import Path
from typing import Any

from analyzer._base.characters import normalise, word_hash
from analyzer._base.errors import AnalyzerError, suggestion
from analyzer._base.hashing import hash_table
from analyzer._base.numbers import NAT, NONE
from analyzer._base.tables import Tables
from analyzer._lexicon.profile import MAX_TAGS
from analyzer._lexicon.tags import tag_set
from analyzer._lexicon.trie import MAX_WORD
from analyzer._morphology.categories import Categories, tag_mask
from analyzer._morphology.name_labels import NAME_TYPES
from analyzer._morphology.patterns import (
    CATEGORY,
    LAST_REFERENCE,
    MAX_LENGTH,
    MAX_PARTS,
    MIN_LENGTH,
    MODEL,
    NEXT_REFERENCE,
    PART_REFERENCE,
    REPEATS,
    SAME_AS,
    TERM_SIZE,
    UNLESS,
    WHOLE_REFERENCE,
)
from analyzer._morphology.rules import CLASS_MODELS, COMPOUND, REFERENCE, WordRule
from analyzer._morphology.syntax import Check, Term, WrittenRule, read_rules
from analyzer._morphology.values import CALL, FUNCTIONS

_TEXT_ACTIONS = ("pos", "type", "lemma", "value", "aspect")
_FLAGS = ("inner", "unbroken", "whole", "length", "proposal")
_ACTIONS = (*_TEXT_ACTIONS, *_FLAGS, "relation", "weight", "head", "learned")
_CONDITIONS = ("len", "shape", "same", "tag", "not", "model")
_WIDE_TABLES = ("category_tags", "opened_tags", "membership_tags", "term_tags")


def compile_rules(
    folder: Path, characters: Tables, files: Sequence[Path] | None
) -> tuple[dict[str, array[int]], Any]:
    """The tables, and notes from which a PreGrammar is made."""
    categories = Categories(folder / "categories.txt")
    written = [rule for path in sorted(folder.glob("*.rules")) for rule in read_rules(path)]
    for rule in written:
        categories.declare(rule.result.categories[0])
    if files is not None:
        written = [rule for path in files for rule in read_rules(path)]
    return _Compiler(categories, characters).compile(written)


class _Compiler:
    def __init__(self, categories: Categories, characters: Tables) -> None:
        self._categories, self._characters = categories, characters
        self._tables: dict[str, list[int]] = defaultdict(list)
        self._place = ""

    def compile(self, written: list[WrittenRule]) -> tuple[dict[str, array[int]], Any]:
        expansions = []
        for rule in written:
            self._place = rule.place
            choices = [[self._category(name) for name in part.categories] for part in rule.parts]
            expansions += [(parts, rule) for parts in product(*choices)]
        expansions.sort(key=lambda expansion: expansion[0][0])
        self._check_circles(expansions)

        tables = self._tables
        for name in ("first_term", "first_check", "first_piece"):
            tables[name].append(0)
        rules = [self._add_rule(rule, parts) for parts, rule in expansions]
        names = list(self._categories.numbers)
        firsts = [parts[0] for parts, _ in expansions]
        tables["first_rule"] = list(accumulate(map(firsts.count, range(len(names))), initial=0))
        self._add_categories()
        self._add_learned([rule for _, rule in expansions])
        found = self._categories
        arrays = {
            name: array("q" if name in _WIDE_TABLES else "i", tables[name])
            for name in (*tables, *_RULE_TABLES)
        }
        values = {
            name: {normalise(word, self._characters): value for word, value in listed.items()}
            for name, listed in found.values.items()
        }
        return arrays, (rules, names, values, found.numerals, found.families)

    def _fault(self, message: str) -> AnalyzerError:
        return AnalyzerError(f"{self._place}: {message}")

    def _category(self, name: str) -> int:
        if name.startswith('"'):
            for word in name.strip('"').split("|"):
                self._categories.add_member(name, word)
            return self._categories.declare(name)
        known = self._categories.numbers
        if name not in known:
            raise self._fault(f"unknown category {name}{suggestion(name, known)}")
        return known[name]

    def _check_circles(self, expansions: list[tuple[tuple[int, ...], WrittenRule]]) -> None:
        order = TopologicalSorter[int]()
        unary = [(parts[0], rule) for parts, rule in expansions if len(parts) == 1]
        for part, rule in unary:
            order.add(self._category(rule.result.categories[0]), part)
        try:
            order.prepare()
        except CycleError as error:
            self._place = next(rule.place for part, rule in unary if part in error.args[1])
            raise self._fault("one-part rules go round in a circle") from None

    def _add_rule(self, rule: WrittenRule, parts: tuple[int, ...]) -> WordRule:
        self._place, actions, tables = rule.place, rule.actions, self._tables
        self._validate(rule)
        result = self._category(rule.result.categories[0])
        for index, (category, term) in enumerate(
            zip((*parts, result), (*rule.parts, rule.result), strict=True)
        ):
            self._add_term(category, term, index)
        tables["first_term"].append(len(tables["term_tags"]))
        for check in rule.checks:
            self._add_check(check)
        tables["first_check"].append(len(tables["check_category"]))

        head = self._number(actions.get("head", str(len(parts))), 1, len(parts)) - 1
        tables["head"].append(int(head))
        weight = self._number(actions.get("weight", "0"), -99, 99)
        tables["weight"].append(round(weight * NAT))
        tables["name_key"].append(word_hash(rule.name))
        tables["second"].append(parts[1] if len(parts) > 1 else NONE)
        tables["inner"].append("inner" in actions)
        tables["is_unbroken"].append("unbroken" in actions)
        tables["is_proposal"].append("proposal" in actions)
        tables["is_learned"].append("learned" in actions)
        is_name = actions.get("type") in NAME_TYPES
        tables["name_type"].append(NAME_TYPES.index(actions["type"]) if is_name else 0)
        tables["tag"].append(tag_set().numbers.get(actions.get("pos", ""), NONE))
        pos, type_, lemma, value, aspect = (actions.get(key, "") for key in _TEXT_ACTIONS)
        flags = ("whole" in actions, "length" in actions)
        return WordRule(
            rule.name,
            rule.example,
            result,
            pos,
            type_,
            lemma,
            value,
            aspect,
            actions.get("relation", COMPOUND.relation),
            int(head),
            weight,
            *flags,
        )

    def _add_learned(self, rules: list[WrittenRule]) -> None:
        """The name model runs only if there are such rules, and finds only their types."""
        numbers = {}
        for number, rule in enumerate(rules):
            if "learned" in rule.actions:
                self._place = rule.place
                if len(rule.parts) != 2 or rule.actions["learned"] not in NAME_TYPES[1:]:
                    raise self._fault("expected two parts, and learned=PER, LOC or ORG")
                numbers[rule.actions["learned"], "pos" not in rule.actions] = number
        for kind, is_step in product(NAME_TYPES, (False, True)) if numbers else ():
            if (kind, is_step) not in numbers and (kind, not is_step) in numbers:
                raise self._fault(f"learned={kind} needs one rule with a pos and one without")
            self._tables["learned"].append(numbers.get((kind, is_step), NONE))

    def _validate(self, rule: WrittenRule) -> None:
        if len(rule.parts) > MAX_PARTS:
            raise self._fault(f"a rule may have at most {MAX_PARTS} parts")
        if not rule.name and (len(rule.parts) > 1 or rule.actions):
            raise self._fault("a rule with actions or several parts needs a name")
        if rule.name and not rule.example:
            raise self._fault(f"{rule.name} needs an example: e.g. 科学家")
        if len(rule.result.categories) > 1 or rule.result.categories[0].startswith('"'):
            raise self._fault("the result must be one category")
        for key in rule.actions.keys() - _ACTIONS:
            raise self._fault(f"unknown action {key}{suggestion(key, _ACTIONS)}")
        if "pos" in rule.actions:
            tag_mask([rule.actions["pos"]], rule.place)
        templates = " ".join([*rule.actions.values(), *(check.template for check in rule.checks)])
        for reference in REFERENCE.finditer(templates):
            if int(reference[1] or 0) > len(rule.parts):
                raise self._fault(f"there is no part {reference[0]}")
        for call in CALL.finditer(rule.actions.get("value", "")):
            if call[1] not in FUNCTIONS:
                raise self._fault(f"unknown function {call[1]}{suggestion(call[1], FUNCTIONS)}")

    def _number(self, text: str, low: int, high: int) -> float:
        try:
            if low <= float(text) <= high:
                return float(text)
        except ValueError:
            pass
        raise self._fault(f"expected a number from {low} to {high}, not {text or 'nothing'}")

    def _add_term(self, category: int, term: Term, index: int) -> None:
        fields = [NONE] * TERM_SIZE
        fields[CATEGORY], fields[MAX_LENGTH] = category, 1 << 30
        tags = 0
        for key, comparison, value in term.conditions:
            if key not in _CONDITIONS:
                raise self._fault(f"unknown condition {key}{suggestion(key, _CONDITIONS)}")
            if key == "len":
                length = int(self._number(value, 1, MAX_WORD))
                if comparison != "<":
                    fields[MIN_LENGTH] = length + (comparison == ">")
                if comparison != ">":
                    fields[MAX_LENGTH] = length - (comparison == "<")
            elif comparison != "=":
                raise self._fault(f"{key} takes =, not {comparison}")
            elif key == "shape":
                if len(value) > 8:
                    raise self._fault("a shape may have at most 8 letters")
                fields[REPEATS] = int("".join(str(value.index(c)) for c in value), 8)
                fields[MIN_LENGTH] = fields[MAX_LENGTH] = len(value)
            elif key == "same":
                fields[SAME_AS] = int(self._number(value, 1, index)) - 1
            elif key == "tag":
                tags = tag_mask(value.split("|"), self._place)
            elif key == "not":
                fields[UNLESS] = self._category(value)
            elif value in CLASS_MODELS:
                fields[MODEL] = CLASS_MODELS.index(value)
            else:
                raise self._fault(f"unknown model {value}{suggestion(value, CLASS_MODELS)}")
        self._tables["terms"] += fields
        self._tables["term_tags"].append(tags)

    def _add_check(self, check: Check) -> None:
        if check.template == "@next":
            self._tables["pieces"].append(NEXT_REFERENCE)
        elif REFERENCE.sub("", check.template):
            raise self._fault(f'"{check.template}" may hold only references such as $1 and @2')
        for part, last, character in REFERENCE.findall(check.template):
            if character:
                piece = int(character) - (int(character) > 0)
            elif part == "0":
                piece = -1 if last else WHOLE_REFERENCE
            else:
                piece = (LAST_REFERENCE if last else PART_REFERENCE) + int(part) - 1
            self._tables["pieces"].append(piece)
        self._tables["first_piece"].append(len(self._tables["pieces"]))
        self._tables["check_category"].append(self._category(check.category))
        self._tables["check_negated"].append(check.negated)

    def _add_categories(self) -> None:
        categories, tables = self._categories, self._tables
        masks = tables["category_tags"] = [categories.tags.get(n, 0) for n in categories.numbers]
        by_tag = [
            [category for category, mask in enumerate(masks) if mask >> tag & 1]
            for tag in range(MAX_TAGS)
        ]
        tables["first_of_tag"] = list(accumulate(map(len, by_tag), initial=0))
        tables["of_tag"] = list(chain.from_iterable(by_tag))
        tables["opened_tags"] = [categories.opened_tags]

        by_key: dict[int, dict[str, int]] = defaultdict(dict)
        for word, memberships in categories.members.items():
            by_key[word_hash(normalise(word, self._characters))] |= memberships
        tables["members"] = list(hash_table({key: i for i, key in enumerate(by_key)}))
        members = list(by_key.values())
        tables["first_membership"] = list(accumulate(map(len, members), initial=0))
        tables["membership"] = [categories.numbers[name] for member in members for name in member]
        tables["membership_tags"] = [tags for member in members for tags in member.values()]


# These exist even when there are no rules.
_RULE_TABLES = (
    *("terms", "term_tags", "head", "weight", "inner", "tag", "name_key", "second"),
    *("pieces", "check_category", "check_negated"),
    *("is_unbroken", "name_type", "is_proposal", "is_learned", "learned"),
)
