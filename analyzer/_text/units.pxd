@cython.final
cdef class Units:
    cdef const unsigned short[::1] folds
    cdef const unsigned char[::1] kinds
    cdef int folded, shape

    @cython.locals(joins=bint)
    cdef Py_ssize_t scan(self, str line, Py_ssize_t start) except -1
    cdef Py_ssize_t run_end(self, str line, Py_ssize_t start) except -1
    cdef bint is_mark(self, str line, Py_ssize_t position) noexcept
    @cython.locals(end=Py_ssize_t)
    cdef bint is_per(self, str line, Py_ssize_t position) noexcept
    @cython.locals(doubled=bint, alone=bint, linking=bint)
    cdef bint joins_letters(self, str line, Py_ssize_t position) noexcept
    cdef bint separates_digits(self, str line, Py_ssize_t position) noexcept
    cdef bint is_clock(self, str line, Py_ssize_t start, Py_ssize_t end) noexcept
    @cython.locals(scheme=bint)
    cdef Py_ssize_t address_end(self, str line, Py_ssize_t start) except -1
    cdef bint is_one_of(self, str line, Py_ssize_t position, str marks) noexcept
    cdef Py_ssize_t without_marks(self, str line, Py_ssize_t end, str marks) noexcept
    cdef int kind_at(self, str line, Py_ssize_t position) noexcept
    cdef int fold(self, int code) noexcept
