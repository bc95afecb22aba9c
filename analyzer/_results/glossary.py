"""What each tag, phrase label, function and word-formation rule in a tree stands for."""

from __future__ import annotations

from analyzer._base.files import HOME
from analyzer._base.records import read_lines, read_records
from analyzer._morphology.rules import COMPOUND, PreGrammar

Glossary = dict[str, dict[str, str]]  # by kind, and then by name


def glossary(rules: PreGrammar) -> Glossary:
    lines = (line.partition("#") for line in read_lines(HOME / "lexicon" / "tags.txt"))
    entries = {"tags": {a.split()[0]: about.strip() for a, _, about in lines if a[:1].isalpha()}}
    for _, (kind, name, *about) in read_records(HOME / "grammar" / "glossary.txt"):
        entries.setdefault(kind, {})[name] = " ".join(about)
    examples = {rule.name: rule.example for rule in reversed(rules.rules) if rule.name}
    entries["rules"] = {name: f"builds such words as {examples[name]}" for name in sorted(examples)}
    entries["rules"][COMPOUND.name] = "a split that no rule accounts for"
    return entries
