"""The shared lexicon and the weights: immutable, and shared by all threads."""

from __future__ import annotations

from array import array
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from analyzer._base.errors import AnalyzerError
from analyzer._base.files import BUILT
from analyzer._base.hashing import ROW_PADDING, SLOTS
from analyzer._base.tables import Tables, read_tables, write_tables
from analyzer._lexicon.curated import SharedLayers, curated_files
from analyzer._lexicon.records import TRIE_TABLES
from analyzer._lexicon.trie import Trie

SHIPPED = BUILT / "model.bin"
# From 2, a model without a lexicon of its own uses the shipped one. From 3, it may use bigrams.
FORMAT = 3
# The shipped model's other files, by their kind. Two have a licence of their own.
_APART = {
    "readings": ("judge_clues", "judge_input", "judge_output"),
    "lexicon": (*TRIE_TABLES, "folds", "kinds"),
    "vectors": ("vectors", "vector_index"),
    "bigrams": ("unigrams", "bigrams", "alike"),
}
_APART_FORMAT = 1
_TABLES = {  # by their type
    "b": "words tags syntax judge_input",
    "B": "kinds pairs",
    "h": "bracketing",
    "H": "folds prefix_types suffix_types",
    "i": "label first_child profile frequency first_condition conditions facts "
    "class_scores slot_keys relation_keys loanwords echoes judge_clues judge_output",
    "q": "classes name_tags",
}
_TREE_TABLES = {  # an older model has none of these
    "b": "tree_syntax vectors embedding relation_weights upos_weights",
    "B": "relation_names upos_names",
    "h": "network_weights sigmoid tanh",
    "i": "tree_slot_keys tree_relation_keys vector_index network_biases",
}
_USAGE_TABLES = {
    "b": "names",
    "H": "bigrams name_roles",
    "i": "unigrams alike name_endings",
}  # nor these


@dataclass(frozen=True)
class Model:
    tables: Tables
    lexicon: SharedLayers
    path: Path | None = None  # None for the shipped one

    def __reduce__(self) -> tuple[object, ...]:
        return load_model, (self.path,) if self.path else ()

    def with_tables(self, tables: Tables) -> Model:
        return replace(self, tables={**self.tables, **tables})


def _path_of(kind: str) -> Path:
    return BUILT / f"{kind}.bin"


def make_model(tables: Tables) -> Model:
    return Model(tables, SharedLayers(Trie(tables), curated_files(), tables))


def write_model(path: Path | None, tables: Mapping[str, array[int]]) -> None:
    """As one file that stands alone; or, without a path, in place of the shipped files."""
    for kind, names in () if path else _APART.items():
        write_tables(_path_of(kind), kind, _APART_FORMAT, {name: tables[name] for name in names})
        tables = {name: table for name, table in tables.items() if name not in names}
    write_tables(path or SHIPPED, "model", FORMAT, tables)


def load_model(path: Path = SHIPPED) -> Model:
    try:
        states = [file.stat() for file in (path, *map(_path_of, _APART), *curated_files())]
    except OSError as error:
        raise AnalyzerError(f"{error.filename}: {error.strerror}") from None
    return _load(path, tuple((s.st_ino, s.st_size, s.st_mtime_ns, s.st_ctime_ns) for s in states))


@lru_cache(2)
def _load(path: Path, _: object) -> Model:
    tables = read_tables(path, "model", FORMAT)
    stands_alone = not tables.keys().isdisjoint(TRIE_TABLES)
    for kind in ["readings"] if stands_alone else _APART:  # any model can use the shipped judge
        if kind != "bigrams" or "names" in tables:  # older weights know nothing of them
            tables = {**read_tables(_path_of(kind), kind, _APART_FORMAT), **tables}
    if fault := _fault(tables):
        raise AnalyzerError(f"{path}: the model is damaged: {fault}")
    return replace(make_model(tables), path=None if path == SHIPPED else path)


def _fault(tables: Tables) -> str:
    """The checksum catches damage; this catches a sound file with the wrong tables in it."""
    has_trees = "tree_syntax" in tables
    has_usage = "names" in tables
    groups = [_TABLES, *[_TREE_TABLES] * has_trees, *[_USAGE_TABLES] * has_usage]
    for typecode, names in (item for group in groups for item in group.items()):
        for name in names.split():
            if getattr(tables.get(name), "format", typecode if name in tables else "") != typecode:
                return f"it lacks the table {name}"
    nodes = len(tables["label"])
    sizes = dict.fromkeys(("classes", "profile", "frequency"), nodes)
    sizes |= {"first_child": nodes + 1, "first_condition": nodes + 1, "kinds": 0x110000}
    sizes |= {"folds": 0x10000, "name_tags": 1}
    paddings = {"words": ROW_PADDING, "tags": ROW_PADDING, "syntax": SLOTS, "pairs": 0, "facts": 0}
    paddings |= {"class_scores": 0, "loanwords": 0, "echoes": 0}
    if has_trees:
        paddings |= {"tree_syntax": SLOTS, "vector_index": 0}
        paddings |= dict.fromkeys(("relation_weights", "upos_weights"), ROW_PADDING)
    if has_usage:
        paddings |= {
            "names": ROW_PADDING,
            "bigrams": 0,
            "unigrams": 0,
            "alike": 0,
            "name_endings": 0,
        }
    for name, padding in paddings.items():
        sizes[name] = (1 << max(1, (len(tables[name]) - padding - 1).bit_length())) + padding
    sizes["judge_input"] = len(tables["judge_clues"]) * (len(tables["judge_output"]) - 1)
    wrong = (name for name, size in sizes.items() if len(tables[name]) != size)
    return next((f"the table {name} has the wrong size" for name in wrong), "")
