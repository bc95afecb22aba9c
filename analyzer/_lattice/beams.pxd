cpdef int margin_for(int size, int short_margin) noexcept nogil
