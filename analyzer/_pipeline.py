"""The stages in order, with the scratch space for one thread."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import cython

from analyzer._base.hints import await_turn, end_turn
from analyzer._base.numbers import NONE
from analyzer._lattice.beams import LatticeBeams
from analyzer._lattice.features import Features
from analyzer._lattice.given import GivenWords
from analyzer._lattice.lattice import Lattice
from analyzer._lattice.lookup import Lookup
from analyzer._lattice.tagger import Tagger
from analyzer._lattice.user_lookup import UserLookup
from analyzer._lattice.weigh import Weigher
from analyzer._morphology.class_models import ClassModels
from analyzer._morphology.cut import PlainCut
from analyzer._morphology.derived import DerivedWords
from analyzer._morphology.formation import Formation
from analyzer._morphology.forms import FormTree
from analyzer._morphology.name_features import NameFeatures
from analyzer._morphology.name_model import NameModel
from analyzer._morphology.naming import Naming
from analyzer._morphology.patterns import Patterns
from analyzer._morphology.pieces import Pieces
from analyzer._parser.beams import ChartBeams, TreeBeams
from analyzer._parser.certainty import Certainty
from analyzer._parser.guide import ORACLE_BONUS, Guide
from analyzer._parser.network import Network, WordInputs
from analyzer._parser.parser import Parser
from analyzer._text.text import Text

if TYPE_CHECKING:
    from analyzer._base.tables import Tables
    from analyzer._lexicon.tags import TagSet
    from analyzer._model import Model
    from analyzer._parser.grammar.compiled import Grammar


# The last stage that a run needs.
TO_WEIGHTS = 0
TO_LATTICE = 1  # with tags and derived words
TO_BEST_PATH = 2
TO_WORDS = 3  # as the parser chooses them
TO_TREE = 4


class Leaf(NamedTuple):
    """A maximal word, by its offsets in the line."""

    start: int
    end: int
    tag: int
    taggers_tag: int  # its inner tree goes by this, so that a cut need not wait for the final tree
    form: FormTree | None  # how word formation built it
    name_type: int  # by the name model, or NONE


def final_parser(
    text: Text, lattice: Lattice, grammar: Grammar, tables: Tables, tags: TagSet, beams: TreeBeams
) -> Parser:
    if "tree_syntax" not in tables:  # an older model has no guide, and one set of weights
        chart = beams.chart if beams.chart.keeps_forest else ChartBeams()
        return Parser(text, lattice, grammar, tables, tags, chart, True)
    own = {name: tables["tree_" + name] for name in ("syntax", "slot_keys", "relation_keys")}
    inputs = WordInputs(text, lattice, tables["vector_index"])
    guide = Guide(inputs, Network(inputs, tables), beams)
    return Parser(
        text, lattice, grammar, {**tables, **own}, tags, beams.chart, True, guide, beams.span
    )


class Pipeline:
    def __init__(
        self,
        model: Model,
        patterns: Tables,
        grammar: Grammar,
        tags: TagSet,
        lattice_beams: LatticeBeams | None = None,
        chart_beams: ChartBeams | None = None,
        tree_beams: TreeBeams | None = None,
    ) -> None:
        tables, beams = model.tables, lattice_beams or LatticeBeams()
        self.text, self.lattice = Text(tables), Lattice()
        self.features = features = Features(self.text, self.lattice, tables)
        self.lookup = Lookup(self.text, self.lattice, model.lexicon, beams.prunes_parts)
        self.weigher = Weigher(features, tables["words"], beams)
        self.user_words = UserLookup(self.text, self.lookup.user, self.weigher)
        self.tagger = Tagger(features, tables["tags"], tags, beams)
        self.patterns = Patterns(patterns)
        formation = Formation(self.lookup, self.patterns, ClassModels(tables), False)
        self.derived_words, self.forms = (
            DerivedWords(formation, beams.prunes_parts),
            formation.forms,
        )
        self.finds_names = "names" in tables and len(patterns["learned"]) > 0
        if self.finds_names:
            clues = NameFeatures(Pieces(formation, tags), features, tables, tags)
            self.naming = Naming(NameModel(clues, tables["names"]), self.derived_words, tags)
        chart_beams = chart_beams or ChartBeams()
        self.parser = Parser(self.text, self.lattice, grammar, tables, tags, chart_beams)
        self.tree_parser = final_parser(
            self.text, self.lattice, grammar, tables, tags, tree_beams or TreeBeams()
        )
        self.has_tree, self.path_gap = False, 0
        self.cut = PlainCut(self.text, self.lattice, self.forms, len(patterns["weight"]))
        self.certainty = Certainty(self.parser, self.cut, beams.parse)
        self.no_words = GivenWords([], True)

    def run_stages(self, last: int, given: GivenWords, words_only: bool) -> None:
        """The whole analysis of the sentence that `text` has normalised.

        With `words_only`, work that could not change a word of the plain cut is skipped.
        """
        self.lookup.run()
        self.user_words.match()

        self.weigher.score()
        self.user_words.apply()
        self.weigher.prune()
        if given.have_rivals:
            self.weigher.admit(given)
        elif given.count:
            self.weigher.impose(given)
        if last == TO_WEIGHTS:
            return

        parse = last >= TO_WORDS
        if parse:
            self.certainty.find_rivals()
        if words_only:
            self.certainty.skip_needless_work(parse)
        self.tagger.run(given.count > 0 and not given.have_rivals)

        if given.derive:
            self.derived_words.run()
        if last == TO_LATTICE:
            return

        self.certainty.settle_words(parse)

        is_needless = words_only and self.cut.cuts_all
        if self.finds_names and given.derive and not (is_needless or self.parser.items.overflowed):
            self.certainty.words = self.naming.run(self.certainty.edge, self.certainty.words)

        self.has_tree = last == TO_TREE and not self.parser.items.overflowed
        if self.has_tree:
            self.keep_settled_words()
            self.tree_parser.part_compounds(given)
            if given.has_heads:
                self.tree_parser.scorer.guide.favour(given.heads, ORACLE_BONUS)
            self.tree_parser.run()

    def keep_settled_words(self) -> None:
        """Make ready for the final parser."""
        best = self.lattice.backward[0]
        self.lattice.keep_edges(self.certainty.edge, self.certainty.words)
        self.path_gap = best - self.lattice.backward[0]
        self.tree_parser.begin()

    def run(self, last: int, given: GivenWords | None = None, words_only: bool = False) -> None:
        """`run_stages` without the interpreter lock. Results stay in the stages till the next."""
        words = self.no_words if given is None else given
        while True:
            with cython.nogil:
                end_turn()
                self.run_stages(last, words, words_only)
                await_turn()
            if not (self.parser.make_room() or self.tree_parser.make_room()):
                return

    def segment(self, line: str, parse: bool) -> list[str]:
        words: list[str] = []
        position = 0
        while position < len(line):
            position = self.text.load(line, position)
            if self.text.size:
                self.run(TO_WORDS if parse else TO_BEST_PATH, None, True)
                for word in range(self.certainty.words):
                    self.cut.write_edge(line, self.certainty.edge[word], words)
        return words

    def score(self) -> int:
        """Of the last tree, less the gap of its words."""
        return self.tree_parser.score - self.path_gap

    def leaves(self) -> list[Leaf]:
        """The maximal words of the last run."""
        leaves = []
        for word in range(self.certainty.words):
            edge = self.certainty.edge[word]
            tag = usual = self.lattice.best_tag(edge)
            if self.has_tree:
                tag = self.lattice.token_tag[self.tree_parser.word_token[word]]
            start = self.text.start[self.lattice.start[edge]]
            end = self.text.end[self.lattice.end[edge] - 1]
            form = self.lattice.form[edge]
            tree = None if form == NONE else self.forms.snapshot(form, self.text, True)
            leaves.append(
                tuple.__new__(Leaf, (start, end, tag, usual, tree, self.lattice.name_type[edge]))
            )
        return leaves
