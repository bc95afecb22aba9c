@cython.final
cdef class Patterns:
    cdef readonly int categories
    cdef long long opened_tags
    cdef const long long[::1] category_tags, membership_tags, term_tags
    cdef const int[::1] first_of_tag, of_tag, members, first_membership, membership
    cdef const int[::1] first_rule, first_term, terms, weight, tag, head, inner, name_key, second
    cdef const int[::1] first_check, check_category, check_negated, first_piece, pieces
    cdef const int[::1] is_unbroken, name_type, is_proposal, is_learned, learned
