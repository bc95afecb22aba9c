from libc.math cimport exp

@cython.final
cdef class SyntaxLearner:
    cdef readonly Pipeline pipeline
    cdef Lattice lattice
    cdef Forms forms
    cdef Parser parser
    cdef Items items
    cdef Scorer scorer
    cdef AveragedWeights weights
    cdef Updater updater
    cdef int boundary_cost, tag_cost, arc_cost
    cdef double temperature
    cdef int[::1] gold_end, boundaries, cost, least, status, forward, backward
    cdef long long[::1] gold_tags

    @cython.locals(start=int, end=int)
    cdef set_gold(self, ends, tags)
    cdef void price_tokens(self) noexcept nogil
    @cython.locals(halves=int)
    cdef int word_cost(self, int start, int end, int tag) noexcept nogil
    @cython.locals(cost=int)
    cdef int form_cost(self, int form) noexcept nogil
    cdef void tilt(self, int start, int end, int factor) noexcept nogil
    cdef int tree_cost(self, int tree) noexcept nogil
    cdef void learn_stretches(self) noexcept nogil
    cdef void learn_stretch(self, int start, int end) noexcept nogil
    cdef int least_cost(self, int start, int end) noexcept nogil
    @cython.locals(cheapest=bint)
    cdef void narrow(self, int start, int end, bint restore) noexcept nogil
    cdef void learn_tree(self) noexcept nogil
    cdef int parse_tilted(self, int arc_bonus, int factor) noexcept nogil
    @cython.locals(head=int, other=int)
    cdef int merit(self, int item) noexcept nogil
    cdef void prefer(self, int gold, int rival, int goal, int lead) noexcept nogil
