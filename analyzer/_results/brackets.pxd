@cython.final
cdef class Brackets:
    cdef list labels, tags, rules
    cdef int[::1] size, label, inlined
    cdef object escaped

    @cython.locals(number=int, depth=int, word=int, label=int, opens=list, closes=list, firsts=cython.int[::1], kinds=cython.int[::1], parts=list)
    cpdef str write(self, list derivation, list words, bint complete)
    cpdef list leaves(self, str line, list leaves, const int[::1] splits)
    @cython.locals(parts=tuple)
    cdef str derived(self, str line, form, int tag, const int[::1] splits)
    @cython.locals(text=str)
    cdef str word(self, str line, Py_ssize_t start, Py_ssize_t end, int tag)
