@cython.final
cdef class Text:
    cdef Units units
    cdef readonly SentenceEnds ends
    cdef readonly int size
    cdef readonly int[::1] start, end, kind, shape, spaced, symbol, first_char, chars

    @cython.locals(kind=int)
    cpdef Py_ssize_t load(self, str line, Py_ssize_t position, bint whole=*) except -1
    cpdef int word_key(self, int start, int end) noexcept nogil
    cdef int char_before(self, int unit) noexcept nogil
    cdef int char_at(self, int unit) noexcept nogil
    cpdef str spell(self, str line, int start, int end)
    cdef Py_ssize_t end_at_last_pause(self) noexcept
    @cython.locals(symbol=int, stored=int, i=Py_ssize_t)
    cdef Py_ssize_t read_unit(self, str line, Py_ssize_t start, int kind) except -1
    cpdef void copy(self, Text other) noexcept nogil
