cpdef int commonest_tag(int profile) noexcept nogil
cpdef int corpus_band(int profile) noexcept nogil
cpdef int split_band(int profile) noexcept nogil
cpdef int dictionary_band(int profile) noexcept nogil
cpdef int cedict_class(int profile) noexcept nogil
cdef bint is_attested(int profile) noexcept nogil
cpdef int web_band(int profile) noexcept nogil
cpdef int lists_of(int profile) noexcept nogil
