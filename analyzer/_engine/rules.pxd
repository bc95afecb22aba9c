cimport cython
from analyzer._engine.codes cimport *
from analyzer._engine.features cimport mix
from analyzer._engine.lexicon cimport search

@cython.final
cdef class Rules:
    cdef readonly int symbols
    cdef const int[::1] is_phrase, first_unary, first_binary, next_step, parent, weight
    cdef const int[::1] named_words, first_class, classes

    cdef int class_set(self, int word_key, int tag) noexcept nogil
