/* Gzip goes through zlib, because libarchive 3.6 does not look at its checksum. */
#include "importers/input/decompressor.h"

#include "core/memory.h"

#define ZLIB_CONST
#include <archive.h>
#include <stdlib.h>
#include <zlib.h>

enum {
    GZIP_WINDOW = 16 + MAX_WBITS, /* zlib's way to ask for gzip's header and trailer */
    BLOCK_BYTES = 1 << 16,
};

struct decompressor {
    struct archive *filter; /* NULL for gzip */
    z_stream gzip;
    bool has_ended;
    struct phrase fault;
    unsigned char block[BLOCK_BYTES];
};

static const char gzip_mark[] = "\x1f\x8b";

bool is_compressed(const struct text *bytes)
{
    const char *start = text_string(bytes);
    return starts_with(start, gzip_mark) || starts_with(start, "\xfd\x37zXZ") ||
           starts_with(start, "\x28\xb5\x2f\xfd") ||
           (bytes->length > 4 && starts_with(start + 4, "1AY&SY"));
}

static ssize_t fail(struct decompressor *decompressor, const char *cause)
{
    phrase_add(&decompressor->fault, "it is damaged");
    if (cause != NULL)
        phrase_add(&decompressor->fault, " (%s)", cause);
    return -1;
}

/* Each of these is built in. Asking for all filters would let libarchive start other programs. */
static bool open_filter(struct archive *filter, const struct text *bytes)
{
    struct archive_entry *entry = NULL;
    return archive_read_support_filter_xz(filter) == ARCHIVE_OK &&
           archive_read_support_filter_bzip2(filter) == ARCHIVE_OK &&
           archive_read_support_filter_zstd(filter) == ARCHIVE_OK &&
           archive_read_support_format_raw(filter) == ARCHIVE_OK &&
           archive_read_open_memory(filter, bytes->chars, bytes->length) == ARCHIVE_OK &&
           archive_read_next_header(filter, &entry) == ARCHIVE_OK &&
           archive_filter_count(filter) > 1;
}

struct decompressor *decompressor_new(const struct text *bytes)
{
    struct decompressor *decompressor = array_new(1, sizeof *decompressor);
    if (decompressor == NULL)
        return NULL;
    if (starts_with(text_string(bytes), gzip_mark)) {
        decompressor->gzip.next_in = (const unsigned char *)bytes->chars;
        decompressor->gzip.avail_in = (uInt)bytes->length; /* at most MAX_FILE_MB */
        if (inflateInit2(&decompressor->gzip, GZIP_WINDOW) == Z_OK)
            return decompressor;
    } else if ((decompressor->filter = archive_read_new()) != NULL) {
        if (!open_filter(decompressor->filter, bytes))
            (void)fail(decompressor, archive_error_string(decompressor->filter));
        return decompressor;
    }
    free(decompressor);
    return NULL;
}

/* Another gzip stream may follow the first, and tapes pad the last with zeros. */
static void pass_stream_end(struct decompressor *decompressor)
{
    z_stream *gzip = &decompressor->gzip;
    for (; gzip->avail_in > 0 && *gzip->next_in == 0; gzip->avail_in--)
        gzip->next_in++;
    decompressor->has_ended = gzip->avail_in == 0;
    (void)inflateReset(gzip);
}

static ssize_t next_of_gzip(struct decompressor *decompressor)
{
    z_stream *gzip = &decompressor->gzip;
    gzip->next_out = decompressor->block;
    gzip->avail_out = BLOCK_BYTES;
    while (gzip->avail_out > 0 && !decompressor->has_ended) {
        const int code = inflate(gzip, Z_NO_FLUSH);
        if (code == Z_STREAM_END)
            pass_stream_end(decompressor);
        else if (code != Z_OK)
            return fail(decompressor, code == Z_BUF_ERROR ? "truncated gzip input"
                                      : gzip->msg != NULL ? gzip->msg
                                                          : zError(code));
    }
    return BLOCK_BYTES - (ssize_t)gzip->avail_out;
}

ssize_t decompressor_next(struct decompressor *decompressor, const void **block)
{
    *block = decompressor->block;
    if (decompressor_fault(decompressor) != NULL)
        return -1;
    if (decompressor->filter == NULL)
        return next_of_gzip(decompressor);
    const la_ssize_t got =
        archive_read_data(decompressor->filter, decompressor->block, BLOCK_BYTES);
    return got >= 0 ? got : fail(decompressor, archive_error_string(decompressor->filter));
}

const char *decompressor_fault(const struct decompressor *decompressor)
{
    return decompressor->fault.text[0] != '\0' ? decompressor->fault.text : NULL;
}

void decompressor_free(struct decompressor *decompressor)
{
    if (decompressor == NULL)
        return;
    if (decompressor->filter != NULL)
        archive_read_free(decompressor->filter);
    else
        (void)inflateEnd(&decompressor->gzip);
    free(decompressor);
}
