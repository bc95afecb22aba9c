cimport cython
from analyzer._engine.chart cimport Chart
from analyzer._engine.clauses cimport Clauses
from analyzer._engine.codes cimport *
from analyzer._engine.items cimport Items
from analyzer._engine.lattice cimport Lattice
from analyzer._engine.leaves cimport Leaves
from analyzer._engine.rules cimport Rules
from analyzer._engine.scorer cimport Scorer

@cython.final
cdef class Parser:
    cdef Lattice lattice
    cdef Rules rules
    cdef Clauses clauses
    cdef Leaves leaves
    cdef Scorer scorer
    cdef Chart chart
    cdef readonly Items items
    cdef readonly int root, score, words, sentence_goal
    cdef readonly int[::1] word_token
    cdef int clause_goal, margin, penalty, pieces
    cdef int[::1] node_at, first_handed, handed, pending

    cpdef void begin(self) noexcept nogil
    cpdef parse(self)
    cdef bint make_room(self) except -1
    cdef void run(self) noexcept nogil
    @cython.locals(whole=bint)
    cdef int goal(self) noexcept nogil
    cdef int parse_stretch(self, int start, int end) noexcept nogil
    cdef bint has_postponed(self, int start, int end) noexcept nogil
    cdef bint admits(self, int edge, int status, int end) noexcept nogil
    @cython.locals(edge=int)
    cdef bint fill(self, int start, int end, int admitted) noexcept nogil
    cdef void seed_word(self, int edge) noexcept nogil
    cdef int token_score(self, int token) noexcept nogil
    cdef int choose(self, int goal) noexcept nogil
    @cython.locals(bits=cython.longlong, one=cython.longlong)
    cdef long long word_ends(self, int tree) noexcept nogil
    @cython.locals(ends=cython.longlong)
    cdef void hand_on(self, int winner, bint joined) noexcept nogil
    cdef int join(self) noexcept nogil
    cdef void read_leaves(self, int tree) noexcept nogil
    cpdef void take_best_path(self) noexcept nogil
    @cython.locals(item=int)
    cpdef list derivation(self)
