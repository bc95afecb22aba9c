"""The commands that turn lines of text into lines of output."""

from __future__ import annotations

import re
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from analyzer._base.errors import AnalyzerError
from analyzer._base.files import HOME, replacing
from analyzer._base.inputs import read_inputs
from analyzer._cli.rendering import Renderer, wanted_by
from analyzer._model import load_model
from analyzer._morphology import boundaries
from analyzer._morphology.load import load_pre_grammar
from analyzer._morphology.standards import load_standard
from analyzer._parser.grammar.load import load_grammar
from analyzer._results.candidates import lattice_views_svg
from analyzer._results.drawing import word_tree
from analyzer._results.readings import sentences_svg
from analyzer._text.spaces import unwrapped

_FILE_NAME = re.compile(r"[/\\]|\.[A-Za-z]+$|^[A-Za-z_-]+$")
MOST_DRAWN = 100_000  # characters of text in one picture


def write(options: Namespace, texts: Iterable[str]) -> None:
    if options.output in (None, "-"):
        # Someone who feeds us line by line waits for each answer.
        waiting = options.files in ([], ["-"]) and sys.stdin and not sys.stdin.seekable()
        for text in texts:
            sys.stdout.write(text)
            if waiting:
                sys.stdout.flush()
        return
    with replacing(Path(options.output)) as file:
        for text in texts:
            file.write(text.encode())


def _lines(options: Namespace) -> Iterator[str]:
    lines = read_inputs(options.files, options.text, options.encoding, bool(options.output))
    return unwrapped(lines) if options.unwrap else lines


def segment(options: Namespace) -> None:
    lines = _lines(options)
    style = "boundaries" if options.boundaries else "tagged" if options.pos else "words"
    renderer = Renderer(options.make_analyzer(), style, not options.no_parser)
    header = [renderer.boundaries.header + "\n"] if options.boundaries else []
    write(options, chain(header, renderer.all(lines, options.jobs)))


def parse(options: Namespace) -> None:
    lines, analyzer = _lines(options), options.make_analyzer()
    wanted, given = wanted_by(options), options.pretokenized
    if options.format == "svg":
        analyses = (
            analyzer.analyze(line, **wanted._asdict(), pretokenized=given) for line in _few(lines)
        )
        write(options, [sentences_svg(chain.from_iterable(analyses), options.functions), "\n"])
    else:
        renderer = Renderer(analyzer, options.format, True, wanted, given, options.functions)
        write(options, renderer.all(lines, options.jobs))


def lattice(options: Namespace) -> None:
    lines, analyzer = _lines(options), options.make_analyzer()
    if options.format == "svg":
        write(options, [lattice_views_svg([analyzer.lattice(line) for line in _few(lines)]), "\n"])
    else:
        write(options, Renderer(analyzer, "lattice").all(lines, options.jobs))


def _few(lines: Iterable[str]) -> list[str]:
    taken, size = [], 0
    for line in filter(str.strip, lines):
        taken.append(line)
        size += len(line)
        if size > MOST_DRAWN:
            raise AnalyzerError(f"one picture can hold at most {MOST_DRAWN:,} characters of text")
    return taken


def word(options: Namespace) -> None:
    analyzer = options.make_analyzer()

    def lines(source: str | None) -> Iterable[str]:
        # `zh-analyzer word 科学家` is too natural to refuse.
        literal = source and not _FILE_NAME.search(source)
        if source and literal and not Path(source).exists():
            return read_inputs([], source)
        return read_inputs([source] if source else [], options.text, options.encoding)

    texts = (
        text for name in options.files or [None] for line in lines(name) for text in line.split()
    )
    write(options, (word_tree(analyzer.word(text), options.rules) + "\n" for text in texts))


def cut(options: Namespace) -> None:
    write(options, (line for name in options.files or ["-"] for line in _cut_file(name, options)))


def _cut_file(name: str, options: Namespace) -> Iterator[str]:
    lines = read_inputs([name], None, options.encoding, bool(options.output))
    header = "".join(islice(lines, 1))
    try:
        legend = boundaries.read_legend(header)
    except AnalyzerError as error:
        raise AnalyzerError(f"{name}: {error}") from None
    settings, rules = dict(options.settings), legend.names.values()
    standard = load_standard(options.standard, settings, rules, options.encoding)
    if standard.lemma:
        raise AnalyzerError("a boundary file holds no lemmas")
    for number, line in enumerate(lines, 2):
        try:
            yield " ".join(boundaries.cut_line(line, legend, standard)) + "\n"
        except AnalyzerError as error:
            raise AnalyzerError(f"{name}:{number}: {error}") from None


def compile_tables(options: Namespace) -> None:
    characters = load_model().tables
    built_in = not (options.grammar or options.morph_rules)
    if options.grammar or built_in:
        load_grammar(Path(options.grammar or HOME / "grammar"), characters, save=True)
    if options.morph_rules or built_in:
        load_pre_grammar(Path(options.morph_rules or HOME / "morph_rules"), characters, save=True)
