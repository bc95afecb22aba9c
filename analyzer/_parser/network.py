"""A small two-layer BiLSTM that reads a sentence's words, in whole numbers.

It says how well each word fits each other as its head, and where no sentence would join two
neighbours. _train/build/network.py trains it. An activation of 1 is ONE, and a weight of 1 is
1 << WEIGHT_SHIFT.
"""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence

from analyzer._base.arrays import ints, shorts
from analyzer._base.hashing import mix, value_of
from analyzer._base.matrices import multiply, multiply_each
from analyzer._base.numbers import NAT, NONE
from analyzer._lattice.lattice import Lattice
from analyzer._lexicon.profile import IS_CURATED, corpus_band
from analyzer._text.text import MAX_UNITS, Text

ONE = 128
WEIGHT_SHIFT = 10
PRODUCT_ONE = ONE << WEIGHT_SHIFT
CURVE_STEPS = 64  # in one unit of the sigmoid's and tanh's argument
CURVE_SIZE = 1024
# Shifts that change the unit.
TO_CURVE = 11  # from a product of a weight and an activation, to a curve's steps
TO_SCORE = 12  # from the same, to score units
PAIR_TO_SCORE = 9  # from a product of two activations
TO_ACTIVATION = 13  # from a product of two curves

VECTOR = 48  # a word's input: its fixed vector,
EMBEDDING = 48  # then the sum of its features' rows
INPUT = VECTOR + EMBEDDING
HIDDEN = 64  # in each direction
STATE = 2 * HIDDEN
GATES = 4 * HIDDEN
ROLE = 64  # a word as a head, or as a dependent
SEAM_UNITS = 32
FARTHEST = 24  # distances from this on are alike

# The features of a word. Each is hashed with its value to a row of the embedding.
WORD_FEATURES = 7
BY_WORD = 0  # if it is common
BY_FIRST_CHARACTER = 1
BY_LAST_CHARACTER = 2
BY_TAG = 3  # its likeliest, with its length
BY_SECOND_TAG = 4  # with how far that trails
BY_LISTED_TAGS = 5
BY_MAKING = 6  # the rule that derived it, or else how often the corpus has it
COMMON_BAND = 4

# Where each layer starts among the weights, and among the biases. An LSTM layer has its forward
# half first, and a half has the matrix for its input before that for its own last output.
SECOND_LAYER = 2 * GATES * (INPUT + HIDDEN)
ROLES_LAYER = SECOND_LAYER + 2 * GATES * (STATE + HIDDEN)  # head, dependent and seam units
FIT_LAYER = ROLES_LAYER + (2 * ROLE + SEAM_UNITS) * STATE  # what a dependent seeks in a head
SEAM_LAYER = FIT_LAYER + (ROLE + 1) * ROLE  # the row before this scores it as the root
NETWORK_WEIGHTS = SEAM_LAYER + 3 * ROLE  # padded, for `multiply`
ROLES_BIAS = 4 * GATES
FIT_BIAS = ROLES_BIAS + 2 * ROLE + SEAM_UNITS
SEAM_BIAS = FIT_BIAS + ROLE + 1
DISTANCE_BIAS = SEAM_BIAS + 1
NETWORK_BIASES = DISTANCE_BIAS + 2 * FARTHEST + 1


