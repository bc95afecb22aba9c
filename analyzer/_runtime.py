"""What an analyzer has loaded, and a worker for each of its threads."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from analyzer._base.files import HOME
from analyzer._base.tables import Tables
from analyzer._lexicon.tags import tag_set
from analyzer._lexicon.user_files import read_entries
from analyzer._lexicon.user_layer import Layers, UserLayer
from analyzer._model import SHIPPED, Model, load_model
from analyzer._morphology.load import load_pre_grammar
from analyzer._morphology.rules import PreGrammar
from analyzer._morphology.standards import Standard
from analyzer._morphology.structure import Morphology
from analyzer._morphology.word_rules import WordRules
from analyzer._parser.grammar.classes import WordClasses
from analyzer._parser.grammar.compiled import Grammar
from analyzer._parser.grammar.load import load_grammar, tables_with
from analyzer._pipeline import Pipeline
from analyzer._results.parse import Context
from analyzer._results.worker import Worker


class Paths(NamedTuple):
    """None stands for what is built in."""

    model: Path | None = None
    grammar: Path | None = None
    morph_rules: Path | None = None


class Runtime:
    def __init__(self, model: Model, pre_grammar: PreGrammar, grammar: Grammar) -> None:
        self.model, self.pre_grammar, self.grammar = model, pre_grammar, grammar
        self.user = UserLayer(model.lexicon)
        self._context = Context(grammar.steps, pre_grammar.rules)
        self._morphology = Morphology(WordRules(model, pre_grammar), self.user.current())
        self._class_tables: tuple[list[str], Tables] = [], grammar.tables
        self._threads = threading.local()

    def morphology(self) -> Morphology:
        """With the lexicon as it is now."""
        morphology, lexicon = self._morphology, self.user.current()
        if morphology.lexicon is not lexicon:
            morphology = self._morphology = Morphology(morphology.rules, lexicon)
        return morphology

    def worker(self, standard: Standard) -> Worker:
        """This thread's, brought up to date."""
        morphology = self.morphology()
        worker: Worker | None = getattr(self._threads, "worker", None)
        if not worker:
            pipeline = Pipeline(self.model, self.pre_grammar.tables, self.grammar, tag_set())
            worker = self._threads.worker = Worker(pipeline, self._context, self.grammar)
        elif worker.morphology is morphology and worker.standard is standard:
            return worker
        worker.use(morphology, standard, self._tables_for(morphology.lexicon))
        return worker

    def load_entries(self, lines: Iterable[str], name: str) -> None:
        self.user.add(read_entries(lines, name, self.rule_names()))

    def _tables_for(self, lexicon: Layers) -> Tables:
        (known, tables), class_sets = self._class_tables, list(lexicon.rows.class_sets)
        if class_sets != known:
            tables = tables_with(class_sets, self._word_classes, self.grammar)
            self._class_tables = class_sets, tables
        return tables

    @cached_property
    def _word_classes(self) -> WordClasses:
        return WordClasses(self.grammar.folder / "classes.txt")

    # What `Lexicon` asks of the later stages.

    def rule_names(self) -> list[str]:
        return self.pre_grammar.names()

    def class_tags(self) -> Mapping[str, Sequence[str]]:
        return self._word_classes.tags_by_class

    def classes_of(self, word: str) -> Sequence[str]:
        return self._word_classes.classes_by_word.get(word, ())

    def structure_of(self, text: str) -> tuple[tuple[str, ...], str | None]:
        word = self.worker(Standard()).word(text)
        return tuple(part.text for part in word.parts), word.rule


def load_runtime(paths: Paths) -> Runtime:
    model = load_model(paths.model or SHIPPED)
    pre_grammar = load_pre_grammar(paths.morph_rules or HOME / "morph_rules", model.tables)
    grammar = load_grammar(paths.grammar or HOME / "grammar", model.tables)
    return Runtime(model, pre_grammar, grammar)
