cimport cython
from analyzer._engine.codes cimport *
from analyzer._engine.features cimport Features
from analyzer._engine.lattice cimport Lattice

@cython.final
cdef class Tagger:
    cdef Features features
    cdef Lattice lattice
    cdef const signed char[::1] weights
    cdef int mask, beam, leeway
    cdef long long open_classes, symbol_classes, foreign_classes
    cdef int[::1] tags, scores, waiting, rows

    @cython.locals(classes=cython.longlong, waiting=int)
    cpdef void run(self, int reach) noexcept nogil
    @cython.locals(row=int)
    cdef void find_rows(self, int edge, int first) noexcept nogil
    @cython.locals(classes=cython.longlong)
    cdef long long classes_of(self, int edge) noexcept nogil
    @cython.locals(classes=cython.longlong)
    cdef int list_tags(self, int edge) noexcept nogil
    @cython.locals(best=int, attested=bint, novel=bint)
    cdef void tag(self, int edge, int first_row) noexcept nogil
