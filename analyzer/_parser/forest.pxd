@cython.final
cdef class Forest:
    cdef Scorer scorer
    cdef Items items
    cdef int ways, phrases
    cdef int[::1] step, left, right, loss, parent, sibling, latest, closed

    cdef void clear(self) noexcept nogil
    cdef void note(self, int symbol, int merit, int step, int left, int right) noexcept nogil
    cdef void close(self, int symbol, int item, int merit) noexcept nogil
    cdef void measure(self, int root) noexcept nogil
    cdef void reach(self, int item, int way) noexcept nogil
    cdef int tree_with(self, int way) noexcept nogil
    cdef int tree_around(self, int old, int item) noexcept nogil
    @cython.locals(head=int, other=int)
    cdef int build(self, int step, int left, int right) noexcept nogil
    @cython.locals(way=int)
    cpdef list detours(self, int limit)
