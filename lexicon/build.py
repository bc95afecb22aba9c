"""Build the whole model from its sources."""

from __future__ import annotations

import random
from array import array
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import chain

from tqdm import tqdm

from analyzer._engine.lexicon import Lexicon
from analyzer._files import HOME
from analyzer._grammar.compile import load_grammar
from analyzer._lexicon.characters import normalise
from analyzer._lexicon.entries import compile_entries
from analyzer._model import make_model
from analyzer._morphology.compile import load_pre_grammar
from analyzer._train.parsing import Schedule, train_parser, untrained
from analyzer._train.trainer import Fold, Paragraph, train

from .characters import build_character_tables
from .facts import build_facts, build_pairs
from .morphology import Names, build_bracketing
from .pruning import mark_for_pruning
from .sentences import labelled_sentences
from .sources import Sources, Treebank
from .vocabulary import Vocabulary, count

Arrays = dict[str, array[int]]

LEXICON_FOLDS = 10
WEIGHT_FOLDS = 5


def build(sources: Sources, treebank: Treebank, news: Sequence[Paragraph], jobs: int) -> Arrays:
    characters, trees = build_character_tables(sources.simplified()), treebank.sentences()
    labelled = labelled_sentences(news)
    random.Random(0).shuffle(labelled)
    news, labelled = (
        [[(normalise(word, characters), tag) for word, tag in line] for line in corpus]
        for corpus in (news, labelled)
    )
    # A fold has whole stretches of the news, so that its names and topics are new to the others.
    parts = [
        [*news[len(news) * k // LEXICON_FOLDS : len(news) * (k + 1) // LEXICON_FOLDS]]
        + labelled[k::LEXICON_FOLDS]
        for k in range(LEXICON_FOLDS)
    ]
    lexicon, unseen = _lexicons(Vocabulary(sources.jieba(), sources.cedict(), characters), parts)

    def weights_without(left_out: int) -> Arrays:
        kept = [k for k in range(LEXICON_FOLDS) if k % WEIGHT_FOLDS != left_out]
        return train([Fold(parts[k], Lexicon(unseen[k])) for k in kept], characters)

    with ThreadPoolExecutor(jobs) as pool:
        runs = pool.map(weights_without, range(WEIGHT_FOLDS + 1))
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
    folds = [
        (make_model(common | unseen[k] | unaware[k % WEIGHT_FOLDS]), part)
        for k, part in enumerate(parts)
    ]
    tables = common | lexicon | weights | knowledge(WEIGHT_FOLDS)
    tables |= build_bracketing(sources, treebank, make_model(tables))
    patterns = load_pre_grammar(HOME / "morph_rules", characters).tables
    syntax = train_parser(folds, trees, make_model(tables), grammar, patterns, Schedule())
    return tables | {"syntax": syntax}


def _lexicons(vocabulary: Vocabulary, parts: list[list[Paragraph]]) -> tuple[Arrays, list[Arrays]]:
    """The lexicon, and for each part the lexicon that the other parts would give."""
    corpus = list(chain.from_iterable(parts))
    known = vocabulary.dictionary_words | {word for line in corpus for word, _ in line}
    counts = count(corpus, known)
    entries = vocabulary.entries(counts)
    mark_for_pruning(entries, corpus)
    return compile_entries(entries), [
        compile_entries(vocabulary.entries(counts - count(part, known)))
        for part in tqdm(parts, "jack-knifing", unit="fold", disable=None)
    ]
