"""The commands that turn lines of text into lines of output."""

from __future__ import annotations

from argparse import Namespace
from functools import partial
from itertools import count
from pathlib import Path

from analyzer._api import Analyzer
from analyzer._cli.conllu import conllu_blocks
from analyzer._cli.formats import PARSE_FORMATS, lattice_table, word_tree
from analyzer._cli.inputs import read_lines
from analyzer._errors import AnalyzerError
from analyzer._explain import candidates
from analyzer._morphology import boundaries
from analyzer._morphology.standards import load_standard


def make_analyzer(options: Namespace) -> Analyzer:
    return Analyzer(
        options.standard,
        settings=dict(options.settings),
        model=options.model,
        grammar=options.grammar,
        morph_rules=options.morph_rules,
    )


def segment(options: Namespace) -> None:
    lines = read_lines(options.files, options.text)
    analyzer, parser = make_analyzer(options), not options.no_parser
    if options.boundaries:
        writer = boundaries.Writer(analyzer._pre_grammar)
        print(writer.header)
        for line in lines:
            print(writer.line(analyzer._maximal_words(line, parser)))
        return
    for line in lines:
        if options.pos:
            words = analyzer.words(line, parser=parser)
            print(*(f"{shown}/{word.pos}" for word in words for shown in analyzer._shown(word)))
        else:
            print(" ".join(analyzer.segment(line, parser=parser)))


def cut(options: Namespace) -> None:
    for name in options.files or ["-"]:
        lines = read_lines([name], None)
        header = next(lines, "")
        try:
            legend = boundaries.read_legend(header)
        except AnalyzerError as error:
            raise AnalyzerError(f"{name}: {error}") from None
        standard = load_standard(options.standard, dict(options.settings), legend.names.values())
        if standard.lemma:
            raise AnalyzerError("a boundary file holds no lemmas")
        for number, line in enumerate(lines, 2):
            try:
                print(*boundaries.cut_line(line, legend, standard))
            except AnalyzerError as error:
                raise AnalyzerError(f"{name}:{number}: {error}") from None


def parse(options: Namespace) -> None:
    lines = read_lines(options.files, options.text)
    analyzer = make_analyzer(options)
    conllu = partial(conllu_blocks, upos=analyzer._grammar.upos, numbers=count(1))
    write = PARSE_FORMATS.get(options.format, conllu)
    for line in lines:
        sentences = analyzer.analyze(line, options.readings, pretokenized=options.pretokenized)
        for block in write(line, sentences):
            print(block)


def lattice(options: Namespace) -> None:
    lines = read_lines(options.files, options.text)
    analyzer = make_analyzer(options)
    for line in lines:
        if line.strip():
            print(line, lattice_table(candidates(analyzer, line)), "", sep="\n")


def word(options: Namespace) -> None:
    analyzer = make_analyzer(options)
    for source in options.files or [None]:
        # `zh-analyzer word 科学家` is too natural to refuse.
        literal = source and not source.isascii() and not any(mark in source for mark in "./\\")
        if literal and not Path(source).exists():
            lines = read_lines([], source)
        else:
            lines = read_lines([source] if source else [], options.text)
        for line in lines:
            for text in line.split():
                print(word_tree(analyzer.word(text), options.rules))
