"""Build the class models of names and affixes, and the scores for word trees."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from analyzer._base.characters import normalise, word_hash
from analyzer._base.files import HOME
from analyzer._base.hashing import hash_table
from analyzer._lexicon.tags import tag_set
from analyzer._model import Model
from analyzer._morphology.load import load_pre_grammar
from analyzer._parser.grammar.load import load_grammar
from analyzer._pipeline import TO_BEST_PATH, Pipeline
from analyzer._train.build.names import CLASS_TAGS, Scores, affix_scores, name_scores
from analyzer._train.build.new_words import foreign_names
from analyzer._train.build.sources import Sources, Treebank
from analyzer._train.build.vocabulary import name_tag
from analyzer._train.build.word_trees import (
    affix_types,
    examples,
    gloss_echoes,
    labelled_trees,
    train_bracketing,
)
from analyzer._train.lattice_trainer import Paragraph


class Names:
    """Makes the class models from any part of the corpus."""

    def __init__(self, sources: Sources, treebank: Treebank, model: Model) -> None:
        jieba, cedict = sources.jieba(), sources.cedict()
        self._model = model
        self._foreign = {word for word in cedict if "(name)" in cedict[word][0].glosses[0]}
        titled = foreign_names(treebank.lines("wikipedia-titles.txt"))
        self._foreign |= {name for name, times in titled.items() if times > 1}
        # The corpus does not bracket long organisation names, so they come from elsewhere.
        seeds = {word for word, (_, tag) in jieba.items() if tag == "nt"} | treebank.names("ORG")
        seeds |= {word for word, senses in cedict.items() if name_tag(senses) == "nt"}
        blank = _class_tables({}) | {"facts": hash_table({}), "pairs": array("B", [0])}
        self._organisations = list(_segmented(sorted(seeds), model.with_tables(blank)))

    def tables(self, corpus: Sequence[Paragraph]) -> dict[str, array[int]]:
        scores = name_scores(corpus, self._foreign, self._organisations)
        return _class_tables(scores | affix_scores(corpus, cache(self._model.lexicon.record)))


def build_bracketing(sources: Sources, treebank: Treebank, model: Model) -> dict[str, array[int]]:
    tables = affix_types({*sources.jieba(), *sources.cedict()})
    tables["echoes"] = gloss_echoes(sources.cedict())
    labelled = examples(labelled_trees(treebank.sentences()), model.with_tables(tables))
    loanwords = hash_table(dict.fromkeys(map(word_hash, _transliterations(sources, model)), 1))
    return tables | {"bracketing": train_bracketing(labelled), "loanwords": loanwords}


def _transliterations(sources: Sources, model: Model) -> Iterator[str]:
    """CC-CEDICT's loanwords, but for those built on another word, as 芭蕾舞 is."""
    cedict = sources.cedict()
    loans = {word for word in cedict if any("loanword" in s.glosses[0] for s in cedict[word])}

    def is_stem(string: str) -> bool:
        entry = model.lexicon.record(string)
        is_common = entry and entry.frequency > 300 and entry.tags[0] not in tag_set().proper
        return string in loans or bool(is_common)

    for word in sorted(loans):
        if not any(is_stem(word[:k]) or is_stem(word[-k:]) for k in range(2, len(word))):
            yield normalise(word, model.tables)


def _class_tables(scores: Scores) -> dict[str, array[int]]:
    return {
        "class_scores": hash_table({key: 2 * score for key, score in sorted(scores.items())}),
        "name_tags": array("q", [tag_set().mask(CLASS_TAGS)]),
    }


def _segmented(names: Iterable[str], model: Model) -> Iterator[Paragraph]:
    no_rules = load_pre_grammar(HOME / "morph_rules", model.tables, files=[])
    grammar = load_grammar(HOME / "grammar", model.tables)
    pipeline = Pipeline(model, no_rules.tables, grammar, tag_set())
    for name in names:
        pipeline.text.load(name, 0)
        pipeline.run(TO_BEST_PATH)
        words = [
            (name[leaf.start : leaf.end], tag_set().names[leaf.tag]) for leaf in pipeline.leaves()
        ]
        if len(words) > 1:
            yield words
