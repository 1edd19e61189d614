#include "importers/input/archive.h"

#include "importers/input/bytes.h"
#include "importers/input/decompressor.h"

#include <archive.h>
#include <archive_entry.h>
#include <iconv.h>
#include <locale.h>
#include <string.h>

enum {
    TAR_MARK = 257,
    TAR_BLOCK = 512,
    MOST_INFLATION = 100,
    MEMBER_CHARGE = 512, /* so that endless empty members run out too */
};

static bool is_zip(const struct text *bytes)
{
    return starts_with(text_string(bytes), "PK\x03\x04") ||
           starts_with(text_string(bytes), "PK\x05\x06");
}

/* "ustar" could be part of a label, but a tar file also has zeros before it. */
static bool is_tar(const struct text *bytes)
{
    return bytes->length > TAR_MARK && starts_with(bytes->chars + TAR_MARK, "ustar") &&
           memchr(bytes->chars, '\0', TAR_MARK) != NULL;
}

bool is_archive(const struct text *bytes)
{
    return is_zip(bytes) || is_compressed(bytes) || is_tar(bytes) ||
           starts_with(text_string(bytes), "7z\xbc\xaf\x27\x1c");
}

/* Goes by the zip's directory, so that nothing is inflated. */
bool is_workbook(const struct text *bytes)
{
    struct archive *zip = is_zip(bytes) ? archive_read_new() : NULL;
    if (zip == NULL)
        return false;
    bool found = false;
    bool has_content = false;
    bool has_manifest = false;
    if (archive_read_support_format_zip_seekable(zip) == ARCHIVE_OK &&
        archive_read_open_memory(zip, bytes->chars, bytes->length) == ARCHIVE_OK) {
        struct archive_entry *entry = NULL;
        while (!found && archive_read_next_header(zip, &entry) == ARCHIVE_OK) {
            const char *name = archive_entry_pathname(entry);
            name = name != NULL ? name : "";
            has_content |= strcmp(name, "content.xml") == 0;
            has_manifest |= strcmp(name, "META-INF/manifest.xml") == 0;
            found = strcmp(name, "xl/workbook.xml") == 0 || (has_content && has_manifest);
        }
    }
    archive_read_free(zip);
    return found;
}

struct allowance allowance_for(const struct text *archive)
{
    const size_t held = (size_t)MAX_STREAM_MB * MEGABYTE;
    return (struct allowance){held, held + MOST_INFLATION * archive->length, false};
}

struct allowance allowance_for_workbook(const struct allowance *outer)
{
    size_t most = (size_t)MAX_STREAM_MB * MEGABYTE;
    if (outer != NULL)
        most = outer->held < outer->total ? outer->held : outer->total;
    return (struct allowance){most, most, true};
}

struct phrase allowance_limit(const struct allowance *allowance)
{
    struct phrase limit = {""};
    if (allowance->is_of_workbook)
        phrase_add(&limit, "%d MB for a workbook; save the worksheet as CSV", MAX_STREAM_MB);
    else
        phrase_add(&limit, "%d times the archive's size; unpack it and import the files",
                   MOST_INFLATION);
    return limit;
}

struct unpacking {
    const char *path;
    struct archive *archive;
    struct allowance *allowance;
    struct decompressor *decompressor; /* NULL unless the whole file is compressed */
};

static bool has_format(const struct unpacking *unpacking, int format)
{
    return (archive_format(unpacking->archive) & ARCHIVE_FORMAT_BASE_MASK) == format;
}

static const char *cause_of_failure(const struct unpacking *unpacking)
{
    if (unpacking->decompressor != NULL && decompressor_fault(unpacking->decompressor) != NULL)
        return decompressor_fault(unpacking->decompressor);
    const char *cause = archive_error_string(unpacking->archive);
    return cause != NULL ? cause : "it is damaged";
}

static bool fail_in_archive(const struct unpacking *unpacking, struct error *error)
{
    return FAIL(error, "%s: cannot read the archive: %s", unpacking->path,
                cause_of_failure(unpacking));
}

