"""The ceiling of the grammar: its best tree when the chart is told the right heads."""

from __future__ import annotations

from collections.abc import Sequence

from analyzer._base.errors import AnalyzerError
from analyzer._base.numbers import NAT, NONE
from analyzer._lexicon.tags import tag_set
from analyzer._morphology.standards import Standard
from analyzer._morphology.structure import Morphology
from analyzer._parser.beams import ChartBeams, TreeBeams
from analyzer._parser.grammar.compiled import Grammar
from analyzer._parser.guide import ORACLE_BONUS
from analyzer._pipeline import Pipeline
from analyzer._results.parse import Context
from analyzer._results.readings import Reading
from analyzer._results.worker import Worker

WIDE = TreeBeams(
    ChartBeams(
        phrase=6 * ORACLE_BONUS, step_margin=ORACLE_BONUS, partial_margin=100 * ORACLE_BONUS
    ),
    span=7 * ORACLE_BONUS,
    guide_weight=2,
    break_odds=100 * NAT,
)


class Oracle:
    def __init__(self, morphology: Morphology, grammar: Grammar, beams: TreeBeams = WIDE) -> None:
        model, rules = morphology.model, morphology.pre_grammar
        if "tree_syntax" not in model.tables:
            raise AnalyzerError("the oracle needs a newer model, one with a network")
        pipeline = Pipeline(model, rules.tables, grammar, tag_set(), tree_beams=beams)
        self._worker = Worker(pipeline, Context(grammar.steps, rules.rules), grammar)
        self._worker.use(morphology, Standard(), grammar.tables)

    def reading(self, words: Sequence[str], heads: Sequence[int]) -> Reading:
        """`heads` are indices, and NONE for the root."""
        wanted = [len(heads) if head == NONE else head for head in heads]
        reading = self._worker.reading_as_spaced(" ".join(words), wanted)
        assert reading
        return reading
