cimport cython
from analyzer._engine.codes cimport *
from analyzer._engine.features cimport word_key
from analyzer._engine.lattice cimport Lattice
from analyzer._engine.lexicon cimport probe
from analyzer._engine.text cimport Text
from analyzer._engine.weigh cimport Weigher

@cython.final
cdef class UserLookup:
    cdef Text text
    cdef Lattice lattice
    cdef Weigher weigher
    cdef const int[::1] chars, first_char, profiles, conditions
    cdef int size, low, high, matches
    cdef int[::1] match_start, match_end, match_entry, match_weight, inner, covering

    cdef void match(self) noexcept nogil
    cdef void match_from(self, int start) noexcept nogil
    cdef bint narrow(self, int depth, int code) noexcept nogil
    cdef int first_above(self, int depth, int code) noexcept nogil
    cdef void revive(self, int start, int end) noexcept nogil
    cdef int mode(self, int match) noexcept nogil
    cdef void apply(self) noexcept nogil
    cdef void ban(self, int match) noexcept nogil
    @cython.locals(left=int, right=int)
    cdef int condition(self, int match) noexcept nogil
    cdef bint is_attested(self, int edge) noexcept nogil
    @cython.locals(allowance=int, holds=bint)
    cdef int judge(self, int match) noexcept nogil
    cdef int best_inside(self, int start, int end) noexcept nogil
    @cython.locals(one=cython.longlong)
    cdef void enter(self, int match) noexcept nogil
