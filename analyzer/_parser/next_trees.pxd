@cython.final
cdef class NextTrees:
    cdef readonly Parser parser
    cdef Items items

    cpdef best(self, GivenWords given, int start, int end)
    @cython.locals(forest=Forest, root=int, tree=int, way=int, mark=int)
    cpdef list all(self, GivenWords given, int limit, int most)
    cdef int score(self, int tree)
    @cython.locals(word=int)
    cdef read(self, int tree, int score)
