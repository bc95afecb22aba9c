"""`zh-analyzer train`."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from analyzer._base.errors import AnalyzerError
from analyzer._base.files import replacing
from analyzer._base.inputs import read_inputs
from analyzer._inspection import Inspector
from analyzer._model import SHIPPED, make_model, write_model
from analyzer._train.adapt import adapt, read_corpus
from analyzer._train.build.characters import write_encoding_statistics
from analyzer._train.build.sources import Sources, Treebank
from analyzer._train.lattice_trainer import Paragraph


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
        tables = adapt(Inspector(options.make_analyzer()).runtime, corpus)
    else:
        treebank = Treebank(Path(options.treebank))
        if not find_spec("torch"):
            raise AnalyzerError('a rebuild needs PyTorch: pip install ".[rebuild]" in a clone')
        from analyzer._train.build.model import build

        sources = Sources(Path(options.sources))
        corpus = sources.corpus()
        if options.hold_out:
            cut = len(corpus) * 9 // 10
            _write_tagged(corpus[cut:], Path(options.hold_out))
            corpus = corpus[:cut]
        tables = build(sources, treebank, corpus, min(os.cpu_count() or 1, 6))
    write_model(options.output and output, tables)
    if not options.output:
        write_encoding_statistics(make_model(tables))
    print(f"Wrote {output}")


def _write_tagged(paragraphs: Sequence[Paragraph], path: Path) -> None:
    with replacing(path) as file:
        for paragraph in paragraphs:
            file.write((" ".join(map("/".join, paragraph)) + "\n").encode())
