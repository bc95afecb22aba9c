"""The REPL's terminal: prompt, history and completion."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import WordCompleter
from prompt_toolkit.history import FileHistory, History, InMemoryHistory

from analyzer._inspection import read_inputs

from .session import Session


def run(options: Namespace) -> None:
    session = Session(options.make_analyzer, map(Path, options.user_dict or ()))
    typed = sys.stdin.isatty()
    for line in (
        _typed_lines(session.commands) if typed else read_inputs([], None, options.encoding)
    ):
        if response := session.respond(line):
            print(response, end="\n\n")
        if session.finished:
            return


def _typed_lines(commands: Iterable[str]) -> Iterator[str]:
    print("Type a Chinese sentence, or :help.")
    completer = WordCompleter(list(commands), sentence=True)
    prompt = PromptSession[str](
        history=_history(), completer=completer, complete_while_typing=False
    )
    while True:
        try:
            yield prompt.prompt("zh> ")
        except KeyboardInterrupt:
            continue
        except EOFError:
            return


def _history() -> History:
    try:
        state = Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state")
        path = state / "zh-analyzer" / "history"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(0o600)
    except (OSError, RuntimeError):  # no home to write in
        return InMemoryHistory()
    return FileHistory(path)
