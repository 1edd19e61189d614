#include "solver/jobs/outside/identity.h"

#include "core/decimal.h"
#include "core/text.h"

#include <jansson.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

/* Empty unless it is a regular file that can be read. */
static struct hash hash_file(const char *path)
{
    struct hash hash = {""};
    struct stat status;
    FILE *file = path != NULL && stat(path, &status) == 0 && S_ISREG(status.st_mode)
                     ? fopen(path, "re")
                     : NULL;
    if (file == NULL)
        return hash;
    char bytes[1 << 16];
    struct hasher hasher = hasher_start();
    for (size_t length; (length = fread(bytes, 1, sizeof bytes, file)) > 0;)
        hasher_add(&hasher, bytes, length);
    if (!hasher_finish(&hasher, &hash, &(struct error){0}) || ferror(file))
        hash.hex[0] = '\0';
    (void)fclose(file);
    return hash;
}

bool word_names_file(const char *word, const char *path)
{
    const char *sign = strchr(word, '=');
    return strcmp(word, path) == 0 || (sign != NULL && strcmp(sign + 1, path) == 0);
}

static void add_string(struct hasher *hasher, const char *string)
{
    hasher_add(hasher, string, strlen(string) + 1);
}

/* A file that was read stands in the word by its checksum. */
static void add_word(struct hasher *hasher, const char *word, const json_t *files,
                     const struct hash *hashes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *path = json_string_value(json_array_get(files, i));
        if (hashes[i].hex[0] != '\0' && word_names_file(word, path)) {
            hasher_add(hasher, word, strlen(word) - strlen(path));
            add_string(hasher, hashes[i].hex);
            return;
        }
    }
    add_string(hasher, word);
}

/* A change to what is hashed here makes every user's solver a new version. */
static void digest(const struct program_call *call, const json_t *files, const struct hash *hashes,
                   size_t count, struct hash *result)
{
    json_t *words = json_loads(call->command, 0, NULL);
    struct hasher hasher = hasher_start();
    add_string(&hasher, call->input_format);
    add_string(&hasher, call->output_format);
    add_string(&hasher, call->parameters);
    add_string(&hasher, numeral_of_real(call->wall_s).text);
    add_string(&hasher, numeral_of(call->cores, 0).text);
    for (size_t i = 0; i < json_array_size(words); i++) {
        const char *word = json_string_value(json_array_get(words, i));
        add_word(&hasher, word != NULL ? word : "", files, hashes, count);
    }
    for (size_t i = 0; i < json_array_size(files); i++) {
        const struct hash hash =
            i < count ? hashes[i] : hash_file(json_string_value(json_array_get(files, i)));
        hasher_add(&hasher, hash.hex, strlen(hash.hex));
    }
    if (!hasher_finish(&hasher, result, &(struct error){0}) || words == NULL)
        result->hex[0] = '\0';
    json_decref(words);
}

void program_identify(const struct program_call *call, struct program_identity *identity,
                      struct hash *program_hash)
{
    *identity = (struct program_identity){0};
    struct hash hashes[MAX_PROGRAM_FILES] = {0};
    struct text checksums = {0};
    json_t *files = json_loads(call->files, 0, NULL);
    size_t count = 0;
    for (; count < json_array_size(files) && count < MAX_PROGRAM_FILES; count++) {
        hashes[count] = hash_file(json_string_value(json_array_get(files, count)));
        text_put(&checksums, count > 0 ? "," : "");
        if (hashes[count].hex[0] != '\0')
            text_format(&checksums, "\"%s\"", hashes[count].hex);
        else
            text_put(&checksums, "null");
    }
    *program_hash = hashes[0];
    if (hashes[0].hex[0] != '\0' && !checksums.failed) {
        (void)snprintf(identity->checksums, sizeof identity->checksums, "[%s]", checksums.chars);
        digest(call, files, hashes, count, &identity->digest);
    }
    text_free(&checksums);
    json_decref(files);
}
