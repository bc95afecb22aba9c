cimport cython
from analyzer._engine.codes cimport *
from analyzer._engine.lattice cimport Lattice
from analyzer._engine.lexicon cimport Lexicon
from analyzer._engine.text cimport Text

@cython.final
cdef class Lookup:
    cdef readonly Text text
    cdef readonly Lattice lattice
    cdef Lexicon built, curated
    cdef int[::1] reached
    cdef int longest
    cdef long long removed, classes

    cpdef void run(self) noexcept nogil
    cpdef void match(self) noexcept nogil
    cdef int profile_of(self, const int[::1] chars, int length) noexcept nogil
    @cython.locals(length_bit=cython.longlong)
    cdef void match_from(self, Lexicon lexicon, int start) noexcept nogil
    cdef void apply_conditions(self, Lexicon lexicon, int node, int edge) noexcept nogil
    cdef void prune_atomic(self) noexcept nogil
    @cython.locals(inside=bint)
    cdef void prune_inside(self, int atom) noexcept nogil
    @cython.locals(from_left=bint, from_right=bint)
    cdef int rival_needing(self, int part, int atom) noexcept nogil
    cdef void ensure_path(self) noexcept nogil
