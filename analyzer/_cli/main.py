"""Options, dispatch and errors. Each command imports only what it needs."""

from __future__ import annotations

import argparse
import io
import os
import signal
import sys
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module

from analyzer._api import Analyzer
from analyzer._base.errors import AnalyzerError
from analyzer._results.further_readings import MIN_PROBABILITY

Group = Callable[[argparse.ArgumentParser], None]


def _input(options: argparse.ArgumentParser) -> None:
    options.add_argument("files", nargs="*", metavar="FILE", help="default: standard input")
    options.add_argument("--text", help="analyse this text instead of files")
    _output(options)


def _output(options: argparse.ArgumentParser) -> None:
    about = "write this file, whole or not at all (default: standard output)"
    options.add_argument("-o", "--output", metavar="FILE", help=about)


def _spaces(options: argparse.ArgumentParser) -> None:
    about = "let words run over white space beside Chinese characters, as in scans and subtitles"
    options.add_argument("--ignore-spaces", action="store_true", help=about)


def _unwrap(options: argparse.ArgumentParser) -> None:
    _spaces(options)
    about = "the same, and join hard-wrapped lines first"
    options.add_argument("--unwrap", action="store_true", help=about)


def _jobs(options: argparse.ArgumentParser) -> None:
    options.add_argument("--jobs", type=_count, default=1, metavar="N", help="use N processes")


def _readings(options: argparse.ArgumentParser) -> None:
    about = "give up to N segmentations of each sentence"
    options.add_argument("--readings", type=_count, default=1, metavar="N", help=about)
    about = "give up to N trees that differ in meaning, for each segmentation"
    options.add_argument("--trees", type=_count, default=1, metavar="N", help=about)
    about = "the least that a further segmentation needs against the first (default: %(default)s)"
    options.add_argument(
        "--min-probability", type=_probability, default=MIN_PROBABILITY, metavar="P", help=about
    )


def _probability(text: str) -> float:
    try:
        if 0 <= float(text) <= 1:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a number from 0 to 1, not {text}")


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
    about = "add this dictionary; may be repeated"
    options.add_argument("--user-dict", action="append", metavar="FILE", help=about)
    options.add_argument("--model", metavar="FILE", help="use this model, made by `train`")
    _folders(options)


def _folders(options: argparse.ArgumentParser) -> None:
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
        options.set_defaults(
            runner=runner, standard="default", settings=[], ignore_spaces=False, unwrap=False
        )
        about = "of the files, where it cannot be told (e.g. gbk, big5, utf-16-le)"
        options.add_argument("--encoding", metavar="NAME", help=about)
        for group in groups:
            group(options)
        return options

    usual = (_input, _standard, _resources)
    segment = command(
        "segment", "_cli.commands:segment", "print each line's words", *usual, _jobs, _unwrap
    )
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

    parse = command(
        "parse", "_cli.commands:parse", "print each sentence's tree", *usual, _jobs, _unwrap
    )
    _readings(parse)
    parse.add_argument(
        "--format", choices=["tree", "brackets", "json", "conllu", "svg"], default="tree"
    )
    about = "label each phrase with its function, as in NP-subject"
    parse.add_argument("--functions", action="store_true", help=about)
    parse.add_argument(
        "--pretokenized", action="store_true", help="keep the given words; one sentence a line"
    )

    summary = "show each candidate word and its fate"
    lattice = command("lattice", "_cli.commands:lattice", summary, *usual, _jobs, _unwrap)
    lattice.add_argument("--format", choices=["table", "svg"], default="table")
    word = command("word", "_cli.commands:word", "print each word's own tree", *usual)
    word.add_argument("--rules", action="store_true", help="name the rule of each node")
    command("repl", "demo.repl:run", "explore trees and lattices", _standard, _resources)

    summary = "cut the output of `segment --boundaries` to a standard"
    cut = command("cut", "_cli.commands:cut", summary, _standard, _output)
    cut.add_argument("files", nargs="*", metavar="FILE", help="default: standard input")

    summary = "score against words, tags, marked cases, names, word trees or CoNLL-U"
    evaluate = command(
        "eval", "eval.command:run", summary, _gold, _standard, _resources, _no_parser
    )
    evaluate.add_argument("--lattice", action="store_true", help="report on each pruning step")
    _readings(evaluate)
    evaluate.add_argument("--parses", action="store_true", help="count the complete parses")
    about = "for CoNLL-U: score the best trees that the chart can build when told the heads"
    evaluate.add_argument("--oracle", action="store_true", help=about)
    evaluate.add_argument("--errors", action="store_true", help="list what is wrong")

    summary = "learn a standard from a few hundred segmented sentences"
    command("fit", "_cli.corpus_tools:fit", summary, _gold, _resources, _output)

    summary = "adapt the model to a segmented corpus, or rebuild it from its sources"
    train = command("train", "_cli.training:run", summary, _resources)
    train.add_argument("files", nargs="*", metavar="CORPUS", help="words or word/tag, with spaces")
    train.add_argument("-o", "--output", metavar="FILE", help="default: replace the shipped model")
    train.add_argument("--treebank", metavar="FOLDER", help="rebuild, with the UD files there")
    about = "where the source packages are, or are downloaded to (default: %(default)s)"
    train.add_argument("--sources", metavar="FOLDER", default="build/sources", help=about)
    about = "leave out the last tenth of the news, and write it to FILE"
    train.add_argument("--hold-out", metavar="FILE", help=about)

    summary = "analyse a folder of text or JSON Lines files on Dask"
    batch = command("batch", "_cli.batch:run", summary, _standard, _resources, _readings, _spaces)
    batch.add_argument("input", metavar="INPUT", help="the folder to read")
    batch.add_argument("output", metavar="OUTPUT", help="the folder to write, or to resume in")
    formats = ["words", "tagged", "brackets", "json", "conllu"]
    batch.add_argument("--format", choices=formats, default="words")
    batch.add_argument("--field", default="text", help="of each record (default: %(default)s)")
    cluster = batch.add_mutually_exclusive_group()
    cluster.add_argument("--scheduler", metavar="ADDRESS", help="default: start a local cluster")
    cluster.add_argument("--jobs", type=_count, metavar="N", help="workers in the local cluster")

    summary = "store the tables of an edited grammar or rules, for a quick start"
    command("compile", "_cli.commands:compile_tables", summary, _folders)

    summary = "measure how productive affixes are in segmented text"
    affixes = command("productivity", "_cli.corpus_tools:productivity", summary, _gold)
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
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="surrogateescape")
    # Leave by way of the clean-ups, which stop workers and remove drafts.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    module, function = options.runner.split(":")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_: _complain(f"warning: {message}")
            options.make_analyzer = partial(_make_analyzer, options)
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


def _make_analyzer(options: argparse.Namespace) -> Analyzer:
    """Commands get this with their options, so that `demo` and `eval` need not import it."""
    return Analyzer(
        options.standard,
        options.user_dict,
        settings=dict(options.settings),
        encoding=options.encoding,
        model=options.model,
        grammar=options.grammar,
        morph_rules=options.morph_rules,
        ignore_spaces=options.ignore_spaces or options.unwrap,
    )


def _complain(message: str) -> None:
    print(f"zh-analyzer: {message}", file=sys.stderr)
