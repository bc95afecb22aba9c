@cython.final
cdef class Formation:
    cdef readonly Text text
    cdef readonly Lattice lattice
    cdef readonly Patterns patterns
    cdef readonly Forms forms
    cdef Conditions conditions
    cdef bint one_word
    cdef int[::1] opened_until

    cpdef void run(self) noexcept nogil
    cdef void open_words(self) noexcept nogil
    @cython.locals(kept=bint, best=int, token=int)
    cdef void seed(self, int edge) noexcept nogil
    @cython.locals(kept=bint)
    cdef void add_seed(self, int edge, int category, int token) noexcept nogil
    @cython.locals(best=int)
    cdef int shortest_unextended(self, int first) noexcept nogil
    @cython.locals(possible=bint)
    cdef void extend(self, int form) noexcept nogil
    cdef void match(self, int rule, int index, int form) noexcept nogil
    @cython.locals(weight=int, edge=int)
    cdef void complete(self, int rule, int count) noexcept nogil
    cdef int score(self, int rule, int count, int edge) noexcept nogil
    cdef void fill(self, int form, int rule, int count, int edge, int weight, int bonus) noexcept nogil
    cdef void record(self, int rule, int count, int edge, int weight, int bonus) noexcept nogil
