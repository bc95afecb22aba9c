"""One thread's pipeline, which turns its runs into results."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from analyzer._base.errors import AnalyzerError
from analyzer._base.numbers import NAT
from analyzer._base.tables import Tables
from analyzer._lattice.given import GivenWords
from analyzer._lexicon.tags import tag_set
from analyzer._morphology.forms import FormTree
from analyzer._morphology.standards import Standard
from analyzer._morphology.structure import Morphology
from analyzer._parser.beams import WIDE_TREES
from analyzer._parser.grammar.compiled import Grammar
from analyzer._parser.next_trees import NextTrees
from analyzer._parser.rivals import Cuts
from analyzer._pipeline import TO_BEST_PATH, TO_TREE, TO_WORDS, Leaf, Pipeline, final_parser
from analyzer._results.parse import Context, Parse
from analyzer._results.reading_model import ReadingModel
from analyzer._results.readings import Reading, Sentence
from analyzer._results.rival_search import RivalSearch
from analyzer._results.words import Word
from analyzer._text.spaces import Places
from analyzer._text.text import MAX_UNITS, Text


class Worker:
    morphology: Morphology
    standard: Standard

    def __init__(self, pipeline: Pipeline, context: Context, grammar: Grammar) -> None:
        self.pipeline, self._context, self.grammar = pipeline, context, grammar
        self._classes = grammar.tables
        # These two are made when further readings or trees are first asked for.
        self._search: RivalSearch | None = None
        self._trees: NextTrees | None = None

    def use(self, morphology: Morphology, standard: Standard, classes: Tables) -> None:
        """`classes` are the grammar's tables, with the user's classes of words."""
        self.morphology, self.standard, self._classes = morphology, standard, classes
        self.pipeline.cut.use(self._context.splits(standard))
        self._serve(self.pipeline)
        if self._search:
            self._serve(self._search.pipeline)

    def _serve(self, pipeline: Pipeline) -> None:
        lexicon = self.morphology.lexicon
        lexicon.serve(pipeline.lookup.user)
        pipeline.text.ends.is_inside_word = lexicon.spans_stop if lexicon.with_stops else None
        for parser in (pipeline.parser, pipeline.tree_parser):
            parser.steps.use_classes(self._classes)

    def rival_search(self) -> RivalSearch:
        """With the sentence of the last run loaded."""
        if not self._search:
            sources = self.morphology.model, self.morphology.pre_grammar.tables, self.grammar
            self._search = RivalSearch(*sources)
            self._serve(self._search.pipeline)
        self._search.finder.steps.use_classes(self._classes)
        self._search.pipeline.text.copy(self.pipeline.text)
        return self._search

    @cached_property
    def reading_model(self) -> ReadingModel:
        return ReadingModel(self.morphology.model.tables)

    def next_trees(self) -> NextTrees:
        if not self._trees:
            own = self.pipeline.text, self.pipeline.lattice, self.grammar
            tables = self.morphology.model.tables
            self._trees = NextTrees(final_parser(*own, tables, tag_set(), WIDE_TREES))
        self._trees.parser.steps.use_classes(self._classes)
        return self._trees

    def chosen_cuts(self) -> Cuts:
        """Of the lattice's own words in the last run."""
        units, cuts = self.pipeline.text.units_by_end(), []
        pending: list[Leaf | FormTree] = [leaf.form or leaf for leaf in self.pipeline.leaves()]
        for word in pending:
            cuts.append(units[word.end])
            pending += word.parts if isinstance(word, FormTree) else ()
        return tuple(sorted(set(cuts)))

    def sentences(self, text: str, last: int = TO_TREE) -> Iterator[Pipeline]:
        """The pipeline, as it stands after each sentence."""
        pipeline, position = self.pipeline, 0
        while position < len(text):
            position = pipeline.text.load(text, position)
            if pipeline.text.size:
                pipeline.run(last)
                yield pipeline

    def maximal_words(
        self, text: str, parser: bool = True, tree: bool = False, places: Places | None = None
    ) -> list[Word]:
        """Only tags and the lemmas of split verbs depend on the final `tree`."""
        last = (TO_TREE if tree else TO_WORDS) if parser else TO_BEST_PATH
        parses = (self._parse(text, last == TO_TREE, places) for _ in self.sentences(text, last))
        return [word for parse in parses for word in parse.maximal_words]

    def words(
        self, text: str, parser: bool, tree: bool, places: Places | None = None
    ) -> list[Word]:
        maximal, standard = self.maximal_words(text, parser, tree, places), self.standard
        return [part for word in maximal for part in word._cut(standard)]

    def reading(self, text: str, standard: Standard | None = None) -> Reading:
        """Of the pipeline's last run."""
        parser = self.pipeline.tree_parser
        score = round(self.pipeline.score() / NAT, 2)
        return Reading(
            self._parse(text, True), standard or self.standard, parser.is_complete(), score
        )

    def load_whole(self, text: str) -> Text:
        """As one sentence."""
        if self.pipeline.text.load(text, 0, True) < len(text):
            raise AnalyzerError(
                f"a sentence of given words may have at most {MAX_UNITS} characters"
            )
        return self.pipeline.text

    def reading_as_spaced(self, text: str, heads: Sequence[int] = ()) -> Reading | None:
        """Of one sentence, in which white space parts the words."""
        units = self.load_whole(text)
        if not units.size:
            return None
        starts = [unit for unit in range(1, units.size) if units.spaced[unit]]
        self.pipeline.run(TO_TREE, GivenWords([*starts, units.size], heads=heads))
        return self.reading(text, Standard())

    def word(self, text: str) -> Word:
        *others, last = self.maximal_words(text, False)
        if not others and last._known and last.type != "PER":
            return last  # rules built it from the lattice's words
        # Out of context the tagger takes too much for a name, so the class models must agree.
        return Word(text, 0, self.morphology.usual_tag(text, last._tag), self.morphology)

    def _parse(self, text: str, parsed: bool, places: Places | None = None) -> Parse:
        derivation = self.pipeline.tree_parser.derivation() if parsed else []
        return Parse(
            text, self.pipeline.leaves(), derivation, self._context, self.morphology, places
        )


def sentence_of(text: str, readings: list[Reading], places: Places | None = None) -> Sentence:
    leaves = readings[0]._parse.leaves
    start, end = leaves[0].start, leaves[-1].end
    if not places:
        return Sentence(text[start:end], start, end, tuple(readings))
    placed = (r._with(r._parse.placed(places), r._standard) for r in readings)
    return Sentence(text[start:end], places[start], places[end - 1] + 1, tuple(placed))
