/* What every command says when bounds are retracted, or a file of 0.1.0 is upgraded. */
#ifndef CLI_RETRACTIONS_H
#define CLI_RETRACTIONS_H

#include "db/db.h"

/* A warning for each retraction that the connection has made since the last call. */
void say_retractions(struct db *db);
void say_retraction(const char *sentence);

/* After release 0.1.0's file at the path has been upgraded: says what that has retracted, and gives
 * its quick bounds their certificates. A failure is only a warning, as the file is sound without.
 * `file` is the path, or the private copy that was upgraded in its place. */
void finish_upgrade(const char *path, const char *file);

#endif
