@cython.final
cdef class Pipeline:
    cdef readonly Text text
    cdef readonly Lattice lattice
    cdef readonly Lookup lookup
    cdef readonly Features features
    cdef readonly Patterns patterns
    cdef UserLookup user_words
    cdef Weigher weigher
    cdef Tagger tagger
    cdef DerivedWords derived_words
    cdef readonly Forms forms
    cdef readonly Parser parser, tree_parser
    cdef readonly Naming naming
    cdef bint has_tree, finds_names
    cdef readonly int path_gap
    cdef readonly PlainCut cut
    cdef readonly Certainty certainty
    cdef readonly GivenWords no_words

    cpdef void keep_settled_words(self) noexcept nogil
    @cython.locals(parse=bint, is_needless=bint)
    cdef void run_stages(self, int last, GivenWords given, bint words_only) noexcept nogil
    @cython.locals(words=GivenWords)
    cpdef run(self, int last, GivenWords given=*, bint words_only=*)
    @cython.locals(position=Py_ssize_t)
    cpdef list segment(self, str line, bint parse)
    @cython.locals(word=int, edge=int, tag=int, usual=int, form=int, start=Py_ssize_t, end=Py_ssize_t)
    cpdef list leaves(self)
