/* The sums that some of a set of lengths can make, as a row of bits. */
#ifndef SOLVER_BASE_SUBSET_SUMS_H
#define SOLVER_BASE_SUBSET_SUMS_H

#include <stddef.h>
#include <stdint.h>

/* How many words hold the sums up to `most`. */
static inline size_t sums_words(int64_t most)
{
    return (size_t)(most / 64 + 1);
}

/* Only the empty sum. */
static inline void sums_start(uint64_t *sums, size_t words)
{
    for (size_t i = 0; i < words; i++)
        sums[i] = i == 0;
}

static inline uint64_t sums_shifted(const uint64_t *sums, size_t word, int64_t length)
{
    const size_t whole = (size_t)length / 64;
    const unsigned part = (unsigned)length % 64;
    if (word < whole)
        return 0;
    const uint64_t carry = word > whole ? sums[word - whole - 1] >> 1 >> (63 - part) : 0;
    return sums[word - whole] << part | carry;
}

/* Adds one thing that counts as either of two lengths, which may be the same. */
static inline void sums_add(uint64_t *sums, size_t words, int64_t length, int64_t other)
{
    for (size_t word = words; word-- > 0;)
        sums[word] |= sums_shifted(sums, word, length) |
                      (other != length ? sums_shifted(sums, word, other) : 0);
}

/* The greatest sum that is at most `most`, which the words must reach. */
static inline int64_t sums_within(const uint64_t *sums, int64_t most)
{
    size_t word = (size_t)most / 64;
    uint64_t bits = sums[word] & (UINT64_MAX >> (63 - most % 64));
    while (bits == 0)
        bits = sums[--word];
    return (int64_t)word * 64 + 63 - __builtin_clzll(bits);
}

#endif
