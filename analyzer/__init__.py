"""A Chinese analyzer in which word segmentation is a by-product of parsing."""

from analyzer._api import Analyzer
from analyzer._errors import AnalyzerError
from analyzer._files import HOME as _HOME
from analyzer._results import Reading, Sentence
from analyzer._trees import Tree
from analyzer._words import Word

__all__ = ["Analyzer", "AnalyzerError", "Reading", "Sentence", "Tree", "Word"]

if str(_HOME) not in __path__:  # a checkout: find analyzer.demo and the like beside the package
    __path__.append(str(_HOME))
