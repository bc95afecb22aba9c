from libc.math cimport exp, log1p

cdef double log_add(double a, double b) noexcept nogil
cdef int position_in(int unit, int start, int end) noexcept nogil

@cython.final
cdef class WordLearner:
    cdef Features features
    cdef Lattice lattice
    cdef Weights weights
    cdef int spans
    cdef double importance, margin
    cdef int[::1] gold_end, unit_rows, span_start, span_end, span_rows
    cdef double[::1] unit_score, unit_gradient, span_score, forward, backward

    @cython.locals(start=int, end=int)
    cpdef learn(self, ends, double importance)
    cdef void score_units(self) noexcept nogil
    @cython.locals(found=bint)
    cdef bint score_spans(self) noexcept nogil
    cdef double shortfall(self, int unit, int position) noexcept nogil
    cdef bint add_span(self, int start, int end, int edge) noexcept nogil
    cdef bint crosses(self, int start, int end) noexcept nogil
    cdef void sum_paths(self) noexcept nogil
    cdef void update_spans(self) noexcept nogil
    cdef void update_units(self) noexcept nogil
