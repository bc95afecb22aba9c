"""Build the whole model from its sources."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import accumulate
from typing import NamedTuple

from tqdm import tqdm

from analyzer._base.characters import normalise
from analyzer._base.files import HOME
from analyzer._lexicon.trie import Trie
from analyzer._model import make_model
from analyzer._morphology.load import load_pre_grammar
from analyzer._morphology.rules import PreGrammar
from analyzer._morphology.standards import Standard
from analyzer._parser.grammar.compiled import Grammar
from analyzer._parser.grammar.load import load_grammar
from analyzer._runtime import Runtime
from analyzer._train.build.characters import build_character_tables
from analyzer._train.build.contexts import build_usage
from analyzer._train.build.corpus import FOLDS, Arrays, Part, lexicons, parts_of, with_inventions
from analyzer._train.build.facts import build_facts, build_pairs
from analyzer._train.build.final_parser import build_final_parser, text_of
from analyzer._train.build.libime import read_arpa
from analyzer._train.build.long_trees import NEWS, lines_of, long_trees
from analyzer._train.build.morphology import Names, build_bracketing
from analyzer._train.build.name_roles import name_roles
from analyzer._train.build.named_text import name_lessons
from analyzer._train.build.new_words import select_words
from analyzer._train.build.readings import (
    MARKED,
    Judged,
    as_marked,
    judged_rivals,
    marked_sentences,
    train_readings,
)
from analyzer._train.build.renaming import name_stock
from analyzer._train.build.sentences import (
    GARDEN_PATHS,
    WRITTEN_TREES,
    labelled_arcs,
    labelled_sentences,
)
from analyzer._train.build.sources import Sources, Treebank
from analyzer._train.build.vectors import build_vectors
from analyzer._train.build.vocabulary import Vocabulary
from analyzer._train.lattice_trainer import Fold, LatticeSchedule, Paragraph, train
from analyzer._train.name_trainer import NameSchedule, name_endings, name_runs, train_names
from analyzer._train.parser_trainer import Schedule, train_parser, untrained
from analyzer._train.tree_lessons import Row

WEIGHT_FOLDS = 5
# For self-training: one line in so many.
RAW_TEXTS = {"wikipedia.txt": 1, "dialogues.txt": 3, "abstracts.txt": 4}


class Groundwork(NamedTuple):
    """What is counted or copied, before any weights are trained."""

    common: Arrays  # the tables of characters and bigrams
    vectors: Arrays
    parts: list[Part]
    lexicons: list[Arrays]  # for each part one that has not seen it, and last the whole
    paragraphs: list[str]  # the news as it is written, by which labels are placed


def build(sources: Sources, treebank: Treebank, news: Sequence[Paragraph], jobs: int) -> Arrays:
    ground = lay_groundwork(sources, treebank, news)
    folds = lattice_folds(ground, sources, treebank, jobs)
    with ProcessPoolExecutor(min(jobs, 2)) as pool:  # neither needs the other's weights
        words = pool.submit(build_word_stages, ground, folds, treebank)
        trees = build_tree_stages(ground, folds, treebank)
        folds = [own | words.result() | trees for own in folds]
    readings = train_readings(reading_lessons(ground, folds, treebank))
    return folds[-1] | readings | build_bracketing(sources, treebank, make_model(folds[-1]))


def lay_groundwork(sources: Sources, treebank: Treebank, news: Sequence[Paragraph]) -> Groundwork:
    characters = build_character_tables(sources.simplified())
    bigrams = read_arpa(treebank.lines("libime-bigrams.arpa"), characters)
    parts = parts_of(news, characters)
    vocabulary = Vocabulary(sources.jieba(), sources.cedict(), characters)
    usual_tags = vocabulary.usual_tags(line for part in parts for line in part.news)
    vectors = build_vectors(bigrams)
    usage = build_usage(bigrams, vectors, {word: tag for word, tag in usual_tags.items() if tag})
    vocabulary.add(select_words(sources, treebank, usual_tags, characters))

    corpus = [line for part in parts for line in part.written()]
    titles = treebank.lines("wikipedia-titles.txt")
    stock = name_stock(corpus, titles)
    common = characters | usage | {"name_roles": name_roles(corpus, titles)}
    listed = {word for line in corpus for word, _ in line} | sources.cedict().keys()
    parts = with_inventions(parts, stock, bigrams, listed)
    whole, unseen = lexicons(vocabulary, parts)
    paragraphs = ["".join(word for word, _ in paragraph) for paragraph in news]
    return Groundwork(common, vectors, parts, [*unseen, whole], paragraphs)


def lattice_folds(
    ground: Groundwork, sources: Sources, treebank: Treebank, jobs: int
) -> list[Arrays]:
    """For each part, a model without a parser that has not seen it; and last the whole one."""
    with ProcessPoolExecutor(jobs) as pool:
        runs = pool.map(partial(_weights_without, ground), range(WEIGHT_FOLDS, -1, -1))
        weights = list(tqdm(runs, "training the lattice", WEIGHT_FOLDS + 1, disable=None))[::-1]
    common = ground.common | untrained(_grammar(ground))
    names = Names(sources, treebank, make_model(common | ground.lexicons[-1] | weights[-1]))
    trees = treebank.sentences()
    for left_out, own in enumerate(weights):
        kept = (part for k, part in enumerate(ground.parts) if k % WEIGHT_FOLDS != left_out)
        corpus = [line for part in kept for line in part.written()]
        own |= {"facts": build_facts(corpus, sources.cedict(), trees), "pairs": build_pairs(corpus)}
        own |= names.tables(corpus)
    return [
        common | lexicon | weights[k % WEIGHT_FOLDS if k < FOLDS else WEIGHT_FOLDS]
        for k, lexicon in enumerate(ground.lexicons)
    ]


def build_word_stages(ground: Groundwork, folds: list[Arrays], treebank: Treebank) -> Arrays:
    """The parser that chooses the words, and the name model that labels them."""
    syntax = build_word_parser(ground, folds, treebank)
    return syntax | build_name_model(ground, [own | syntax for own in folds], treebank)


def build_word_parser(ground: Groundwork, folds: list[Arrays], treebank: Treebank) -> Arrays:
    *models, whole = map(make_model, folds)
    *trees, others = _short_trees(ground, treebank)
    lessons = [
        [*part.written(), *part.everyday, *part.contrived, *part.genres, *part.invented, *part.hard]
        for part in ground.parts
    ]
    news = [line for part in ground.parts for line in part.news]
    (paths,) = labelled_sentences(news, [GARDEN_PATHS.glob("*.txt")])
    taught = [*zip(models, lessons, trees, strict=True), (whole, 4 * paths, [])]
    grammar, patterns = _grammar(ground), _rules(ground).tables
    return {"syntax": train_parser(taught, others, whole, grammar, patterns, Schedule())}


def build_name_model(ground: Groundwork, folds: list[Arrays], treebank: Treebank) -> Arrays:
    lessons = name_lessons(ground.parts, ground.paragraphs, treebank)
    taught = list(zip(map(make_model, folds), lessons, strict=True))
    grammar, patterns = _grammar(ground), _rules(ground).tables
    endings = {"name_endings": name_endings(taught, grammar, patterns)}
    runs = name_runs(taught, endings, grammar, patterns)
    return endings | {"names": train_names(runs, NameSchedule())}


def build_tree_stages(ground: Groundwork, folds: list[Arrays], treebank: Treebank) -> Arrays:
    trees, news = _short_trees(ground, treebank), [part.news for part in ground.parts]
    ends = list(accumulate(map(len, news)))
    for source, line, rows in long_trees(partial(lines_of, ground.paragraphs, treebank)):
        trees[bisect_right(ends, line) if source == NEWS else -1].append(rows)
    raw = [line for name, step in RAW_TEXTS.items() for line in treebank.lines(name)[::step]]
    taught = list(zip(map(make_model, folds), trees, strict=True))
    return build_final_parser(taught, news, raw, ground.vectors, _grammar(ground), _rules(ground))


def reading_lessons(ground: Groundwork, folds: list[Arrays], treebank: Treebank) -> list[Judged]:
    """The folds must have both parsers."""
    ordinary = [[(row.word, "") for row in rows] for rows in treebank.sentences()]
    unseen = [*marked_sentences(MARKED.glob("*.txt")), *map(as_marked, ordinary[::2])]
    texts = [
        [as_marked(line) for line in (*part.news[::8], *part.genres[::4])] for part in ground.parts
    ]
    grammar, rules, lessons = _grammar(ground), _rules(ground), list[Judged]()
    for tables, sentences in zip(folds, [*texts, unseen], strict=True):
        worker = Runtime(make_model(tables), rules, grammar).worker(Standard())
        lessons += judged_rivals(worker, sentences)
    return lessons


def _short_trees(ground: Groundwork, treebank: Treebank) -> list[list[list[Row]]]:
    """Those of each part's labelled sentences, and last those that no part has."""
    arcs = {normalise(text_of(rows), ground.common): rows for rows in labelled_arcs()}
    texts = (
        ["".join(word for word, _ in line) for line in (*part.everyday, *part.contrived)]
        for part in ground.parts
    )
    others = [*treebank.sentences(), *labelled_arcs(WRITTEN_TREES)]
    return [*([arcs[text] for text in own if text in arcs] for own in texts), others]


def _weights_without(ground: Groundwork, left_out: int) -> Arrays:
    folds = [
        Fold(
            [*part.news, *part.everyday, *part.genres, *part.invented],
            Trie(lexicon),
            part.contrived,
        )
        for k, (part, lexicon) in enumerate(zip(ground.parts, ground.lexicons, strict=False))
        if k % WEIGHT_FOLDS != left_out
    ]
    schedule = LatticeSchedule()
    if left_out == WEIGHT_FOLDS:  # these weights ship; the others only show the parser their faults
        schedule = schedule._replace(word_epochs=2 * schedule.word_epochs)
    return train(folds, ground.common, schedule)


def _grammar(ground: Groundwork) -> Grammar:
    return load_grammar(HOME / "grammar", ground.common)


def _rules(ground: Groundwork) -> PreGrammar:
    return load_pre_grammar(HOME / "morph_rules", ground.common)
