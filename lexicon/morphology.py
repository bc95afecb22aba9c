"""Build the tables of morphology.bin."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from analyzer._engine.pipeline import Pipeline
from analyzer._files import HOME
from analyzer._grammar.compile import load_grammar
from analyzer._lexicon.tags import tag_set
from analyzer._model import Model
from analyzer._morphology.compile import load_pre_grammar
from analyzer._train.trainer import Paragraph

from .names import NAME_TAGS, Scores, affix_scores, name_scores
from .sources import Sources, Treebank
from .word_trees import affix_types, examples, labelled_trees, train_bracketing

_ORGANISATION_GLOSS = re.compile(
    r"\b(University|College|Institute|Academy|Ministry|Commi(ssion|ttee)|Council|Party|Bank|"
    r"Association|Organi[sz]ation|Corporation|Company|Agency|Union|Federation|Bureau|Airlines)\b"
)
_FOREIGN_PERSON_GLOSS = re.compile(r"\(name\)")


def build_morphology(
    sources: Sources, treebank: Treebank, corpus: Sequence[Paragraph], model: Model
) -> dict[str, array[int]]:
    jieba, cedict = sources.jieba(), sources.cedict()

    def glossed(pattern: re.Pattern[str]) -> set[str]:
        return {
            word
            for word, senses in cedict.items()
            if any(s.pinyin[:1].isupper() and pattern.search(s.glosses[0]) for s in senses)
        }

    # The corpus does not bracket long organisation names, so they come from elsewhere.
    seeds = {word for word, (_, tag) in jieba.items() if tag == "nt"}
    seeds |= glossed(_ORGANISATION_GLOSS) | treebank.names("ORG")
    organisations = _segmented(sorted(seeds), replace(model, morphology=_class_tables({})))
    scores = name_scores(corpus, glossed(_FOREIGN_PERSON_GLOSS), organisations)
    tables = _class_tables(scores | affix_scores(corpus, model.entry))
    tables |= affix_types({*jieba, *cedict})
    labelled = examples(labelled_trees(treebank.sentences()), replace(model, morphology=tables))
    return tables | {"bracketing": train_bracketing(labelled)}


def _class_tables(scores: Scores) -> dict[str, array[int]]:
    keys = sorted(scores)
    return {
        "class_keys": array("i", keys),
        "class_scores": array("i", map(scores.__getitem__, keys)),
        "name_tags": array("q", [tag_set().mask(NAME_TAGS)]),
    }


def _segmented(names: Iterable[str], model: Model) -> Iterator[Paragraph]:
    no_rules = load_pre_grammar(HOME / "morph_rules", model.characters, files=[])
    pipeline = Pipeline(model, no_rules.tables, load_grammar(HOME / "grammar", model.characters))
    for name in names:
        pipeline.analyze(name, 0, False)
        words = [
            (name[start:end], model.tags.names[tag]) for start, end, tag, _ in pipeline.leaves()
        ]
        if len(words) > 1:
            yield words
