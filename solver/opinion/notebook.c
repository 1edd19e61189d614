#include "solver/opinion/notebook.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_BYTES = 64 << 20,
    FIRST_SLOTS = 64,
};

struct notebook_entry {
    int64_t number;
    size_t count;
    uint64_t words[];
};

/* Where the key is, or the empty slot where it would go. */
static struct notebook_entry **slot_of(const struct notebook *notebook, struct state_key key)
{
    uint64_t hash = key.count;
    for (size_t i = 0; i < key.count; i++) {
        hash = (hash ^ key.words[i]) * 0xFF51AFD7ED558CCDU;
        hash ^= hash >> 32;
    }
    for (hash = hash * 0xC4CEB9FE1A85EC53U >> 32;; hash++) {
        struct notebook_entry **slot = &notebook->slots[hash & (notebook->slot_count - 1)];
        if (*slot == NULL || ((*slot)->count == key.count &&
                              memcmp((*slot)->words, key.words, key.count * sizeof(uint64_t)) == 0))
            return slot;
    }
}

static bool grow(struct notebook *notebook)
{
    struct notebook_entry **const old = notebook->slots;
    const size_t old_count = notebook->slot_count;
    const size_t count = old_count == 0 ? FIRST_SLOTS : 2 * old_count;
    struct notebook_entry **slots = array_new(count, sizeof(struct notebook_entry *));
    if (slots == NULL)
        return false;
    notebook->slots = slots;
    notebook->slot_count = count;
    for (size_t i = 0; i < old_count; i++)
        if (old[i] != NULL)
            *slot_of(notebook, (struct state_key){old[i]->words, old[i]->count}) = old[i];
    free(old);
    return true;
}

int64_t notebook_read(const struct notebook *notebook, struct state_key key, int64_t otherwise)
{
    const struct notebook_entry *entry = notebook->count > 0 ? *slot_of(notebook, key) : NULL;
    return entry != NULL ? entry->number : otherwise;
}

void notebook_write(struct notebook *notebook, struct state_key key, int64_t number)
{
    if (2 * notebook->count >= notebook->slot_count && !grow(notebook))
        return;
    struct notebook_entry **slot = slot_of(notebook, key);
    if (*slot == NULL) {
        const size_t size = sizeof **slot + key.count * sizeof(uint64_t);
        *slot = notebook->bytes < MOST_BYTES ? arena_array(&notebook->entries, 1, size) : NULL;
        if (*slot == NULL)
            return;
        notebook->count++;
        notebook->bytes += size + 2 * sizeof(struct notebook_entry *);
        (*slot)->count = key.count;
        memcpy((*slot)->words, key.words, key.count * sizeof(uint64_t));
    }
    (*slot)->number = number;
}

void notebook_free(struct notebook *notebook)
{
    free(notebook->slots);
    arena_free(&notebook->entries);
    *notebook = (struct notebook){0};
}
