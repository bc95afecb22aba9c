"""Build the whole model from its sources."""

from __future__ import annotations

import random
from array import array
from bisect import bisect_right
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import chain, pairwise

from tqdm import tqdm

from analyzer._base.characters import normalise
from analyzer._base.files import HOME
from analyzer._lexicon.records import compile_records
from analyzer._lexicon.trie import Trie
from analyzer._model import make_model
from analyzer._morphology.load import load_pre_grammar
from analyzer._parser.grammar.load import load_grammar
from analyzer._train.build.characters import build_character_tables
from analyzer._train.build.facts import build_facts, build_pairs
from analyzer._train.build.final_parser import build_final_parser
from analyzer._train.build.long_trees import NEWS, long_trees
from analyzer._train.build.morphology import Names, build_bracketing
from analyzer._train.build.pruning import mark_for_pruning
from analyzer._train.build.renaming import renamed
from analyzer._train.build.sentences import WRITTEN_TREES, labelled_arcs, labelled_sentences
from analyzer._train.build.sources import Sources, Treebank
from analyzer._train.build.vectors import build_vectors
from analyzer._train.build.vocabulary import Vocabulary, count
from analyzer._train.lattice_trainer import Fold, Paragraph, train
from analyzer._train.parser_trainer import Schedule, train_parser, untrained

Arrays = dict[str, "array[int]"]

LEXICON_FOLDS = 10
WEIGHT_FOLDS = 5
# For self-training: one line in so many.
RAW_TEXTS = {"wikipedia.txt": 1, "dialogues.txt": 3, "abstracts.txt": 4}


def build(sources: Sources, treebank: Treebank, news: Sequence[Paragraph], jobs: int) -> Arrays:
    characters, trees = build_character_tables(sources.simplified()), treebank.sentences()
    paragraphs = ["".join(word for word, _ in paragraph) for paragraph in news]
    placed = list(
        long_trees(lambda name: paragraphs if name == NEWS else treebank.lines(f"{name}.txt"))
    )
    bigrams = treebank.lines("libime-bigrams.arpa")
    raw = [line for name, step in RAW_TEXTS.items() for line in treebank.lines(name)[::step]]
    labelled = labelled_sentences(news)
    random.Random(0).shuffle(labelled)
    news, labelled = _normalised(news, characters), _normalised(labelled, characters)
    everyday = [labelled[k::LEXICON_FOLDS] for k in range(LEXICON_FOLDS)]
    # A fold has whole stretches of the news, so that its names and topics are new to the others.
    parts = [
        news[len(news) * k // LEXICON_FOLDS : len(news) * (k + 1) // LEXICON_FOLDS] + everyday[k]
        for k in range(LEXICON_FOLDS)
    ]
    lexicon, unseen = _lexicons(Vocabulary(sources.jieba(), sources.cedict(), characters), parts)

    words = {word for line in (*news, *labelled) for word, _ in line} | sources.cedict().keys()
    lessons = [[*part, *renamed(part, words, k)] for k, part in enumerate(parts)]

    with ProcessPoolExecutor(jobs) as pool:
        runs = pool.map(
            partial(_weights_without, lessons, unseen, characters), range(WEIGHT_FOLDS + 1)
        )
        *unaware, weights = tqdm(runs, "training the lattice", WEIGHT_FOLDS + 1, disable=None)

    grammar = load_grammar(HOME / "grammar", characters)
    common = characters | untrained(grammar)
    names = Names(sources, treebank, make_model(common | lexicon | weights))

    def knowledge(left_out: int) -> Arrays:
        corpus = [p for k, part in enumerate(parts) if k % WEIGHT_FOLDS != left_out for p in part]
        facts = {
            "facts": build_facts(corpus, sources.cedict(), trees),
            "pairs": build_pairs(corpus),
        }
        return facts | names.tables(corpus)

    unaware = [own | knowledge(k) for k, own in enumerate(unaware)]
    arcs = {
        normalise("".join(row.word for row in rows), characters): rows for rows in labelled_arcs()
    }
    folds = []
    for k in range(LEXICON_FOLDS):
        texts = ("".join(word for word, _ in sentence) for sentence in everyday[k])
        model = make_model(common | unseen[k] | unaware[k % WEIGHT_FOLDS])
        # The labelled sentences count three times.
        folds.append(
            (model, lessons[k] + 2 * everyday[k], [arcs[text] for text in texts if text in arcs])
        )
    tables = common | lexicon | weights | knowledge(WEIGHT_FOLDS)
    tables |= build_bracketing(sources, treebank, make_model(tables))
    rules = load_pre_grammar(HOME / "morph_rules", characters)
    others = [*trees, *labelled_arcs(WRITTEN_TREES)]
    syntax = train_parser(folds, others, make_model(tables), grammar, rules.tables, Schedule())
    tables |= {"syntax": syntax}

    tree_folds = [*((model, own) for model, _, own in folds), (make_model(tables), others)]
    ends = [len(news) * (k + 1) // LEXICON_FOLDS for k in range(LEXICON_FOLDS)]
    for source, line, rows in placed:
        tree_folds[bisect_right(ends, line) if source == NEWS else -1][1].append(rows)
    vectors = build_vectors(bigrams, characters)
    stretches = [news[start:end] for start, end in pairwise([0, *ends])]
    return tables | build_final_parser(tree_folds, stretches, raw, vectors, grammar, rules)


def _normalised(corpus: Sequence[Paragraph], characters: Arrays) -> list[Paragraph]:
    return [[(normalise(word, characters), tag) for word, tag in line] for line in corpus]


def _weights_without(
    parts: list[list[Paragraph]], lexicons: list[Arrays], characters: Arrays, left_out: int
) -> Arrays:
    kept = [k for k in range(LEXICON_FOLDS) if k % WEIGHT_FOLDS != left_out]
    return train([Fold(parts[k], Trie(lexicons[k])) for k in kept], characters)


def _lexicons(vocabulary: Vocabulary, parts: list[list[Paragraph]]) -> tuple[Arrays, list[Arrays]]:
    """The lexicon, and for each part the lexicon that the other parts would give."""
    corpus = list(chain.from_iterable(parts))
    known = vocabulary.dictionary_words | {word for line in corpus for word, _ in line}
    counts = count(corpus, known)
    entries = vocabulary.entries(counts)
    mark_for_pruning(entries, corpus)
    return compile_records(entries), [
        compile_records(vocabulary.entries(counts - count(part, known)))
        for part in tqdm(parts, "jack-knifing", unit="fold", disable=None)
    ]
