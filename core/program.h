/* An outside program that serves as an algorithm. */
#ifndef CORE_PROGRAM_H
#define CORE_PROGRAM_H

#include <stdint.h>

struct program_call {
    char command[4000]; /* a JSON array of its arguments; empty for a built-in algorithm */
    char input_format[32], output_format[32];
    double wall_s;      /* 0 for the usual wall limit */
    uint64_t workplace; /* names the folder of one run; the supervisor sets it */
};

#endif
