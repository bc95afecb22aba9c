from __future__ import annotations

from collections.abc import Iterable


class AnalyzerError(Exception):
    """A fault in the user's input, files or options. The message names the cause."""


def suggestion(name: str, known: Iterable[str]) -> str:
    """A "did you mean" clause for an error message, or nothing."""
    from difflib import get_close_matches

    by_lowercase = {choice.lower(): choice for choice in known}
    nearest = get_close_matches(name.lower(), by_lowercase, n=1)
    return f" (did you mean {by_lowercase[nearest[0]]}?)" if nearest else ""
