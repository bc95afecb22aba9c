cdef extern from *:
    """
    #ifndef __GNUC__
    #define __builtin_prefetch(address)
    #endif
    /* Only a hint, so a race does no harm. */
    static volatile int turn_taken;
    static inline void end_turn(void) { turn_taken = 0; }
    static inline void await_turn(void) {
        for (int spins = 0; turn_taken && spins < 60000; spins++) {}
        turn_taken = 1;
    }
    """
    void prefetch "__builtin_prefetch"(const void* address) noexcept nogil
    void end_turn() noexcept nogil
    void await_turn() noexcept nogil
