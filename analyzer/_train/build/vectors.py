"""Word vectors, from the words that stand on either side of each word in libime's bigrams."""

from __future__ import annotations

from array import array

import numpy as np
import torch

from analyzer._base.characters import word_hash
from analyzer._base.hashing import hash_table
from analyzer._parser.network import ONE, VECTOR
from analyzer._train.build.libime import LanguageModel

WORDS = 110_000  # the commonest; the rest have hardly any bigrams
CONTEXTS = 30_000
SPREAD = 0.5  # the root mean square of a vector's values


def build_vectors(model: LanguageModel) -> dict[str, array[int]]:
    """A truncated SVD of positive mutual information."""
    unigrams, _, bigrams = model
    ranks = {word: i for i, word in enumerate(sorted(unigrams, key=lambda w: -unigrams[w]))}
    left, right, information = (
        np.array(column)
        for column in zip(
            *((ranks[a], ranks[b], logarithm - unigrams[b]) for a, b, logarithm in bigrams),
            strict=True,
        )
    )
    rows, columns = np.concatenate([left, right]), np.concatenate([2 * right, 2 * left + 1])
    # A common neighbour says more about a word's syntax than a rare one does.
    values = np.sqrt(np.tile(information, 2).clip(0) + 0.1) / (columns + 200) ** 0.25
    kept = (rows < WORDS) & (columns < 2 * CONTEXTS)
    rows, columns, values = rows[kept], columns[kept], values[kept]
    lengths = np.sqrt(np.bincount(rows, values**2, WORDS))
    values *= (rows + 2000.0) ** -0.25 / lengths[rows]

    torch.manual_seed(0)
    places = torch.from_numpy(np.stack([rows, columns]))
    matrix = torch.sparse_coo_tensor(
        places, values, (WORDS, 2 * CONTEXTS), dtype=torch.float32, check_invariants=True
    )
    basis, strengths, _ = torch.svd_lowrank(matrix.coalesce(), VECTOR + 16, niter=4)
    vectors = (basis * strengths.sqrt())[:, :VECTOR].numpy()
    vectors *= SPREAD * VECTOR**0.5 / (np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-9)
    table = np.rint(np.vstack([np.zeros(VECTOR), vectors]) * ONE / 2).clip(-127, 127)
    index = {word_hash(w): i + 1 for w, i in ranks.items() if i < WORDS and lengths[i]}
    return {
        "vectors": array("b", table.astype(np.int8).tobytes()),
        "vector_index": hash_table(index),
    }
