cpdef int cost_of(int entry) noexcept nogil
cdef int backoff_of(int entry) noexcept nogil
cpdef int tag_code_of(int entry) noexcept nogil
cpdef int cluster_of(int entry) noexcept nogil
cpdef int rarity_of(int entry) noexcept nogil
cpdef int fingerprint_of(int pair) noexcept nogil
cpdef int link_score(int left, int level) noexcept nogil
cpdef int link_code(int left, int right, int level) noexcept nogil

@cython.final
cdef class Bigrams:
    cdef readonly bint are_known
    cdef const int[::1] unigrams
    cdef const unsigned short[::1] pairs
    cdef int buckets

    cpdef int entry(self, int word) noexcept nogil
    cdef void anticipate_word(self, int word) noexcept nogil
    cdef void anticipate_pair(self, int pair) noexcept nogil
    @cython.locals(found=int)
    cpdef int level(self, int pair) noexcept nogil
