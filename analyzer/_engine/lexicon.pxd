cimport cython
from analyzer._engine.codes cimport *

cdef int search(const int[::1] values, int low, int high, int wanted) noexcept nogil

cdef int probe(const int[::1] table, int key) noexcept nogil

@cython.final
cdef class Lexicon:
    cdef readonly const int[::1] label, first_child, profile, frequency, first_condition, conditions
    cdef readonly const long long[::1] classes
    cdef int[::1] first_level

    cdef int child(self, int node, int code) noexcept nogil
    cdef void anticipate(self, const int[::1] chars, int length) noexcept nogil
    cdef bint has_condition(self, int node, int condition, int code) noexcept nogil
    cdef int walk(self, const int[::1] chars, int length) noexcept nogil
    cpdef int find(self, str word) except -2
