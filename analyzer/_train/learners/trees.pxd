from libc.math cimport exp

@cython.final
cdef class TreeLearner:
    cdef readonly Pipeline pipeline
    cdef Updater updater
    cdef Lattice lattice
    cdef Parser parser
    cdef Items items
    cdef Scorer scorer
    cdef Guide guide
    cdef int tag_cost, arc_cost, relation_cost
    cdef double temperature
    cdef int[::1] tag_costs
    cdef const int[::1] heads, relations

    @cython.locals(word=int, edge=int, token=int, gold=int, rival=int)
    cpdef learn(self, heads, relations, tags)
    cdef int parse(self, int arc_bonus, int tag_factor, int relation_bonus) noexcept nogil
    cdef void tilt(self, int factor) noexcept nogil
    cdef void prefer(self, int gold, int rival) noexcept nogil
    cdef int is_partial(self, int tree) noexcept nogil
    cdef int number(self, int item) noexcept nogil
    cdef int whole_cost(self, int tree) noexcept nogil
    @cython.locals(head=int, other=int, is_right=bint)
    cdef int cost(self, int item) noexcept nogil
    @cython.locals(score=int)
    cdef int unlearned(self, int item, bint is_piece) noexcept nogil