class WordInputs:
    """What the network is told of each word of a lattice that has one path left."""

    def __init__(self, text: Text, lattice: Lattice, vector_index: Sequence[int]) -> None:
        self.text, self.lattice, self.vector_index = text, lattice, vector_index
        self.size = 0
        self.edge = ints(MAX_UNITS)
        self.vector = ints(MAX_UNITS)  # a row of the fixed vectors; row 0 is blank
        self.features = ints(MAX_UNITS * WORD_FEATURES)

    def read(self) -> None:
        self.size = 0
        edge = self.lattice.best_after[0]
        while edge != NONE:
            self.describe(self.size, edge)
            self.size += 1
            edge = self.lattice.best_after[self.lattice.end[edge]]

    def describe(self, word: int, edge: int) -> None:
        start, end = self.lattice.start[edge], self.lattice.end[edge]
        key, profile = self.lattice.head_key[edge], self.lattice.profile[edge]
        derived = self.lattice.form[edge] != NONE
        row = value_of(self.vector_index, self.lattice.key[edge]) or value_of(
            self.vector_index, key
        )
        for length in range(2, 0, -1):  # a compound is what its last part is
            if not row and end - start > length:
                row = value_of(self.vector_index, self.text.word_key(end - length, end))
        self.edge[word], self.vector[word] = edge, row

        first, second = self.lattice.first_token[edge], 0
        if self.lattice.end_token[edge] > first + 1:
            trail = min(-self.lattice.token_weight[first + 1] // NAT, 3)
            second = 1 + self.lattice.token_tag[first + 1] * 4 + trail
        is_common = derived or corpus_band(profile) >= COMMON_BAND or profile & IS_CURATED != 0
        tags, at = self.lattice.tags[edge], word * WORD_FEATURES
        self.features[at + BY_WORD] = key if is_common else 0
        self.features[at + BY_FIRST_CHARACTER] = self.text.symbol[start]
        self.features[at + BY_LAST_CHARACTER] = self.text.symbol[end - 1]
        self.features[at + BY_TAG] = self.lattice.token_tag[first] * 4 + min(end - start, 3)
        self.features[at + BY_SECOND_TAG] = second
        self.features[at + BY_LISTED_TAGS] = mix(tags >> 24, tags & 0xFFFFFF)
        self.features[at + BY_MAKING] = (
            self.lattice.rule_key[edge] if derived else corpus_band(profile)
        )
        for feature in range(WORD_FEATURES):
            self.features[at + feature] = mix(feature, self.features[at + feature])


class Network:
    def __init__(self, inputs: WordInputs, tables: Mapping[str, Sequence[int]]) -> None:
        self.inputs = inputs
        self.vectors, self.embedding = tables["vectors"], tables["embedding"]
        self.embedding_mask = len(self.embedding) // EMBEDDING - 1
        self.weights, self.biases = tables["network_weights"], tables["network_biases"]
        sizes = len(self.weights), len(self.biases), len(tables["sigmoid"]), len(tables["tanh"])
        if sizes != (NETWORK_WEIGHTS, NETWORK_BIASES, CURVE_SIZE, CURVE_SIZE):
            raise ValueError("the model's network has another shape than this release reads")
        self.sigmoid, self.tanh = tables["sigmoid"], tables["tanh"]
        self.below = shorts(MAX_UNITS * STATE)  # a layer's input, and its output
        self.above = shorts(MAX_UNITS * STATE)
        self.operand = shorts(STATE)
        self.from_input = ints(MAX_UNITS * GATES)
        self.products = ints(max(GATES, MAX_UNITS))
        self.cell = ints(HIDDEN)
        self.as_head = shorts(MAX_UNITS * ROLE)
        self.sought = shorts(MAX_UNITS * ROLE)
        self.as_root = ints(MAX_UNITS)  # in score units, like the next
        self.broken = ints(MAX_UNITS)  # the log odds that no sentence has this word here

    def run(self) -> None:
        for word in range(self.inputs.size):
            self.embed(word)
        for direction in range(2):
            self.sweep(direction * GATES * (INPUT + HIDDEN), direction * GATES, INPUT, direction)
        for i in range(self.inputs.size * STATE):
            self.below[i] = self.above[i]
        for direction in range(2):
            at = SECOND_LAYER + direction * GATES * (STATE + HIDDEN)
            self.sweep(at, (2 + direction) * GATES, STATE, direction)
        for word in range(self.inputs.size):
            self.find_roles(word)

    def embed(self, word: int) -> None:
        """Both tables hold halves, so that a byte reaches 2."""
        at, row = word * STATE, self.inputs.vector[word] * VECTOR
        for i in range(VECTOR):
            self.below[at + i] = 2 * self.vectors[row + i]
        for i in range(EMBEDDING):
            self.below[at + VECTOR + i] = 0
        for feature in range(word * WORD_FEATURES, (word + 1) * WORD_FEATURES):
            row = (self.inputs.features[feature] & self.embedding_mask) * EMBEDDING
            for i in range(EMBEDDING):
                self.below[at + VECTOR + i] += 2 * self.embedding[row + i]

    def sweep(self, weights: int, biases: int, width: int, backward: int) -> None:
        size = self.inputs.size
        multiply_each(self.weights, weights, GATES, self.below, size, STATE, width, self.from_input)
        for i in range(HIDDEN):
            self.cell[i] = self.operand[i] = 0
        for step in range(size):
            word = size - 1 - step if backward else step
            multiply(
                self.weights, weights + GATES * width, GATES, self.operand, HIDDEN, self.products
            )
            for i in range(GATES):
                gate = (
                    self.products[i] + self.from_input[word * GATES + i] + self.biases[biases + i]
                )
                self.products[i] = self.place(gate)
            for i in range(HIDDEN):
                # The curves, like the cell, are in units of 1 << WEIGHT_SHIFT.
                kept = self.sigmoid[self.products[HIDDEN + i]] * self.cell[i]
                added = self.sigmoid[self.products[i]] * self.tanh[self.products[2 * HIDDEN + i]]
                self.cell[i] = (kept + added) >> WEIGHT_SHIFT
                shown = self.tanh[self.place(self.cell[i] * ONE)]
                output = self.sigmoid[self.products[3 * HIDDEN + i]] * shown
                output = (output + (1 << TO_ACTIVATION - 1)) >> TO_ACTIVATION
                self.above[word * STATE + backward * HIDDEN + i] = self.operand[i] = output

    def place(self, product: int) -> int:
        """In the table of a curve."""
        return max(0, min(CURVE_SIZE - 1, (product >> TO_CURVE) + CURVE_SIZE // 2))

    def find_roles(self, word: int) -> None:
        for i in range(STATE):
            self.operand[i] = self.above[word * STATE + i]
        multiply(
            self.weights, ROLES_LAYER, 2 * ROLE + SEAM_UNITS, self.operand, STATE, self.products
        )
        broken = self.biases[SEAM_BIAS]
        for i in range(ROLE):
            self.as_head[word * ROLE + i], self.operand[i] = self.role(i), self.role(ROLE + i)
        for i in range(SEAM_UNITS):
            broken += self.weights[SEAM_LAYER + i] * self.role(2 * ROLE + i)
        multiply(self.weights, FIT_LAYER, ROLE + 1, self.operand, ROLE, self.products)
        for i in range(ROLE):
            sought = (self.products[i] + self.biases[FIT_BIAS + i]) >> WEIGHT_SHIFT
            self.sought[word * ROLE + i] = max(-32 * ONE, min(32 * ONE, sought))
        self.as_root[word] = (self.products[ROLE] + self.biases[FIT_BIAS + ROLE]) >> TO_SCORE
        self.broken[word] = broken >> TO_SCORE

    def role(self, unit: int) -> int:
        value = (self.products[unit] + self.biases[ROLES_BIAS + unit]) >> WEIGHT_SHIFT
        return max(0, min(16 * ONE, value))

    def score_heads(self, word: int, scores: array[int], at: int) -> None:
        """Put at `scores[at:]` the score of each word as this one's head."""
        for i in range(ROLE):
            self.operand[i] = self.sought[word * ROLE + i]
        multiply(self.as_head, 0, self.inputs.size, self.operand, ROLE, self.products)
        for head in range(self.inputs.size):
            distance = max(-FARTHEST, min(FARTHEST, head - word)) + FARTHEST
            bias = self.biases[DISTANCE_BIAS + distance] >> TO_SCORE
            scores[at + head] = (self.products[head] >> PAIR_TO_SCORE) + bias
