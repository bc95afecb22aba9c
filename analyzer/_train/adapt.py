"""Adapt a model to a user's segmented corpus."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from analyzer._base.characters import DIGIT, normalise
from analyzer._base.errors import AnalyzerError
from analyzer._base.tables import copied
from analyzer._lexicon.profile import IS_ATOMIC
from analyzer._lexicon.records import Record, all_records, compile_records, read_record
from analyzer._lexicon.tags import tag_set
from analyzer._lexicon.trie import MAX_WORD, Trie
from analyzer._model import Model, make_model
from analyzer._runtime import Runtime
from analyzer._train.build.vocabulary import CORPUS_BANDS, Counts, band_of_splits, count
from analyzer._train.lattice_trainer import Fold, LatticeSchedule, Paragraph, train
from analyzer._train.parser_trainer import Schedule, train_parser

FOLDS = 5
SCHEDULE = Schedule(epochs=2, rate=0.03, scale=1)


def read_corpus(lines: Iterable[str]) -> list[Paragraph]:
    """Words are parted by white space. If most are written word/tag, those tags are used."""
    rows = [fields for fields in map(str.split, lines) if fields]
    tokens, aliases = [field for row in rows for field in row], tag_set().aliases
    if not tokens or sum(map(len, tokens)) > 8 * len(tokens):
        raise AnalyzerError("the corpus must hold words parted by spaces")
    labels = (field[1:].rpartition("/") for field in tokens)
    tagged = sum(bool(slash) and tag.isascii() for _, slash, tag in labels) > len(tokens) / 2

    def token(field: str) -> tuple[str, str]:
        word, _, tag = field.rpartition("/")
        return (word, aliases.get(tag, "")) if tagged and word else (field, "")

    return [list(map(token, row)) for row in rows]


def adapt(runtime: Runtime, corpus: Sequence[Paragraph]) -> dict[str, array[int]]:
    model = runtime.model
    corpus = [[(normalise(word, model.tables), tag) for word, tag in line] for line in corpus]
    entries = {entry.word: entry for entry in all_records(model.lexicon.built)}
    known = entries.keys() | {word for line in corpus for word, _ in line}
    counts = count(corpus, known)

    def lexicon(evidence: Counts) -> dict[str, array[int]]:
        changed = {entry.word: entry for entry in _revised(model, evidence)}
        return compile_records((entries | changed).values())

    parts = [
        corpus[len(corpus) * k // FOLDS : len(corpus) * (k + 1) // FOLDS] for k in range(FOLDS)
    ]
    unseen = [lexicon(counts - count(part, known)) for part in parts]
    folds = [Fold(part, Trie(tables)) for part, tables in zip(parts, unseen, strict=True)]
    tables = {name: copied(values) for name, values in model.tables.items()}
    tables |= lexicon(counts) | train(folds, model.tables, LatticeSchedule())

    # The parser must give up any preference of its own that the corpus contradicts.
    sources = [
        (make_model(tables | own), part, ()) for own, part in zip(unseen, parts, strict=True)
    ]
    grammar, patterns = runtime.grammar, runtime.pre_grammar.tables
    syntax = train_parser(sources, [], make_model(tables), grammar, patterns, SCHEDULE)
    return tables | {"syntax": syntax}


def _revised(model: Model, counts: Counts) -> Iterator[Record]:
    """What the user's corpus says of a string replaces what the first corpus said."""
    tags: dict[str, Counter[str]] = defaultdict(Counter)
    for (word, tag), times in counts.tagged.items():
        tags[word][tag] = times
    kinds = model.tables["kinds"]
    for word in sorted(tags.keys() | counts.split.keys()):
        whole, split = tags[word].total(), counts.split[word]
        entry = read_record(model.lexicon.built, word)
        if not entry:
            digits = any(kinds[ord(character)] == DIGIT for character in word)
            if not whole or digits or len(word) > MAX_WORD:
                continue
            entry = Record(word, [], whole * 10**8 // counts.tagged.total())
        band = max(bisect_right(CORPUS_BANDS, whole), entry.bands.corpus if whole else 0)
        labels = [*entry.tags, *(tag for tag, _ in tags[word].most_common() if tag)]
        yield replace(
            entry,
            tags=list(dict.fromkeys(labels)) or ["n"],
            bands=entry.bands._replace(corpus=band, split=band_of_splits(whole, split)),
            flags=entry.flags & ~IS_ATOMIC if split else entry.flags,
            conditions={} if whole else entry.conditions,
        )
