@cython.final
cdef class Lattice:
    cdef readonly int size, edges, tokens
    cdef readonly int[::1] first, next, start, end, status, reason, cause, profile, key, head_key, form, weight, gap, name_type
    cdef int[::1] outgrouped, spared_from, origin, build, skipped, is_firm, margin, class_set, rule_key
    cdef readonly long long[::1] tags
    cdef readonly int[::1] best_before, best_after, forward, backward
    cdef readonly int[::1] first_token, end_token, end_spare, token_edge, token_tag, token_weight

    cpdef void clear(self, int size) noexcept nogil
    cpdef int add(self, int start, int end, int reason) noexcept nogil
    cpdef void mark(self, int edge, int status, int reason, int cause) noexcept nogil
    cpdef int find(self, int start, int end) noexcept nogil
    cpdef void add_token(self, int edge, int tag, int weight) noexcept nogil
    @cython.locals(edge=int, leads_on=bint)
    cpdef void link_best_paths(self) noexcept nogil
    cdef int trail(self, int start, int end, int weight) noexcept nogil
    cdef bint trails_by_more(self, int edge, int beam) noexcept nogil
    cdef bint is_barred(self, int edge) noexcept nogil
    cdef int best_tag(self, int edge) noexcept nogil
    cdef void retag(self, int edge, int tag) noexcept nogil
    cdef void drop_tags(self, int edge, long long tags) noexcept nogil
    cdef void charge_tags(self, int edge, long long tags, int cost) noexcept nogil
    cdef void keep_edges(self, const int[::1] edges, int count) noexcept nogil
    cpdef void add_spare_token(self, int edge, int tag, int weight) noexcept nogil
    cdef void keep_only(self, GivenWords given) noexcept nogil
