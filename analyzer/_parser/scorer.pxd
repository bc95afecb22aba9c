@cython.final
cdef class Scorer:
    cdef Leaves leaves
    cdef Lattice lattice
    cdef readonly Steps steps
    cdef readonly Items items
    cdef const signed char[::1] weights
    cdef int mask, recorded, arc_bonus, relation_bonus
    cdef readonly Guide guide
    cdef bint recording, is_guided, has_usage
    cdef long long stamp
    cdef long long[::1] cached_key
    cdef int[::1] cached_score, record, gold_head, gold_relation

    cdef void forget(self) noexcept nogil
    cdef inline int at(self, int index) noexcept nogil
    cdef inline int row(self, int a, int b, int column) noexcept nogil
    cdef inline int rows(self, int a, int b, int column) noexcept nogil
    @cython.locals(product=cython.longlong)
    cdef inline int small(self, int feature, int value, int column) noexcept nogil
    cdef inline int of(self, int token, int field) noexcept nogil
    cdef inline int three(self, int token, int field, int slot) noexcept nogil
    cdef int word(self, int token) noexcept nogil
    cdef int leaf(self, int token, int symbol) noexcept nogil
    cdef int piece(self, int item) noexcept nogil
    cdef int unary(self, int step, int child) noexcept nogil
    @cython.locals(head=int, other=int)
    cdef int binary(self, int step, int left, int right) noexcept nogil
    @cython.locals(head=int, other=int)
    cdef int guided(self, int step, int left, int right) noexcept nogil
    cdef int length(self, int item) noexcept nogil
    cdef inline int core_slot(self, int item) noexcept nogil
    cdef inline int frame(self, int slot, int head, int left, int right) noexcept nogil
    @cython.locals(key=cython.longlong)
    cdef int pair(self, int a, int b, int column) noexcept nogil
    cdef int seam(self, int left, int right) noexcept nogil
    @cython.locals(left=int, right=int)
    cdef int affinity(self, int head, int dependent, int column) noexcept nogil
    cdef int government(self, int head, int marker, int column) noexcept nogil
    cdef int bands(self, int one, int other) noexcept nogil
    cdef int fit(self, int noun, int classifier) noexcept nogil
    cdef int arc_merit(self, int head, int dependent, int relation) noexcept nogil
    cdef bint is_stolen(self, int noun, int classifier) noexcept nogil
