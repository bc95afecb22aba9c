@cython.final
cdef class Lookup:
    cdef readonly Text text
    cdef readonly Lattice lattice
    cdef readonly UserIndex user
    cdef Trie built, curated
    cdef int[::1] reached
    cdef int longest
    cdef bint prunes_atomic
    cdef long long found_tags

    cpdef void run(self) noexcept nogil
    cpdef void match(self) noexcept nogil
    cdef void match_from(self, Trie trie, int start) noexcept nogil
    cdef void match_overrides(self, int start) noexcept nogil
    cdef int before(self, int start) noexcept nogil
    cdef int after(self, int end) noexcept nogil
    cdef int enter(self, int start, int end, long long tags, int profile, int condition) noexcept nogil
    @cython.locals(row=int)
    cdef int profile_of(self, const int[::1] chars, int length) noexcept nogil
    cdef int profile_in(self, Trie trie, const int[::1] chars, int length) noexcept nogil
    cdef void prune_atomic(self) noexcept nogil
    @cython.locals(inside=bint)
    cdef void prune_inside(self, int atom) noexcept nogil
    @cython.locals(from_left=bint, from_right=bint)
    cdef int rival_needing(self, int part, int atom) noexcept nogil
    cdef void ensure_path(self) noexcept nogil
