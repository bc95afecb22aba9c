"""Guess words' usual tags from their characters and, where there are any, their vectors."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from zlib import crc32

import torch

ROWS = 1 << 15
PASSES = 6
BATCH = 2048


def guess_tags(
    words: Sequence[str],
    known: Mapping[str, str],
    vectors: torch.Tensor | None = None,
    least: float = 0,
) -> dict[str, str]:
    """Logistic regression, learned from those of the words whose tags are known.

    A word is left out if its likeliest tag has less than the `least` probability.
    """
    names = sorted(set(known.values()))
    rows = torch.tensor([[crc32(clue.encode()) % ROWS for clue in _clues(w)] for w in words])
    dense = torch.zeros(len(words), 1) if vectors is None else 4 * vectors
    labels = torch.tensor([names.index(known[word]) if word in known else -1 for word in words])
    table = torch.zeros(ROWS, len(names), requires_grad=True)
    matrix = torch.zeros(dense.shape[1], len(names), requires_grad=True)

    def scores(batch: torch.Tensor) -> torch.Tensor:
        sums = torch.nn.functional.embedding_bag(rows[batch], table, mode="sum")
        return sums + dense[batch] @ matrix

    optimiser = torch.optim.Adagrad([table, matrix], 0.25, initial_accumulator_value=1)
    taught, generator = (labels >= 0).nonzero()[:, 0], torch.Generator().manual_seed(0)
    for _ in range(PASSES):
        for batch in taught[torch.randperm(len(taught), generator=generator)].split(BATCH):
            optimiser.zero_grad()
            loss = torch.nn.functional.cross_entropy(scores(batch), labels[batch], reduction="sum")
            loss.backward()
            optimiser.step()
    with torch.no_grad():
        odds, best = scores(torch.arange(len(words))).softmax(1).max(1)
    guesses = zip(words, best.tolist(), odds.tolist(), strict=True)
    return {word: names[i] for word, i, probability in guesses if probability >= least}


def _clues(word: str) -> list[str]:
    size = min(len(word), 5)
    if size == 1:
        return [f"{k}" for k in range(7)]  # its own spelling would give a known tag away
    inner = word[1:-1] or "-"
    ends = f"<{word[0]}", f">{word[-1]}", f"<{size}{word[0]}", f">{size}{word[-1]}"
    return [f"={size}", *ends, f"~{inner[0]}", f"~{inner[-1]}"]
