cpdef int pair_key(int model, int previous, int element) noexcept nogil

@cython.final
cdef class ClassModels:
    cdef const int[::1] scores
    cdef long long name_tags
    cdef int[::1] elements

    @cython.locals(previous=int, element=int)
    cdef int score(self, int model, int count) noexcept nogil
    cpdef int alone(self, int model, int element) noexcept nogil
    cdef int get(self, int model, int previous, int element, int otherwise) noexcept nogil
    cpdef int score_string(self, int model, str string)
