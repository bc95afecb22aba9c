cimport cython
from analyzer._engine.clauses cimport Clauses
from analyzer._engine.codes cimport *
from analyzer._engine.forms cimport Forms
from analyzer._engine.lattice cimport Lattice

@cython.final
cdef class Certainty:
    cdef Lattice lattice
    cdef Forms forms
    cdef Clauses clauses
    cdef const int[::1] splits
    cdef bint cuts_all
    cdef int[::1] rivals, cover, joined

    cdef void excuse_certain_clauses(self) noexcept nogil
    cdef void find_rivals(self, int reach) noexcept nogil
    cdef bint has_rivals(self, int start, int end) noexcept nogil
    @cython.locals(shows=bint)
    cdef bint is_certain(self, int start, int end) noexcept nogil
    cdef bint opens(self, int form) noexcept nogil
    cdef bint shows(self, int form) noexcept nogil
