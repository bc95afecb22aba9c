cimport cython
from analyzer._engine.codes cimport *
from analyzer._engine.features cimport word_key
from analyzer._engine.formation cimport Formation
from analyzer._engine.lattice cimport Lattice
from analyzer._engine.lookup cimport Lookup
from analyzer._engine.text cimport Text

@cython.final
cdef class OneWord:
    cdef Text text
    cdef Lattice lattice
    cdef Lookup lookup
    cdef Formation formation

    cpdef list analyse(self, str word, int tag, bint any_opened_tag)
    cdef void add_tokens(self, int edge, int likeliest, long long others) noexcept
    @cython.locals(one=cython.longlong)
    cdef long long bit(self, int tag) noexcept
