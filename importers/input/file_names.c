#include "importers/input/file_names.h"

#include <string.h>
#include <strings.h>

bool is_hidden(const char *relative_path)
{
    for (const char *part = relative_path; part != NULL; part = strchr(part, '/')) {
        part += *part == '/';
        if ((part[0] == '.' && !starts_with(part, "./") && !starts_with(part, "../")) ||
            starts_with(part, "__MACOSX") || starts_with(part, "~$"))
            return true;
    }
    return false;
}

/* The length of the ending that the name has, or 0. The list ends with NULL. */
static size_t ending_among(const char *name, const char *const *endings)
{
    for (; *endings != NULL; endings++)
        if (ends_with(name, *endings))
            return strlen(*endings);
    return 0;
}

bool has_workbook_name(const char *file_name)
{
    static const char *const endings[] = {".xlsx", ".xlsm", ".ods", NULL};
    return ending_among(file_name, endings) > 0;
}

bool is_closed_spreadsheet(const char *file_name)
{
    static const char *const endings[] = {".xls", ".xlsb", ".numbers", NULL};
    return ending_among(file_name, endings) > 0;
}

/* "LICENSE.txt" and "readme_first" are such papers, but "license_plates.csv" is not. */
static bool is_paperwork(const char *file_name)
{
    static const char *const stems[] = {
        "readme",  "read_me",  "license",   "licence",     "copying",    "citation", "changelog",
        "authors", "makefile", "thumbs.db", "desktop.ini", "sha256sums", "md5sums",  NULL};
    static const char *const data_endings[] = {".csv", ".tsv", ".json", ".jsonl", NULL};
    for (size_t i = 0; stems[i] != NULL; i++) {
        if (strncasecmp(file_name, stems[i], strlen(stems[i])) != 0)
            continue;
        const char next = file_name[strlen(stems[i])];
        return next == '\0' || next == '.' ||
               (starts_with(stems[i], "read") &&
                ending_among(without_archive_ending(file_name).text, data_endings) == 0);
    }
    return false;
}

const char *why_no_instance(const char *file_name)
{
    static const char *const endings[] = {
        ".md",   ".rst",    ".pdf",     ".ps",  ".doc", ".docx", ".odt",     ".rtf", ".htm",
        ".html", ".tex",    ".bib",     ".png", ".jpg", ".jpeg", ".gif",     ".svg", ".eps",
        ".c",    ".h",      ".cpp",     ".py",  ".sh",  ".java", ".exe",     ".log", ".bak",
        "~",     ".sqlite", ".sqlite3", ".db",  "-wal", "-shm",  "-journal", NULL};
    if (is_paperwork(file_name))
        return "by its name, no instance";
    if (is_closed_spreadsheet(file_name))
        return "a spreadsheet; to import it, save it as .xlsx or CSV";
    return ending_among(file_name, endings) > 0 ? "by its name, no instance" : NULL;
}

struct phrase without_archive_ending(const char *file_name)
{
    static const char *const endings[] = {".gz",  ".xz",  ".bz2", ".zst", ".tgz",
                                          ".txz", ".tar", ".zip", ".7z",  NULL};
    struct phrase name = {""};
    phrase_add(&name, "%s", file_name);
    for (size_t cut = 0; (cut = ending_among(name.text, endings)) > 0 && cut < strlen(name.text);)
        name.text[strlen(name.text) - cut] = '\0';
    return name;
}

const char *const compression_endings[] = {"", ".gz", ".xz", ".bz2", ".zst", NULL};

const char *find_ending(const char *path, const char *end)
{
    const size_t length = strlen(path) - ending_among(path, compression_endings + 1);
    if (length < strlen(end))
        return NULL;
    const char *at = path + length - strlen(end);
    return strncasecmp(at, end, strlen(end)) == 0 ? at : NULL;
}
