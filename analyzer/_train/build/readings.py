"""Train the model of further readings, on sentences that the other weights have not seen."""

from __future__ import annotations

import re
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from numpy.typing import NDArray

from analyzer._base.files import HOME
from analyzer._base.records import read_records
from analyzer._parser.rivals import Cuts
from analyzer._pipeline import TO_TREE
from analyzer._results.further_readings import Change
from analyzer._results.reading_model import (
    INPUT_SCALE,
    JUDGING_UNITS,
    OUTPUT_SCALE,
    clues_of,
    final_tree,
    tree_clues,
)
from analyzer._results.rival_search import Rival
from analyzer._results.worker import Worker
from analyzer._text.text import Text
from analyzer._train.lattice_trainer import Paragraph

MARKED = HOME / "lexicon" / "labelled" / "readings"
NETWORKS = 6  # trained apart, each with its share of the hidden units, and then averaged
EPOCHS = 5
BATCH = 512
RATE = 0.008
DROPOUT = 0.3
FEWEST_USES = 6  # of a clue
BLIND = 0.25  # the share of lessons without the final trees' clues
DECAY = 0.3


class Judged(NamedTuple):
    """A rival, and how often it is what the writer meant, rather than the chosen words."""

    clues: list[int]
    tree_clues: list[int]
    share: float


def marked_sentences(paths: Iterable[Path]) -> list[list[str]]:
    """Each has one or two readings, in which / marks a boundary and + the lack of one."""
    return [fields for path in sorted(paths) for _, fields in read_records(path)]


def as_marked(paragraph: Paragraph) -> list[str]:
    words = (re.sub("[/+]", "-", word) for word, _ in paragraph)
    return ["/".join(map("+".join, words))]


def _marks(case: str) -> dict[int, bool]:
    marks = re.finditer("[/+]", case)
    return {mark.start() - earlier: mark[0] == "/" for earlier, mark in enumerate(marks)}


def judged_rivals(worker: Worker, sentences: Sequence[list[str]]) -> Iterator[Judged]:
    for cases in sentences:
        readings = list(map(_marks, cases))
        for pipeline in worker.sentences(re.sub("[/+]", "", cases[0]), TO_TREE):
            chosen, search = worker.chosen_cuts(), worker.rival_search()
            search.begin(chosen)
            first = final_tree(pipeline, worker.grammar)
            for rival in search.rivals():
                share = _share(rival, chosen, readings, pipeline.text)
                if share is not None:
                    pipeline.run(TO_TREE, Change(1, [rival]).given(chosen))
                    later = tree_clues(rival, final_tree(pipeline, worker.grammar), first)
                    yield Judged(clues_of(rival, search.pipeline), later, share)


def _share(rival: Rival, chosen: Cuts, readings: list[dict[int, bool]], text: Text) -> float | None:
    """None where the marks leave it open."""
    units = range(rival.start + 1, rival.end)

    def fits(cuts: Cuts, marks: dict[int, bool]) -> bool:
        return all(marks.get(text.end[u - 1], u in cuts) == (u in cuts) for u in units)

    own, theirs = ([fits(cuts, marks) for marks in readings] for cuts in (rival.cuts, chosen))
    if own == theirs or not any(own):
        return 0
    if len(readings) > 1:
        return 0.5
    # Where the chosen words are only of another grain than the right ones, nothing new is read.
    is_nested = set(units) & set(rival.cuts) <= set(chosen) or set(units) & set(chosen) <= set(
        rival.cuts
    )
    return None if is_nested and len(readings[0]) > 8 else 1


def train_readings(rivals: Sequence[Judged]) -> dict[str, array[int]]:
    torch.manual_seed(0)
    counts = Counter(clue for rival in rivals for clue in {*rival.clues, *rival.tree_clues})
    keys = sorted(clue for clue, times in counts.items() if times >= FEWEST_USES)
    rows = {key: row for row, key in enumerate(keys, 1)}
    clues = _padded([r.clues for r in rivals], rows), _padded([r.tree_clues for r in rivals], rows)
    shares = torch.tensor([float(rival.share) for rival in rivals])
    inputs, outputs, biases = zip(*(_network(*clues, shares) for _ in range(NETWORKS)), strict=True)
    first = np.rint(np.hstack(inputs) * INPUT_SCALE).clip(-127, 127).astype(np.int8)
    second = np.rint(np.append(np.hstack(outputs), sum(biases)) * OUTPUT_SCALE / NETWORKS)
    return {
        "judge_clues": array("i", keys),
        "judge_input": array("b", first.tobytes()),
        "judge_output": array("i", map(int, second)),
    }


def _padded(lessons: Sequence[list[int]], rows: Mapping[int, int]) -> torch.Tensor:
    """Row 0 is for no clue."""
    longest = max(map(len, lessons))
    return torch.tensor(
        [[rows.get(c, 0) for c in own] + [0] * (longest - len(own)) for own in lessons]
    )


def _network(
    clues: torch.Tensor, later: torch.Tensor, shares: torch.Tensor
) -> tuple[NDArray[np.float32], ...]:
    table = torch.nn.EmbeddingBag(
        int(max(clues.max(), later.max())) + 1, JUDGING_UNITS // NETWORKS, mode="sum", padding_idx=0
    )
    output = torch.nn.Linear(JUDGING_UNITS // NETWORKS, 1)
    torch.nn.init.normal_(table.weight, std=0.01)
    optimiser = torch.optim.AdamW(
        [*table.parameters(), *output.parameters()], RATE, weight_decay=DECAY
    )
    steps = EPOCHS * -(-len(shares) // BATCH)
    schedule = torch.optim.lr_scheduler.LinearLR(optimiser, 1, 0, steps)
    for _ in range(EPOCHS):
        for batch in torch.randperm(len(shares)).split(BATCH):
            is_blind = torch.rand(len(batch), 1) < BLIND
            rows = torch.hstack([clues[batch], later[batch].masked_fill(is_blind, 0)])
            kept = (torch.rand(rows.shape) > DROPOUT) / (1 - DROPOUT)
            scores = output(table(rows, per_sample_weights=kept).relu())[:, 0]
            optimiser.zero_grad()
            torch.nn.functional.binary_cross_entropy_with_logits(scores, shares[batch]).backward()
            optimiser.step()
            schedule.step()
    return tuple(own.detach().numpy() for own in (table.weight[1:], output.weight[0], output.bias))
