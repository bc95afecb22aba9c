"""Build lexicon.bin and weights.bin."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from tqdm import tqdm

from analyzer._engine.lexicon import Lexicon
from analyzer._errors import AnalyzerError
from analyzer._lexicon.characters import build_character_tables, normalise
from analyzer._lexicon.entries import compile_entries
from analyzer._model import BUILT, LEXICON_VERSION, WEIGHTS_VERSION
from analyzer._tables import write_tables
from analyzer._train.trainer import Fold, Paragraph, train

from .pruning import mark_for_pruning
from .sources import Sources
from .vocabulary import Vocabulary, count

FOLDS = 10


def build(sources: Sources, folder: Path, hold_out: bool) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    characters = build_character_tables()
    corpus = sources.corpus()
    if hold_out:
        cut = len(corpus) * 9 // 10
        write_held_out(corpus[cut:], folder)
        corpus = corpus[:cut]
    corpus = [[(normalise(word, characters), tag) for word, tag in line] for line in corpus]

    vocabulary = Vocabulary(sources.jieba(), sources.cedict(), characters)
    known = vocabulary.dictionary_words | {word for line in corpus for word, _ in line}
    counts = count(corpus, known)
    entries = vocabulary.entries(counts)
    mark_for_pruning(entries, corpus)

    folds = []
    for k in tqdm(range(FOLDS), "jack-knifing", unit="fold", disable=None):
        part = corpus[len(corpus) * k // FOLDS : len(corpus) * (k + 1) // FOLDS]
        unseen = vocabulary.entries(counts - count(part, known))
        folds.append(Fold(part, Lexicon(compile_entries(unseen))))
    weights = train(folds, characters)

    tables = characters | compile_entries(entries)
    write_tables(folder / "lexicon.bin", "lexicon", LEXICON_VERSION, tables)
    write_tables(folder / "weights.bin", "weights", WEIGHTS_VERSION, weights)
    print(f"{len(entries):,} entries and their weights are in {folder}")


def write_held_out(paragraphs: list[Paragraph], folder: Path) -> None:
    for name, form in (("held-out.txt", "{0}"), ("held-out-tagged.txt", "{0}/{1}")):
        lines = (" ".join(form.format(*token) for token in line) + "\n" for line in paragraphs)
        (folder / name).write_text("".join(lines), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m analyzer.lexicon", description=__doc__)
    parser.add_argument(
        "--sources",
        type=Path,
        default=Path("build/sources"),
        help="where the source archives are, or are to be downloaded (default: %(default)s)",
    )
    parser.add_argument(
        "--hold-out",
        type=Path,
        metavar="FOLDER",
        help="for tuning: leave out the corpus's last tenth, and write it and the build to FOLDER",
    )
    options = parser.parse_args()
    try:
        build(Sources(options.sources), options.hold_out or BUILT, bool(options.hold_out))
    except AnalyzerError as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
