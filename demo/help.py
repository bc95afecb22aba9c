"""The REPL's :help."""

from __future__ import annotations

from collections.abc import Mapping
from textwrap import fill

from analyzer import AnalyzerError
from analyzer._inspection import suggestion, table

NOTES = """Without TEXT, a command takes the last text. A command's first letters will do.
Where readings differ, ⟦ ⟧ marks the words and ( ) the phrase.
Edited grammars, rules and word lists are reloaded before the next line."""


def help_page(
    topic: str,
    commands: Mapping[str, tuple[str, str, object]],
    glossary: Mapping[str, Mapping[str, str]],
) -> str:
    usages = {f"{name} {usage}".strip(): about for name, (usage, about, _) in commands.items()}
    if not topic:
        kinds = ", ".join(f":help {kind}" for kind in glossary)
        return (
            f"Type Chinese text to see its tree, or a command:\n\n{table([*usages.items()])}\n\n"
            f"{NOTES}\n\nFor one name in a tree, type :help NP, :help vn or :help score. For all:\n"
            f"{kinds}"
        )
    if topic in glossary:
        return table([*glossary[topic].items()])
    rows = [
        (f"{topic} ({kind[:-1]})", own[topic]) for kind, own in glossary.items() if topic in own
    ]
    rows += [row for row in usages.items() if row[0].split()[0] == f":{topic.lstrip(':')}"]
    if not rows:
        known = [*glossary, *(name for own in glossary.values() for name in own), *commands]
        raise AnalyzerError(f"nothing is called {topic}{suggestion(topic, known)}")
    return "\n".join(fill(f"{name}: {about}", 78) for name, about in rows)
