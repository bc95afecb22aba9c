"""A Chinese analyzer in which word segmentation is a by-product of parsing."""

from analyzer._base import speedups as _finder  # noqa: F401 (before any hot module)

# isort: split
from analyzer._api import Analyzer
from analyzer._base.errors import AnalyzerError
from analyzer._base.files import HOME as _HOME
from analyzer._lexicon.public import Entry, Lexicon
from analyzer._results.readings import Reading, Sentence
from analyzer._results.trees import Tree
from analyzer._results.words import Word

__all__ = ["Analyzer", "AnalyzerError", "Entry", "Lexicon", "Reading", "Sentence", "Tree", "Word"]

if str(_HOME) not in __path__:  # a checkout: find analyzer.demo and the like beside the package
    __path__.append(str(_HOME))
