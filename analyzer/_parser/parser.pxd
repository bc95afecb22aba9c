@cython.final
cdef class Parser:
    cdef readonly Lattice lattice
    cdef readonly Steps steps
    cdef long long nominal_tags, modifying_tags
    cdef readonly Clauses clauses
    cdef readonly Leaves leaves
    cdef readonly Scorer scorer
    cdef bint is_final, is_guided
    cdef Chart chart
    cdef readonly Items items
    cdef readonly int root, score, words, sentence_goal
    cdef readonly int[::1] word_token
    cdef int clause_goal, margin, penalty, cohesion, pieces, handed, barred_start, barred_end
    cdef int kept_start, kept_end
    cdef int[::1] node_at, handed_item, handed_start, handed_end, spine, pending

    cpdef void begin(self) noexcept nogil
    cdef void part_compounds(self, GivenWords given) noexcept nogil
    cdef bint make_room(self) except -1
    @cython.locals(continues=bint)
    cpdef void run(self) noexcept nogil
    @cython.locals(whole=bint)
    cdef int goal(self) noexcept nogil
    cdef int settle_stretch(self, int start, int end) noexcept nogil
    @cython.locals(dropped=bint, from_start=bint, first=int, last=int)
    cdef bint regroup(self, int tree) noexcept nogil
    cdef void drop_spared(self, int whole) noexcept nogil
    cdef int word_start(self, int word) noexcept nogil
    cdef int parse_stretch(self, int start, int end) noexcept nogil
    cdef bint admits(self, int edge, int status, int end) noexcept nogil
    @cython.locals(edge=int)
    cdef bint fill(self, int start, int end, int admitted, bint strict) noexcept nogil
    @cython.locals(best=int)
    cdef void seed_word(self, int edge, bint strict) noexcept nogil
    cdef int token_score(self, int token) noexcept nogil
    @cython.locals(in_one_piece=bint)
    cdef int choose(self, int goal) noexcept nogil
    cdef bint is_on_best_path(self, int tree) noexcept nogil
    cdef bint has_new_rules
    @cython.locals(cut=int, rest=int)
    cdef int in_few_pieces(self, int partial, bint by_choice) noexcept nogil
    cdef bint uses_new_rule(self, int item) noexcept nogil
    cdef int edges_of(self, int tree) noexcept nogil
    @cython.locals(shared=int)
    cdef void hand_on(self, int winner, bint joined, bint continues) noexcept nogil
    cdef int shared_phrases(self, int item) noexcept nogil
    @cython.locals(edges=int)
    cdef void hand_on_cell(self, int model, int cell, int start, int end, bint joined) noexcept nogil
    cdef void hand_on_item(self, int item, int start, int end) noexcept nogil
    cdef int join(self) noexcept nogil
    cdef void read_leaves(self, int tree) noexcept nogil
    @cython.locals(item=int)
    cpdef list derivation(self, int tree=*)
