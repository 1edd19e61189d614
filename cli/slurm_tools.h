/* Slurm's commands: which of the user's options each gets, and what it answers. */
#ifndef CLI_SLURM_TOOLS_H
#define CLI_SLURM_TOOLS_H

#include "core/memory.h"
#include "core/text.h"

/* The user's options for sbatch, with those taken out that cannot go to every job as they are. */
struct slurm_options {
    const char **common;
    size_t common_count;
    struct phrase clusters;   /* a list with commas; empty for the local one */
    struct phrase dependency; /* for the first tasks to wait on; may be empty */
    int64_t throttle;         /* the most tasks at once; 0 for any */
};

bool slurm_options_parse(const char *const *words, size_t count, struct arena *arena,
                         struct slurm_options *options, struct error *error);

/* The id of a queued job of that name, or an empty one. */
bool slurm_find_job(const char *clusters, const char *name, struct phrase *id, struct error *error);

/* The most tasks of one array, if they are numbered from 1. */
bool slurm_array_limit(const char *clusters, size_t *limit, struct error *error);

/* Runs sbatch with the user's options and then `own`, a list that ends with NULL. Of several
 * clusters, the options keep only the one that took the job, as no job can wait for another's. */
bool slurm_submit(struct slurm_options *options, const char *const *own, struct phrase *id,
                  struct error *error);

#endif
