@cython.final
cdef class Chart:
    cdef Steps steps
    cdef Scorer scorer
    cdef Items items
    cdef Guide guide
    cdef Forest forest
    cdef bint is_guided, keeps_forest
    cdef int kept_from, kept_to
    cdef int first_try, full_span_beam, span_beam, cell_from, cell_to
    cdef int[::1] node_word
    cdef int nodes, barred_from, barred_to, offers, members, full_beam, full_step_margin, beam, step_margin, slack, leader, assembled
    cdef int[::1] first_seed, cell_start, cell_end, cell_merit, pair_left, pair_right, pair_symbols
    cdef long long[::1] cell_symbols, cell_partners, classes_before, classes_after
    cdef long long before, after
    cdef int[::1] offer_score, offer_step, offer_left, offer_right, offered
    cdef int[::1] cover_score, cover_item, cover_from

    cdef void begin(self, int nodes, bint strict) noexcept nogil
    cdef void seed(self, int start, int end, int item) noexcept nogil
    cdef void fill(self) noexcept nogil
    @cython.locals(unbarred=bint)
    cdef bint is_open(self, int start, int end) noexcept nogil
    cdef int exit(self, int item) noexcept nogil
    cdef int merit(self, int item) noexcept nogil
    cdef int guidance(self, int step, int left, int right) noexcept nogil
    @cython.locals(pairs=int, needed=int, is_joined=int, pair=int)
    cdef void combine(self, int left_cell, int right_cell) noexcept nogil
    cdef bint is_worth_trying(self, int step, int parts) noexcept nogil
    cdef void offer(self, int symbol, int score, int step, int left, int right) noexcept nogil
    cdef void close(self, int cell) noexcept nogil
    @cython.locals(head=int, other=int)
    cdef int accept(self, int symbol) noexcept nogil
    @cython.locals(one=cython.longlong, symbols=cython.longlong, partners=cython.longlong)
    cdef void prune(self, int cell) noexcept nogil
    cdef int spanning(self, int symbol) noexcept nogil
    @cython.locals(worst=int)
    cdef int worst_seam(self) noexcept nogil
    cdef int assemble(self, int penalty, int cut) noexcept nogil
    cdef int whole_merit(self, int item) noexcept nogil
