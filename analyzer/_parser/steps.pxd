@cython.final
cdef class Steps:
    cdef readonly int symbols
    cdef const int[::1] is_phrase, first_unary, first_binary, joins, next_step, parent, weight
    cdef const int[::1] head_side, marks, balances, shares
    cdef const int[::1] step_slot, symbol_slot, relation_slot
    cdef const long long[::1] partners, class_bit, may_precede, may_follow
    cdef const int[::1] named_words, first_class, classes, kinds
    cdef int first_users_entry

    cdef int users_entry(self, int class_set, int tag) noexcept nogil
