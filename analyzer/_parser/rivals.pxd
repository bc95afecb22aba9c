@cython.final
cdef class Rivals:
    cdef Parser parser, finder
    cdef Forms forms
    cdef Patterns patterns
    cdef Lattice lattice
    cdef Items items
    cdef int words
    cdef int[::1] status, word_end, is_firm, reached, leaf, edge, tag

    @cython.locals(start=int)
    cpdef list clauses(self)
    @cython.locals(root=int, edge=int, word=int)
    cpdef list find(self, int start, int end, tuple chosen, int limit)
    @cython.locals(cut=int, position=int)
    cdef hold(self, int start, int end, tuple cuts)
    cdef bint has_others(self, int start, int end) noexcept nogil
    cdef bint has_path(self, int start, int end) noexcept nogil
    cdef void choose_leaves(self) noexcept nogil
    cdef bint agrees(self, int edge) noexcept nogil
    cdef bint is_made_of_them(self, int form) noexcept nogil
    @cython.locals(end=int, cut=int, tree=int)
    cpdef judge(self, int start, tuple cuts, tuple firm, tuple barred)
    @cython.locals(is_open=bint, fits=bint)
    cdef void narrow(self, int start, int end, bint restore) noexcept nogil
    @cython.locals(word=int, weight=int, edge=int, form=int)
    cdef verdict(self, int tree, int start, int end)
    cdef note_phrases(self, int item, dict phrases)
    cdef void read(self, Parser parser, int tree) noexcept nogil
    cdef void add_parts(self, int form) noexcept nogil
    cdef void add(self, int edge, int tag) noexcept nogil
