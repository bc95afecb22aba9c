@cython.final
cdef class Conditions:
    cdef Lookup lookup
    cdef Patterns patterns
    cdef ClassModels models
    cdef Forms forms
    cdef Text text
    cdef Lattice lattice
    cdef int[::1] parts, spelling

    cdef bint holds(self, int term, int start, int end) noexcept nogil
    cdef int repeats(self, int start, int end) noexcept nogil
    cdef int tag_token(self, int edge, long long tags) noexcept nogil
    cdef int score(self, int term, int start, int end, int edge, int first, int last) noexcept nogil
    cdef int list_words(self, int form, int count) noexcept nogil
    @cython.locals(belongs=bint)
    cdef bint checks_hold(self, int rule, int start, int end) noexcept nogil
    cdef int spell(self, int check, int start, int end) noexcept nogil
    @cython.locals(common=bint, tags=cython.longlong)
    cdef bint belongs(self, int length, int category) noexcept nogil