static bool fail_past_limit(const struct unpacking *unpacking, const char *name,
                            const struct text *bytes, struct error *error)
{
    const struct allowance *allowance = unpacking->allowance;
    struct phrase limit = {""};
    if (bytes->length > allowance->held && !allowance->is_of_workbook)
        phrase_add(&limit, "%d MB; unpack it and import the files", MAX_STREAM_MB);
    else
        limit = allowance_limit(allowance);
    return FAIL(error, "%s%s%s:%zu: inflates past the limit of %s", unpacking->path,
                name != NULL ? "/" : "", name != NULL ? name : "",
                line_at(text_string(bytes), bytes->length), limit.text);
}

/* A fault that leaves the other members readable goes to `fault`. */
static bool inflate(struct unpacking *unpacking, const char *name, struct text *bytes,
                    struct phrase *fault, struct error *error)
{
    struct allowance *allowance = unpacking->allowance;
    char block[1 << 16];
    la_ssize_t got = 0;
    do {
        got = archive_read_data(unpacking->archive, block, sizeof block);
        if (got < 0 && (name == NULL || (got != ARCHIVE_FAILED && got != ARCHIVE_WARN)))
            return fail_in_archive(unpacking, error);
        if (got < 0) {
            phrase_add(fault, "cannot be read from the archive: %s", cause_of_failure(unpacking));
            got = 0;
        }
        text_add(bytes, block, (size_t)got);
        if (bytes->failed)
            return FAIL_MEMORY(error);
        const size_t charge = got > 0 ? (size_t)got : MEMBER_CHARGE;
        if (bytes->length > allowance->held || charge > allowance->total)
            return fail_past_limit(unpacking, name, bytes, error);
        allowance->total -= charge;
    } while (got > 0);
    return true;
}

/* Leaves the name as it is where the system lacks that code page. */
static void put_from_cp437(struct text *name, const char *given)
{
    iconv_t converter = iconv_open("UTF-8", "CP437");
    if ((intptr_t)converter == -1) {
        text_put(name, given);
        return;
    }
    for (; *given != '\0'; given++) {
        char byte = *given;
        char character[4];
        char *next = &byte;
        char *end = character;
        (void)iconv(converter, &next, &(size_t){1}, &end, &(size_t){sizeof character});
        text_add(name, character, (size_t)(end - character));
    }
    (void)iconv_close(converter);
}

/* Archives made on Windows may have backslashes between folders. A zip's names are in CP437 unless
 * it says otherwise, but many programs write UTF-8 without saying so. */
static void copy_name(struct archive_entry *entry, bool is_of_zip, struct text *name)
{
    const char *given = archive_entry_pathname(entry);
    given = given != NULL ? given : "unnamed";
    while (starts_with(given, "./"))
        given += 2;
    if (is_of_zip && utf8_valid_prefix(given, strlen(given)) < strlen(given))
        put_from_cp437(name, given);
    else
        text_put(name, given);
    for (size_t i = 0; i < name->length; i++)
        if (name->chars[i] == '\\')
            name->chars[i] = '/';
}

static bool read_member(struct unpacking *unpacking, struct archive_entry *entry,
                        member_reader *reader, void *context, struct error *error)
{
    const bool is_alone = has_format(unpacking, ARCHIVE_FORMAT_RAW);
    const bool is_file = archive_entry_filetype(entry) == AE_IFREG;
    struct text name = {0};
    struct text bytes = {0};
    struct phrase fault = {""};
    copy_name(entry, has_format(unpacking, ARCHIVE_FORMAT_ZIP), &name);
    const char *shown = is_alone ? NULL : text_string(&name);
    bool ok = name.failed ? FAIL_MEMORY(error) : inflate(unpacking, shown, &bytes, &fault, error);
    if (ok && (archive_entry_hardlink(entry) != NULL || archive_entry_symlink(entry) != NULL))
        fault = (struct phrase){"is a link; unpack the archive and import the files"};
    const bool has_fault = fault.text[0] != '\0';
    if (ok && (is_file || has_fault)) {
        const size_t length = bytes.length;
        unpacking->allowance->held -= length;
        ok = reader(context, shown, &bytes, has_fault ? fault.text : NULL, error);
        unpacking->allowance->held += length;
    }
    text_free(&name);
    text_free(&bytes);
    return ok;
}

