cdef int first_condition_met(const int[::1] conditions, int low, int high, int left, int right) noexcept nogil

@cython.final
cdef class Trie:
    cdef readonly const int[::1] label, first_child, profile, frequency, first_condition, conditions
    cdef readonly const long long[::1] tags
    cdef int[::1] first_level

    cdef int child(self, int node, int code) noexcept nogil
    cdef void anticipate(self, const int[::1] chars, int length) noexcept nogil
    cdef int condition_met(self, int node, int left, int right) noexcept nogil
    cdef int walk(self, const int[::1] chars, int length) noexcept nogil
    cpdef int find(self, str word) except -2
