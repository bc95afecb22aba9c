cimport cython
from analyzer._engine.codes cimport *
from analyzer._engine.rules cimport Rules

@cython.final
cdef class Chart:
    cdef Rules rules
    cdef readonly int capacity, items
    cdef readonly bint overflowed
    cdef readonly int[::1] symbol, score, step, left, right
    cdef int nodes, offers
    cdef int[::1] next_seed, first_seed, cell_start, cell_end
    cdef int[::1] offer_score, offer_step, offer_left, offer_right, offered
    cdef int[::1] cover_score, cover_item, cover_from

    cdef void clear(self) noexcept nogil
    cdef int add(self, int symbol, int score, int step, int left, int right) noexcept nogil
    cdef void begin(self, int nodes) noexcept nogil
    cdef void seed(self, int start, int end, int item) noexcept nogil
    cdef void fill(self) noexcept nogil
    cdef void combine(self, int left_cell, int right_cell) noexcept nogil
    cdef void offer(self, int symbol, int score, int step, int left, int right) noexcept nogil
    cdef void close(self, int cell) noexcept nogil
    cdef int spanning(self, int symbol) noexcept nogil
    cdef int assemble(self, int penalty) noexcept nogil
