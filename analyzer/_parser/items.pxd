@cython.final
cdef class Items:
    cdef readonly int capacity, size
    cdef readonly bint overflowed
    cdef readonly int[::1] symbol, score, step, left, right, head, first, last, marker, core
    cdef int[::1] next_seed, members, merit, loss, via

    cdef void clear(self) noexcept nogil
    cdef int add(self, int symbol, int score, int step, int left, int right) noexcept nogil
    cdef int add_leaf(self, int symbol, int score, int token) noexcept nogil
    cdef int add_phrase(self, int symbol, int score, int step, int left, int right, int head) noexcept nogil
