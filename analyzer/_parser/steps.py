"""A compiled grammar: unary and binary steps over numbered symbols.

Symbols are numbered so that a unary step always leads to a higher one.
"""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence

from analyzer._lexicon.profile import MAX_TAGS


class Steps:
    def __init__(
        self, tables: Mapping[str, Sequence[int]], syntax: Mapping[str, Sequence[int]], loose: bool
    ) -> None:
        """Unless `loose`, the rules that are marked so are left out."""
        tier = "" if loose else "core_"
        self.is_phrase = tables["is_phrase"]  # may stand in a partial tree
        self.symbols = len(self.is_phrase)

        # The steps that apply to a symbol, or to a pair of them, are chained through `next_step`.
        self.first_unary = tables[tier + "first_unary"]
        self.first_binary = tables[tier + "first_binary"]
        self.next_step = tables[tier + "next_step"]
        self.partners = tables[
            tier + "partners"
        ]  # a bit for each symbol, modulo 63, that may follow
        self.joins = tables[tier + "joins"]  # a bit for each pair with a step, 16 to a number
        self.class_bit = tables["class_bit"]
        self.may_precede = tables[tier + "may_precede"]  # sets of those bits, by symbol
        self.may_follow = tables[tier + "may_follow"]
        self.parent = tables["parent"]
        self.weight = tables["weight"]
        self.head_side = tables["head_side"]
        self.marks = tables["marks"]  # the dependent becomes the phrase's marker
        self.balances = tables["balances"]  # its two parts tend to be of one length
        self.shares = tables["shares"]  # the dependent may belong to later clauses too

        # Learned weights go by name, so they survive edits. Slot 0 is for a name that has none.
        slots = {key: slot for slot, key in enumerate(syntax["slot_keys"], 1)}
        self.step_slot = array("i", [slots.get(key, 0) for key in tables["step_keys"]])
        self.symbol_slot = array("i", [slots.get(key, 0) for key in tables["symbol_keys"]])
        slots = {key: slot for slot, key in enumerate(syntax["relation_keys"], 1)}
        self.relation_slot = array("i", [slots.get(key, 0) for key in tables["relation_keys"]])

        # A hash table of the words that the grammar or the lexicon's classes name: a key, then
        # the number of an entry. Each tag has an entry too, and they come first.
        self.named_words = tables["named_words"]
        self.first_class = tables["first_class"]
        self.classes = tables["classes"]  # terminals
        self.kinds = tables["kinds"]  # the lexical class, or 0
        self.first_users_entry = len(self.kinds)

    def use_classes(self, tables: Mapping[str, Sequence[int]]) -> None:
        """Take the entries again, followed by one for each set of the user's classes and tag."""
        self.first_class, self.classes = tables["first_class"], tables["classes"]
        self.kinds = tables["kinds"]

    def users_entry(self, class_set: int, tag: int) -> int:
        return self.first_users_entry + (class_set - 1) * MAX_TAGS + tag
