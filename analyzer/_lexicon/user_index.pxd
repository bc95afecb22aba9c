@cython.final
cdef class UserIndex:
    cdef const int[::1] order, chars, first_char, conditions, first_condition
    cdef const int[::1] profile, mode, strength, class_set
    cdef const long long[::1] tags
    cdef int size, low, high, depth
    cdef bint has_overrides

    cdef void begin(self) noexcept nogil
    cdef bint narrow(self, int code) noexcept nogil
    cdef int first_above(self, int code) noexcept nogil
    cdef bint narrow_by(self, const int[::1] chars, int start, int end) noexcept nogil
    cdef int row(self) noexcept nogil
    cdef int condition_met(self, int row, int left, int right) noexcept nogil
