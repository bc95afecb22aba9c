"""Give a dependency tree its UD relations and parts of speech: learned, and always valid."""

from __future__ import annotations

from collections.abc import Sequence

from analyzer._base.hashing import ROW_PADDING
from analyzer._base.matrices import sum_rows
from analyzer._base.numbers import NONE
from analyzer._base.tables import Tables
from analyzer._lexicon.universal import main_type, universal
from analyzer._parser.grammar.relations import UNKNOWN_RELATION
from analyzer._parser.label_features import LabelFeatures, Token

_NOMINAL = ("NOUN", "PROPN", "PRON")
_ARGUMENTS = ("nsubj", "obj", "iobj", "obl", "vocative", "dislocated", "nmod")
_PREDICATING = {"cop", "nsubj", "csubj"}


class Classifier:
    def __init__(self, tables: Tables, name: str) -> None:
        self._weights, self.labels = (
            tables[f"{name}_weights"],
            bytes(tables[f"{name}_names"]).decode().split(),
        )

    def ranked(self, features: list[int]) -> list[str]:
        mask = len(self._weights) - ROW_PADDING - 1
        scores = sum_rows(self._weights, [feature & mask for feature in features], len(self.labels))
        return [self.labels[i] for i in sorted(range(len(scores)), key=lambda i: -scores[i])]


class Labeller:
    """With a model that has no classifiers, the grammar's own labels are the only candidates."""

    def __init__(self, tables: Tables) -> None:
        self._relations, self._upos = (
            Classifier(tables, name) if f"{name}_weights" in tables else None
            for name in ("relation", "upos")
        )

    def label(self, tokens: Sequence[Token]) -> list[tuple[str, str]]:
        """The UPOS and relation of each."""
        features = LabelFeatures(tokens)
        relations = self.relations(features)
        upos = [self._best_upos(features, i, relation) for i, relation in enumerate(relations)]
        for i, token in enumerate(tokens):
            # A noun that is no predicate has no adverbials.
            kinds = {main_type(relations[child]) for child in features.children[token.head]}
            is_argument = (
                upos[token.head] in _NOMINAL and main_type(relations[token.head]) in _ARGUMENTS
            )
            if main_type(relations[i]) == "obl" and is_argument and not kinds & _PREDICATING:
                relations[i] = "nmod"
        return list(zip(upos, relations, strict=True))

    def relations(self, features: LabelFeatures) -> list[str]:
        """Dependents before their head, since only some relations allow them."""
        order = list(features.children[NONE])
        for number in order:
            order += features.children[number]
        chosen = [""] * len(order)
        for number in reversed(order):
            token = features.tokens[number]
            if token.head == NONE:
                chosen[number] = "root"
                continue
            candidates = ["punct" if token.upos == "PUNCT" else token.relation]
            if self._relations:
                candidates = self._relations.ranked(features.of_relation(number))
            allowed = (name for name in candidates if _is_allowed(name, number, features, chosen))
            chosen[number] = next(allowed, UNKNOWN_RELATION)
        return chosen

    def _best_upos(self, features: LabelFeatures, number: int, relation: str) -> str:
        candidates = [features.tokens[number].upos]
        if self._upos:
            candidates = self._upos.ranked(features.of_upos(number, relation))
        if allowed := universal().upos.get(main_type(relation)):
            return next((upos for upos in candidates if upos in allowed), allowed[0])
        if candidates[0] == "PUNCT" and relation != "root":
            return "SYM"
        return candidates[0]


def _is_allowed(relation: str, number: int, features: LabelFeatures, chosen: list[str]) -> bool:
    kind, head, rules = main_type(relation), features.tokens[number].head, universal()
    if kind in rules.following and head > number:
        return False
    children = (main_type(chosen[child]) for child in features.children[number])
    if kind in rules.children and not set(children) <= set(rules.children[kind]):
        return False
    siblings = (main_type(chosen[sibling]) for sibling in features.children[head])
    return kind not in rules.single or set(rules.single[kind]).isdisjoint(siblings)
