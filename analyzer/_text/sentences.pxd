@cython.final
cdef class SentenceEnds:
    cdef Units units
    cdef public object is_inside_word
    cdef bint stopped, quoting
    cdef int previous
    cdef Py_ssize_t enclosed_until

    cdef void begin(self) noexcept
    @cython.locals(kind=int, opens=bint, doubled=bint)
    cdef int kind_at(self, str line, Py_ssize_t position) except -1
    cdef bint ends_before(self, str line, Py_ssize_t position, int kind) noexcept
    @cython.locals(quotes=bint, runs_on=bint, is_speech=bint, inside=bint)
    cdef void take(self, str line, Py_ssize_t position, int kind) except *
    @cython.locals(i=Py_ssize_t)
    cdef Py_ssize_t closer_of(self, str line, Py_ssize_t opener) noexcept
