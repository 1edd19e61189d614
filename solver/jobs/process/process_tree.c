#include "solver/jobs/process/process_tree.h"

#include "core/integers.h"
#include "core/memory.h"
#include "solver/jobs/process/host.h"

#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The numbers of proc(5). */
enum field {
    STATE = 3,
    PARENT = 4,
    SESSION = 6,
    FIRST_TIME = 14,
    LAST_TIME = 17,
    RESIDENT = 24,
};

struct process {
    long pid, parent, session, ticks, pages;
    bool is_living, belongs;
};

static bool read_process(const char *name, struct process *process)
{
    char text[1024];
    (void)snprintf(text, sizeof text, "/proc/%s/stat", name);
    const int file = name[0] > '0' && name[0] <= '9' ? open(text, O_RDONLY | O_CLOEXEC) : -1;
    const ssize_t length = file >= 0 ? read(file, text, sizeof text - 1) : -1;
    if (file >= 0)
        (void)close(file);
    text[length > 0 ? length : 0] = '\0';
    char *at = strrchr(text, ')');
    if (at == NULL || strlen(at) < 4)
        return false;
    *process = (struct process){.pid = strtol(name, NULL, 10), .is_living = at[2] != 'Z'};
    at += 3;
    for (int field = STATE + 1; field <= RESIDENT; field++) {
        const long number = strtol(at, &at, 10);
        process->parent = field == PARENT ? number : process->parent;
        process->session = field == SESSION ? number : process->session;
        process->ticks += field >= FIRST_TIME && field <= LAST_TIME ? number : 0;
        process->pages = number;
    }
    return true;
}

static size_t list_processes(struct process **all)
{
    size_t count = 0;
    size_t capacity = 0;
    DIR *folder = opendir("/proc");
    for (const struct dirent *entry; folder != NULL && (entry = readdir(folder)) != NULL;) {
        struct process *grown = array_grow(*all, &capacity, count + 1, sizeof *grown);
        if (grown == NULL)
            break;
        *all = grown;
        count += read_process(entry->d_name, &grown[count]);
    }
    if (folder != NULL)
        (void)closedir(folder);
    return count;
}

static void claim_children(struct process *all, size_t count, long parent)
{
    for (struct process *process = all; process < all + count; process++) {
        if (process->parent == parent && !process->belongs) {
            process->belongs = true;
            claim_children(all, count, process->pid);
        }
    }
}

/* Gives the processes of the tree, for free(), and returns how many they are. */
static size_t list_tree(pid_t head, struct process **all)
{
    *all = NULL;
    const size_t count = list_processes(all);
    if (count > 0)
        claim_children(*all, count, head);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const struct process process = (*all)[i];
        if (process.pid != head && (process.belongs || process.session == head))
            (*all)[kept++] = process;
    }
    return kept;
}

static int64_t resident_kb(const struct process *process)
{
    return process->pages * (sysconf(_SC_PAGESIZE) / 1024);
}

struct process_tree process_tree_visit(pid_t head, int signal_number)
{
    struct process *all = NULL;
    const size_t count = list_tree(head, &all);
    struct process_tree tree = {0};
    for (size_t i = 0; i < count; i++) {
        tree.living += all[i].is_living;
        tree.cpu_s += (double)all[i].ticks / (double)sysconf(_SC_CLK_TCK);
        tree.resident_kb += resident_kb(&all[i]);
        if (signal_number != 0)
            (void)kill((pid_t)all[i].pid, signal_number);
    }
    free(all);
    return tree;
}

/* A process's proportional set size is its share of each page. Pages that it shares with other
 * programs, as a library's, are shared out too, so the largest process may hold more than the sum.
 */
int64_t process_tree_distinct_kb(pid_t head)
{
    struct process *all = NULL;
    const size_t count = list_tree(head, &all);
    int64_t sum_kb = 0;
    int64_t largest_kb = 0;
    for (size_t i = 0; i < count; i++) {
        const int64_t share_kb = process_share_kb((pid_t)all[i].pid);
        sum_kb += share_kb >= 0 ? share_kb : resident_kb(&all[i]);
        largest_kb = max64(largest_kb, resident_kb(&all[i]));
    }
    free(all);
    return max64(sum_kb, largest_kb);
}

void process_tree_end(pid_t head)
{
    /* The limit is for a process that is stuck in the kernel. */
    for (int tries = 0; tries < 1000 && process_tree_visit(head, SIGKILL).living > 0; tries++)
        (void)usleep(2000);
}
