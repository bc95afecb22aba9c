@cython.final
cdef class WordInputs:
    cdef Text text
    cdef Lattice lattice
    cdef const int[::1] vector_index
    cdef readonly int size
    cdef readonly int[::1] edge, vector, features

    cpdef void read(self) noexcept nogil
    @cython.locals(derived=bint, is_common=bint, second=int, row=int)
    cdef void describe(self, int word, int edge) noexcept nogil

@cython.final
cdef class Network:
    cdef WordInputs inputs
    cdef const signed char[::1] vectors, embedding
    cdef const short[::1] weights, sigmoid, tanh
    cdef const int[::1] biases
    cdef int embedding_mask
    cdef short[::1] below, above, operand, as_head, sought
    cdef int[::1] products, from_input, cell
    cdef readonly int[::1] as_root, broken

    cpdef void run(self) noexcept nogil
    cdef void embed(self, int word) noexcept nogil
    @cython.locals(gate=int, word=int, kept=int, added=int, shown=int, output=int)
    cdef void sweep(self, int weights, int biases, int width, int backward) noexcept nogil
    cdef int place(self, int product) noexcept nogil
    cdef void find_roles(self, int word) noexcept nogil
    cdef int role(self, int unit) noexcept nogil
    cpdef void score_heads(self, int word, int[::1] scores, int at) noexcept nogil
