cdef extern from *:
    """
    #define PRODUCT_ARGUMENTS const short *matrix, int rows, \
        const short *vectors, int count, int vector_step, int size, int *out

    static void multiply_plainly(PRODUCT_ARGUMENTS) {
        for (int row = 0; row < rows; row++)
            for (int v = 0; v < count; v++) {
                int sum = 0;
                for (int i = 0; i < size; i++)
                    sum += matrix[row * size + i] * vectors[v * vector_step + i];
                out[v * rows + row] = sum;
            }
    }

    static inline void add_bytes(const signed char *__restrict row, short *__restrict sums) {
        for (int i = 0; i < 16; i++)
            sums[i] += row[i];
    }

    #if defined(__GNUC__) && defined(__x86_64__)
    #include <immintrin.h>
    #define LOAD_16(address) _mm256_loadu_si256((const __m256i *)(address))
    #define ADD_PRODUCTS(sum, x, y) sum = _mm256_add_epi32(sum, _mm256_madd_epi16(x, y))
    #define INLINE_AVX2 __attribute__((target("avx2"), always_inline)) static inline

    /* Four rows by `count` vectors, which is small and known to the compiler. */
    INLINE_AVX2 void multiply_block(PRODUCT_ARGUMENTS) {
        __m256i sums[2][4] = {0};
        for (long i = 0; i < size; i += 16)
            for (int row = 0; row < 4; row++)
                for (int v = 0; v < count; v++)
                    ADD_PRODUCTS(sums[v][row], LOAD_16(matrix + row * size + i), LOAD_16(vectors + v * vector_step + i));
        for (int v = 0; v < count; v++) {
            __m256i *own = sums[v];
            __m256i all = _mm256_hadd_epi32(_mm256_hadd_epi32(own[0], own[1]), _mm256_hadd_epi32(own[2], own[3]));
            __m128i four = _mm_add_epi32(_mm256_castsi256_si128(all), _mm256_extracti128_si256(all, 1));
            _mm_storeu_si128((__m128i *)(out + v * rows), four);
        }
    }

    /* Four rows stay in the cache while all the vectors pass. */
    INLINE_AVX2 void multiply_fours(PRODUCT_ARGUMENTS) {
        for (int row = 0; row < rows; row += 4, matrix += 4 * size) {
            int v = 0;
            for (; v + 2 <= count; v += 2)
                multiply_block(matrix, rows, vectors + v * vector_step, 2, vector_step, size, out + v * rows + row);
            if (v < count)
                multiply_block(matrix, rows, vectors + v * vector_step, 1, vector_step, size, out + v * rows + row);
        }
    }

    /* A size that the compiler knows lets it unroll the inner loop. */
    #define OF_SIZE(n) multiply_fours(matrix, rows, vectors, count, vector_step, n, out)
    __attribute__((target("avx2"))) static void multiply_by_avx2(PRODUCT_ARGUMENTS) {
        size == 64 ? OF_SIZE(64) : size == 96 ? OF_SIZE(96) : size == 128 ? OF_SIZE(128) : OF_SIZE(size);
    }
    #define MULTIPLY (__builtin_cpu_supports("avx2") ? multiply_by_avx2 : multiply_plainly)
    #else
    #define MULTIPLY multiply_plainly
    #endif
    """
    void MULTIPLY(const short* matrix, int rows, const short* vectors, int count, int vector_step, int size, int* out) noexcept nogil
    void add_bytes(const signed char* row, short* sums) noexcept nogil

cdef inline void multiply(const short[::1] matrix, int at, int rows, const short[::1] vector, int size, int[::1] out) noexcept nogil:
    MULTIPLY(&matrix[at], (rows + 3) & -4, &vector[0], 1, 0, size, &out[0])

cdef inline void multiply_each(const short[::1] matrix, int at, int rows, const short[::1] vectors, int count, int step, int size, int[::1] out) noexcept nogil:
    MULTIPLY(&matrix[at], rows, &vectors[0], count, step, size, &out[0])

cdef inline void add_sixteen(const signed char[::1] weights, int at, short[::1] sums) noexcept nogil:
    add_bytes(&weights[at], &sums[0])

@cython.locals(sums=cython.int[::1], start=int)
cpdef list sum_rows(const signed char[::1] weights, list starts, int width)
