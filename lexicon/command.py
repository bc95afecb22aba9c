"""`zh-analyzer train`."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from analyzer._cli.commands import make_analyzer
from analyzer._cli.inputs import read_inputs
from analyzer._errors import AnalyzerError
from analyzer._files import replacing
from analyzer._model import FORMAT, SHIPPED
from analyzer._tables import write_tables
from analyzer._train.trainer import Paragraph

from .adapt import adapt, read_corpus
from .build import build
from .sources import Sources, Treebank


def run(options: Namespace) -> None:
    if options.files and (options.treebank or options.hold_out):
        raise AnalyzerError("give a corpus to adapt to, or --treebank to rebuild, but not both")
    if not options.files and not options.treebank:
        raise AnalyzerError("give a segmented corpus to adapt to, or --treebank FOLDER to rebuild")
    if not options.output and (options.files or options.hold_out):
        raise AnalyzerError("name the new model's file with -o")
    output = Path(options.output or SHIPPED)
    if output.is_dir() or not os.access(output.parent, os.W_OK):
        raise AnalyzerError(f"{output}: cannot write a file there")

    if options.files:
        corpus = read_corpus(read_inputs(options.files, None, options.encoding))
        tables = adapt(make_analyzer(options), corpus)
    else:
        treebank, sources = Treebank(Path(options.treebank)), Sources(Path(options.sources))
        corpus = sources.corpus()
        if options.hold_out:
            cut = len(corpus) * 9 // 10
            _write_tagged(corpus[cut:], Path(options.hold_out))
            corpus = corpus[:cut]
        tables = build(sources, treebank, corpus, min(os.cpu_count() or 1, 6))
    write_tables(output, "model", FORMAT, tables)
    print(f"Wrote {output}")


def _write_tagged(paragraphs: Sequence[Paragraph], path: Path) -> None:
    with replacing(path) as file:
        for paragraph in paragraphs:
            file.write((" ".join(map("/".join, paragraph)) + "\n").encode())
