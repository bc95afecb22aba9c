"""The commands that turn lines of text into lines of output."""

from __future__ import annotations

from argparse import Namespace

from analyzer._api import Analyzer
from analyzer._cli.formats import PARSE_FORMATS, lattice_table
from analyzer._cli.inputs import read_lines
from analyzer._explain import candidates


def make_analyzer(options: Namespace) -> Analyzer:
    return Analyzer(options.standard, grammar=options.grammar)


def segment(options: Namespace) -> None:
    lines = read_lines(options.files, options.text)
    analyzer, parser = make_analyzer(options), not options.no_parser
    for line in lines:
        if options.pos:
            words = [f"{word.text}/{word.pos}" for word in analyzer.words(line, parser=parser)]
        else:
            words = analyzer.segment(line, parser=parser)
        print(" ".join(words))


def parse(options: Namespace) -> None:
    lines = read_lines(options.files, options.text)
    analyzer = make_analyzer(options)
    for line in lines:
        for block in PARSE_FORMATS[options.format](line, analyzer.analyze(line)):
            print(block)


def lattice(options: Namespace) -> None:
    lines = read_lines(options.files, options.text)
    analyzer = make_analyzer(options)
    for line in lines:
        if line.strip():
            print(line, lattice_table(candidates(analyzer, line)), "", sep="\n")
