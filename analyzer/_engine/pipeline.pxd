cimport cython
from analyzer._engine.certainty cimport Certainty
from analyzer._engine.codes cimport *
from analyzer._engine.derived cimport DerivedWords
from analyzer._engine.forms cimport Forms
from analyzer._engine.lattice cimport Lattice
from analyzer._engine.lookup cimport Lookup
from analyzer._engine.parser cimport Parser
from analyzer._engine.tagger cimport Tagger
from analyzer._engine.text cimport Text
from analyzer._engine.user cimport UserLookup
from analyzer._engine.weigh cimport Weigher

cdef extern from *:
    """
    /* Only a hint, so a race does no harm. See codes.py. */
    static volatile int turn_taken;
    static inline void end_turn(void) { turn_taken = 0; }
    static inline void await_turn(void) {
        for (int spins = 0; turn_taken && spins < 60000; spins++) {}
        turn_taken = 1;
    }
    """
    void end_turn() noexcept nogil
    void await_turn() noexcept nogil

@cython.final
cdef class Pipeline:
    cdef readonly Text text
    cdef readonly Lattice lattice
    cdef readonly Parser parser
    cdef Lookup lookup
    cdef Weigher weigher
    cdef readonly Tagger tagger
    cdef readonly UserLookup user
    cdef readonly Certainty certainty
    cdef int leeway, tag_leeway, reach, settled
    cdef int[::1] settled_edge
    cdef DerivedWords derived_words
    cdef readonly Forms forms

    cpdef Py_ssize_t analyze(self, str line, Py_ssize_t position, bint parse) except -1
    cpdef void build_lattice(self) noexcept nogil
    cpdef void weigh_words(self) noexcept nogil
    cpdef list segment(self, str line, bint parse)
    cdef void settle_words(self, bint parse) noexcept nogil
    cdef void settle_best_path(self, int start, int end) noexcept nogil
    cdef void settle(self, int edge) noexcept nogil
    cdef void cut(self, str line, int form, list words) except *
    cdef str spell(self, str line, int start, int end)
