@cython.locals(product=cython.longlong)
cpdef int mix(long long a, long long b) noexcept nogil
cdef int probe(const int[::1] table, int key) noexcept nogil
cpdef int value_of(const int[::1] table, int key) noexcept nogil
cdef int search(const int[::1] values, int low, int high, int wanted) noexcept nogil
