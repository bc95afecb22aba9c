@cython.final
cdef class Features:
    cdef readonly Text text
    cdef readonly Lattice lattice
    cdef readonly Usage usage
    cdef bint has_usage
    cdef const unsigned short[::1] name_roles
    cdef int per_character, per_span, per_tag
    cdef int[::1] rows, symbol, kind, roles, unigram, bigram, starting, ending, passing, longest_proposal, short_edges

    @cython.locals(inside=bint, joins=bint)
    cpdef void prepare(self) noexcept nogil
    cdef bint may_join(self, int unit) noexcept nogil
    cdef void index_edge(self, int edge) noexcept nogil
    cdef int edge_at(self, int start, int length) noexcept nogil
    @cython.locals(is_signed=bint)
    cdef bint may_propose(self, int start, int end) noexcept nogil
    cdef bint is_link(self, int i) noexcept nogil
    cdef int length(self, int edge) noexcept nogil
    cdef int profile(self, int edge) noexcept nogil
    cdef int is_seen(self, int edge) noexcept nogil
    cdef int in_dictionaries(self, int edge) noexcept nogil
    cdef int corpus_view(self, int edge) noexcept nogil
    cdef int dictionary_view(self, int edge) noexcept nogil
    cdef int tag_view(self, int edge) noexcept nogil
    cdef void of_character(self, int unit) noexcept nogil
    cdef void of_character_in_use(self, int unit) noexcept nogil
    @cython.locals(fit=int)
    cdef void of_character_in_name(self, int i) noexcept nogil
    cdef int role(self, int i, int shift) noexcept nogil
    cdef int repeats(self, int i) noexcept nogil
    cdef void of_span(self, int start, int end, int edge) noexcept nogil
    @cython.locals(surest=int, loosest=int, rarest=int)
    cdef void of_span_in_use(self, int start, int end, int edge) noexcept nogil
    cdef void of_tag(self, int edge) noexcept nogil
    cdef bint may_be_name(self, int start, int end) noexcept nogil
