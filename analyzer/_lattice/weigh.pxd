@cython.final
cdef class Weigher:
    cdef Features features
    cdef readonly Lattice lattice
    cdef const signed char[::1] weights
    cdef int mask, keep_beam, drop_beam, proposal_beam, short_margin, overlap_margin, spans
    cdef int[::1] rows, position_score, middles, forward, backward, in_removed
    cdef int[::1] span_start, span_end, span_edge, span_weight, span_gap

    cdef void score(self) noexcept nogil
    cdef void prune(self) noexcept nogil
    cdef void impose(self, GivenWords given) noexcept nogil
    @cython.locals(start=int)
    cdef void admit(self, GivenWords given) noexcept nogil
    cdef void score_characters(self) noexcept nogil
    @cython.locals(has_removed=bint)
    cdef bint score_spans(self) noexcept nogil
    cdef bint is_removed(self, int edge) noexcept nogil
    @cython.locals(goes=bint)
    cdef void withdraw_removed(self) noexcept nogil
    cdef int weigh(self, int start, int end, int edge) noexcept nogil
    cdef void add_span(self, int start, int end, int edge, int weight) noexcept nogil
    cdef int first_span(self, int start) noexcept nogil
    cdef void remove_span(self, int start, int end) noexcept nogil
    @cython.locals(covers=bint)
    cdef void remove_proposals_over(self, int start, int end) noexcept nogil
    cdef void put_span(self, int start, int end, int edge, int weight) noexcept nogil
    cdef void copy_span(self, int source, int target) noexcept nogil
    cdef void measure_gaps(self) noexcept nogil
    @cython.locals(crosses=bint)
    cdef void widen_if_overlapping(self, int start, int end) noexcept nogil
    cdef bint is_best_boundary(self, int position) noexcept nogil
    cdef void settle(self, int span) noexcept nogil
