"""Options, dispatch and errors. Each command imports only what it needs."""

from __future__ import annotations

import argparse
import io
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

from analyzer._errors import AnalyzerError


def _argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="zh-analyzer", description="Segment and parse Chinese text."
    )
    parser.add_argument("--version", action="store_true", help="print the version and stop")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")

    def command(
        name: str, runner: str, summary: str, reads: bool = True
    ) -> argparse.ArgumentParser:
        options = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        options.set_defaults(runner=runner)
        if reads:
            options.add_argument("files", nargs="*", metavar="FILE", help="default: standard input")
            options.add_argument("--text", help="analyse this text instead of files")
        options.add_argument("--standard", default="default", help="how to cut: default or pku")
        options.add_argument("--grammar", metavar="FOLDER", help="use this grammar")
        return options

    no_parser = "take the lattice's best path without parsing"
    segment = command("segment", "_cli.commands:segment", "print each line's words")
    segment.add_argument("--pos", action="store_true", help="print each word as word/tag")
    segment.add_argument("--no-parser", action="store_true", help=no_parser)

    parse = command("parse", "_cli.commands:parse", "print each sentence's tree")
    parse.add_argument("--format", choices=["tree", "brackets", "json"], default="tree")

    command("lattice", "_cli.commands:lattice", "show every candidate word and what became of it")
    command("repl", "demo.repl:run", "explore trees and lattices", reads=False)

    evaluate = command("eval", "eval.command:run", "score against right answers", reads=False)
    evaluate.add_argument(
        "gold", metavar="FILE", help="segmented text, or cases marked with / and +"
    )
    evaluate.add_argument("--no-parser", action="store_true", help=no_parser)
    evaluate.add_argument("--lattice", action="store_true", help="report on each pruning step")
    evaluate.add_argument("--errors", action="store_true", help="list the lines that are wrong")
    return parser


def main(arguments: Sequence[str] | None = None) -> None:
    parser = _argument_parser()
    options = parser.parse_args(arguments)
    if options.version:
        from importlib.metadata import version

        print("zh-analyzer", version("zh-analyzer"))
        return
    if "runner" not in options:
        parser.error("choose a command")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    module, function = options.runner.split(":")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_: _complain(f"warning: {message}")
            getattr(import_module(f"analyzer.{module}"), function)(options)
        sys.stdout.flush()
    except AnalyzerError as error:
        _complain(str(error))
        sys.exit(1)
    except BrokenPipeError:
        # The reader has left; keep the interpreter's last flush from complaining too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        _complain(f"{error.filename or 'output'}: {error.strerror}")
        sys.exit(1)
    except KeyboardInterrupt:
        sys.exit(130)


def _complain(message: str) -> None:
    print(f"zh-analyzer: {message}", file=sys.stderr)