static la_ssize_t read_decompressed(struct archive *archive, void *decompressor, const void **block)
{
    (void)archive;
    return decompressor_next(decompressor, block);
}

static bool open_archive(const struct unpacking *unpacking, const struct text *bytes)
{
    struct archive *archive = unpacking->archive;
    if (archive_read_support_format_zip(archive) != ARCHIVE_OK ||
        archive_read_support_format_tar(archive) != ARCHIVE_OK ||
        archive_read_support_format_7zip(archive) != ARCHIVE_OK)
        return false;
    if (unpacking->decompressor == NULL)
        return archive_read_open_memory(archive, bytes->chars, bytes->length) == ARCHIVE_OK;
    return archive_read_support_format_raw(archive) == ARCHIVE_OK &&
           archive_read_open(archive, unpacking->decompressor, NULL, read_decompressed, NULL) ==
               ARCHIVE_OK;
}

/* libarchive takes a tar that stops between members for a whole one, and stops reading a
 * compressed archive before it has come to the checksum. */
static bool check_end(struct unpacking *unpacking, struct error *error)
{
    const void *block = NULL;
    ssize_t got = 0;
    while (unpacking->decompressor != NULL &&
           (got = decompressor_next(unpacking->decompressor, &block)) > 0) {
        if ((size_t)got > unpacking->allowance->total)
            return fail_past_limit(unpacking, NULL, &(struct text){0}, error);
        unpacking->allowance->total -= (size_t)got;
    }
    if (got < 0)
        return fail_in_archive(unpacking, error);
    const la_int64_t end_mark = archive_filter_bytes(unpacking->archive, 0) -
                                archive_read_header_position(unpacking->archive);
    return !has_format(unpacking, ARCHIVE_FORMAT_TAR) || end_mark >= TAR_BLOCK ||
           FAIL(error,
                "%s: cannot read the archive: it is damaged (it is cut short, so files may be "
                "missing)",
                unpacking->path);
}

static bool read_members(struct unpacking *unpacking, member_reader *reader, void *context,
                         struct error *error)
{
    for (;;) {
        struct archive_entry *entry = NULL;
        const int code = archive_read_next_header(unpacking->archive, &entry);
        if (code == ARCHIVE_EOF)
            return check_end(unpacking, error);
        if (code != ARCHIVE_OK && code != ARCHIVE_WARN)
            return fail_in_archive(unpacking, error);
        if (!read_member(unpacking, entry, reader, context, error))
            return false;
    }
}

bool archive_each(const char *path, const struct text *bytes, struct allowance *allowance,
                  member_reader *reader, void *context, struct error *error)
{
    struct unpacking unpacking = {path, archive_read_new(), allowance, NULL};
    if (unpacking.archive == NULL)
        return FAIL_MEMORY(error);
    if (is_compressed(bytes) && !is_tar(bytes) &&
        (unpacking.decompressor = decompressor_new(bytes)) == NULL) {
        archive_read_free(unpacking.archive);
        return FAIL_MEMORY(error);
    }
    /* libarchive gives names in the locale's encoding, and loses those that it cannot express. */
    const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    const locale_t usual = uselocale(utf8);
    const bool ok = open_archive(&unpacking, bytes)
                        ? read_members(&unpacking, reader, context, error)
                        : fail_in_archive(&unpacking, error);
    archive_read_free(unpacking.archive);
    decompressor_free(unpacking.decompressor);
    uselocale(usual);
    if (utf8 != NULL)
        freelocale(utf8);
    return ok;
}
