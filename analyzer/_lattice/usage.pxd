@cython.final
cdef class Usage:
    cdef Text text
    cdef readonly Bigrams bigrams
    cdef int pairs, best
    cdef int[::1] first, last_ending, earlier, end, key, entry, forward, backward, best_link, pair
    cdef int[::1] cut_gap, join_gap, bands
    cdef readonly int[::1] verdict, link, covering, place

    cpdef void run(self) noexcept nogil
    @cython.locals(word=int, key=int)
    cdef void find_words(self) noexcept nogil
    cdef int cost(self, int word) noexcept nogil
    @cython.locals(pair=int)
    cdef void hash_pairs(self) noexcept nogil
    @cython.locals(pair=int, best=int, link=int, level=int, score=int)
    cdef void score_forward(self) noexcept nogil
    @cython.locals(pair=int, ending=int)
    cdef void score_backward(self) noexcept nogil
    cdef int gap(self, int word) noexcept nogil
    cdef int band(self, int gap) noexcept nogil
    @cython.locals(reached=int, ends=int)
    cdef void judge(self) noexcept nogil
    cdef int verdict_at(self, int position) noexcept nogil
    cdef int find(self, int start, int end) noexcept nogil
    cdef int entry_at(self, int start, int end) noexcept nogil
    cdef int doubt(self, int word) noexcept nogil
