/* An outside program that serves as an algorithm. */
#ifndef CORE_PROGRAM_H
#define CORE_PROGRAM_H

#include "core/hash.h"

#include <stdint.h>

enum {
    MAX_PROGRAM_FILES = 32
};

struct program_call {
    char command[4000];   /* a JSON array of its arguments; empty for a built-in algorithm */
    char parameters[384]; /* a JSON object of their defaults */
    char files[4000];     /* a JSON array of the paths that make its version, the program's first */
    char input_format[32], output_format[32];
    double wall_s;      /* 0 for the usual wall limit */
    int64_t cores;      /* 0 for all */
    uint64_t workplace; /* names the folder of one run; the supervisor sets it */
};

/* What sets one version of a program apart from another. */
struct program_identity {
    struct hash digest; /* empty if the program cannot be read */
    /* A JSON array with the SHA-256 of each of its files, or null where there is none. */
    char checksums[MAX_PROGRAM_FILES * (sizeof(struct hash) + 2) + 2];
};

#endif
