"""Options, dispatch and errors. Each command imports only what it needs."""

from __future__ import annotations

import argparse
import io
import os
import sys
import warnings
from collections.abc import Callable, Sequence
from importlib import import_module

from analyzer._errors import AnalyzerError

Group = Callable[[argparse.ArgumentParser], None]


def _input(options: argparse.ArgumentParser) -> None:
    options.add_argument("files", nargs="*", metavar="FILE", help="default: standard input")
    options.add_argument("--text", help="analyse this text instead of files")


def _gold(options: argparse.ArgumentParser) -> None:
    options.add_argument("gold", metavar="GOLD", help="a file of right answers")


def _standard(options: argparse.ArgumentParser) -> None:
    options.add_argument(
        "--standard",
        default="default",
        metavar="NAME|FILE",
        help="where to cut: default, pku, msr, ud, max, min, search or a file",
    )
    options.add_argument(
        "--set",
        action="append",
        dest="settings",
        type=_setting,
        metavar="RULE=VALUE",
        help="change one parameter of the standard: 0 keeps whole, 1 cuts",
    )


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"expected RULE=VALUE, not {text}")
    return name.strip(), value


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number from 1 up, not {text}")
    return int(text)


def _resources(options: argparse.ArgumentParser) -> None:
    options.add_argument("--model", metavar="FILE", help="use this model, made by `train`")
    options.add_argument("--grammar", metavar="FOLDER", help="use this grammar")
    options.add_argument("--morph-rules", metavar="FOLDER", help="use these word-formation rules")


def _no_parser(options: argparse.ArgumentParser) -> None:
    about = "take the lattice's best path without parsing"
    options.add_argument("--no-parser", action="store_true", help=about)


def _argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="zh-analyzer", description="Segment and parse Chinese text."
    )
    parser.add_argument("--version", action="store_true", help="print the version and stop")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")

    def command(name: str, runner: str, summary: str, *groups: Group) -> argparse.ArgumentParser:
        options = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        options.set_defaults(runner=runner, standard="default", settings=[])
        for group in groups:
            group(options)
        return options

    usual = (_input, _standard, _resources)
    segment = command("segment", "_cli.commands:segment", "print each line's words", *usual)
    _no_parser(segment)
    segment.add_argument(
        "--lemma",
        action="append_const",
        const=("Lemma", 1),
        dest="settings",
        help="print lemmas: the same as --set Lemma=1",
    )
    style = segment.add_mutually_exclusive_group()
    style.add_argument("--pos", action="store_true", help="print each word as word/tag")
    style.add_argument(
        "--boundaries", action="store_true", help="mark every boundary by number, for `cut`"
    )

    parse = command("parse", "_cli.commands:parse", "print each sentence's tree", *usual)
    parse.add_argument("--format", choices=["tree", "brackets", "json", "conllu"], default="tree")
    parse.add_argument(
        "--readings", type=_count, default=1, metavar="N", help="print up to N segmentations"
    )
    parse.add_argument(
        "--pretokenized", action="store_true", help="keep the given words; one sentence a line"
    )

    command("lattice", "_cli.commands:lattice", "show each candidate word and its fate", *usual)
    word = command("word", "_cli.commands:word", "print each word's own tree", *usual)
    word.add_argument("--rules", action="store_true", help="name the rule of each node")
    command("repl", "demo.repl:run", "explore trees and lattices", _standard, _resources)

    summary = "cut the output of `segment --boundaries` to a standard"
    cut = command("cut", "_cli.commands:cut", summary, _standard)
    cut.add_argument("files", nargs="*", metavar="FILE", help="default: standard input")

    summary = "score against segmented text, marked cases, names or word trees"
    evaluate = command(
        "eval", "eval.command:run", summary, _gold, _standard, _resources, _no_parser
    )
    evaluate.add_argument("--lattice", action="store_true", help="report on each pruning step")
    evaluate.add_argument("--errors", action="store_true", help="list what is wrong")

    summary = "learn a standard from a few hundred segmented sentences"
    fit = command("fit", "eval.corpus_tools:fit", summary, _gold, _resources)
    fit.add_argument("-o", "--output", metavar="FILE", help="default: standard output")

    summary = "adapt the model to a segmented corpus, or rebuild it from its sources"
    train = command("train", "lexicon.command:run", summary, _resources)
    train.add_argument("files", nargs="*", metavar="CORPUS", help="words or word/tag, with spaces")
    train.add_argument("-o", "--output", metavar="FILE", help="default: replace the shipped model")
    train.add_argument("--treebank", metavar="FOLDER", help="rebuild, with the UD files there")
    about = "where the source packages are, or are downloaded to (default: %(default)s)"
    train.add_argument("--sources", metavar="FOLDER", default="build/sources", help=about)
    about = "leave out the last tenth of the news, and write it to FILE"
    train.add_argument("--hold-out", metavar="FILE", help=about)

    summary = "measure how productive affixes are in segmented text"
    affixes = command("productivity", "eval.corpus_tools:productivity", summary, _gold)
    for kind, about in (
        ("prefix", "measure this prefix"),
        ("suffix", "measure this suffix (default: every last character of a long word)"),
        ("detached", "measure this suffix, which the corpus writes as a word"),
    ):
        affixes.add_argument(f"--{kind}", action="append", default=[], metavar="AFFIX", help=about)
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
