@cython.final
cdef class Guide:
    cdef readonly WordInputs inputs
    cdef readonly Network network
    cdef readonly int weight, size
    cdef int break_odds, width
    cdef readonly int[::1] best_head
    cdef int[::1] word_at, arcs, best_before, best_from, runner_up, inner

    cdef void read(self) noexcept nogil
    cpdef void weigh_arcs(self, int weight) noexcept nogil
    cpdef void favour(self, const int[::1] heads, int bonus) noexcept nogil
    @cython.locals(best=int, second=int, so_far=int)
    cdef void rank_heads(self, int word) noexcept nogil
    cpdef int arc(self, int head, int dependent) noexcept nogil
    cdef int exit(self, int word, int start, int end) noexcept nogil
    cdef int break_score(self, int word) noexcept nogil
    cdef int seam_cost(self, int word) noexcept nogil
    cdef void start_spans(self, int word) noexcept nogil
    @cython.locals(gain=int, head=int)
    cdef int span_gap(self, int start, int end, int limit) noexcept nogil
