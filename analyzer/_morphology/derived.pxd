@cython.final
cdef class DerivedWords:
    cdef Formation formation
    cdef Lattice lattice
    cdef readonly Forms forms
    cdef bint charges
    cdef int[::1] forward, backward, favourite, crossed

    cpdef void run(self) noexcept nogil
    cdef void propose(self, int form) noexcept nogil
    @cython.locals(longer=bint, likelier=bint)
    cdef void prefer_longer(self, int looked_up) noexcept nogil
    cdef bint on_best_path(self, int edge) noexcept nogil
    cdef int bonus(self, int edge) noexcept nogil
    cdef void group_best_path(self) noexcept nogil
    cdef void charge(self, int looked_up) noexcept nogil
    cdef void drop_if_enclosed(self, int edge) noexcept nogil
    cdef void drop_stranded(self) noexcept nogil
    cdef int add_edge(self, int form, int gap) noexcept nogil
