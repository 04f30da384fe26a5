#include "base/source.h"

#include "base/diagnostic.h"
#include "base/vector.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum {
    READ_CHUNK = 4096,
    WAIT_MILLISECONDS = 50,
    END_OF_FILE_MARK = 0x1A,
    NEXT_LINE = 0x85,
    LINE_SEPARATOR = 0x2028,
    PARAGRAPH_SEPARATOR = 0x2029,
    BYTE_ORDER_MARK = 0xFEFF,
    REPLACEMENT = 0xFFFD,
};

typedef enum Encoding { UTF8, UTF16_LITTLE, UTF16_BIG } Encoding;

typedef struct Decoder {
    const unsigned char *next, *end;
    Encoding encoding;
} Decoder;

// Without a byte-order mark, UTF-16 shows in the zero halves of its ASCII characters.
static Encoding detect_encoding(const unsigned char *bytes, size_t length) {
    if (length < 2) return UTF8;
    if (bytes[0] == 0xFF && bytes[1] == 0xFE) return UTF16_LITTLE;
    if (bytes[0] == 0xFE && bytes[1] == 0xFF) return UTF16_BIG;
    if (length % 2) return UTF8;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < length; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (zeros[1] > length / 4) return UTF16_LITTLE;
    return zeros[0] > length / 4 ? UTF16_BIG : UTF8;
}

static uint32_t from_windows_1252(unsigned char byte) {
    static const uint16_t from_0x80[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

static bool is_surrogate(uint32_t code) {
    return code >= 0xD800 && code <= 0xDFFF;
}

static uint32_t next_utf8(Decoder *decoder) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char lead = *decoder->next++;
    const int more = (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
    if (!more || lead > 0xF4 || decoder->end - decoder->next < more) return from_windows_1252(lead);
    uint32_t code = lead & (0x3FU >> more);
    for (int i = 0; i < more; i++) {
        if ((decoder->next[i] & 0xC0) != 0x80) return from_windows_1252(lead);
        code = code << 6 | (decoder->next[i] & 0x3FU);
    }
    if (code < least[more] || code > 0x10FFFF || is_surrogate(code)) return from_windows_1252(lead);
    decoder->next += more;
    return code;
}

static uint32_t peek_utf16_unit(const Decoder *decoder) {
    if (decoder->end - decoder->next < 2) return REPLACEMENT;
    const bool little = decoder->encoding == UTF16_LITTLE;
    return (uint32_t)decoder->next[little] << 8 | decoder->next[!little];
}

static uint32_t next_utf16(Decoder *decoder) {
    const uint32_t high = peek_utf16_unit(decoder);
    decoder->next += decoder->end - decoder->next < 2 ? 1 : 2;
    if (!is_surrogate(high)) return high;
    const uint32_t low = peek_utf16_unit(decoder);
    if (high >= 0xDC00 || low < 0xDC00 || !is_surrogate(low)) return REPLACEMENT;
    decoder->next += 2;
    return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

static char *put_utf8(char *out, uint32_t code) {
    static const uint32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    const int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(lead[more] | code >> 6 * more);
    for (int i = more - 1; i >= 0; i--)
        *out++ = (char)(0x80 | (code >> 6 * i & 0x3F));
    return out;
}

static bool ends_line(uint32_t code) {
    return code == '\r' || code == NEXT_LINE || code == LINE_SEPARATOR ||
           code == PARAGRAPH_SEPARATOR;
}

static const Source *decode(Heap *heap, const char *path, const char *kind,
                            const unsigned char *bytes, size_t length) {
    Decoder decoder = {bytes, bytes + length, detect_encoding(bytes, length)};
    char *const text = heap_alloc(heap, length + 1, 3); // no byte grows to more than three
    char *out = text;
    size_t returns = 0; // carriage returns just read: with a line feed they are one line end
    while (decoder.next < decoder.end) {
        const uint32_t code = decoder.encoding == UTF8 ? next_utf8(&decoder) : next_utf16(&decoder);
        if (code == 0) fail(heap->run, "save it as UTF-8", "the %s '%s' is not text", kind, path);
        if (code == BYTE_ORDER_MARK) continue;
        if (code == END_OF_FILE_MARK && decoder.next == decoder.end) break;
        if (code == '\n') out -= returns;
        returns = code == '\r' ? returns + 1 : 0;
        out = put_utf8(out, ends_line(code) ? '\n' : code);
    }
    *out = '\0';

    Source *const source = NEW(heap, Source);
    source->path = heap_copy(heap, path, strlen(path) + 1, 1);
    const char *const slash = strrchr(source->path, '/');
    source->name = slash ? slash + 1 : source->path;
    source->text = text;
    source->length = (size_t)(out - text);
    return source;
}

const Source *source_decode(Heap *heap, const char *path, const void *bytes, size_t length) {
    return decode(heap, path, "file", bytes, length);
}

static void close_file(void *descriptor) {
    if (*(int *)descriptor >= 0) close(*(int *)descriptor);
}

static _Noreturn void cannot_read(Run *run, const char *kind, const char *path) {
    const char *const reason = strerror(errno);
    run_poll(run); // an interrupted wait is not the file's fault
    fail(run, NULL, "cannot read the %s '%s': %s", kind, path, reason);
}

static int open_file(Heap *owner, const char *path, const char *kind) {
    if (!strcmp(path, "-")) return STDIN_FILENO;
    int *const descriptor = NEW(owner, int);
    *descriptor = -1;
    heap_defer(owner, close_file, descriptor);
    // Opening a FIFO would otherwise wait for its writer, out of reach of the time limit.
    *descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (*descriptor < 0) cannot_read(owner->run, kind, path);
    return *descriptor;
}

// A failure of poll() is left for read() to report.
static void await_input(Run *run, int descriptor) {
    struct pollfd input = {.fd = descriptor, .events = POLLIN};
    for (;;) {
        const int ready = poll(&input, 1, WAIT_MILLISECONDS);
        if (ready > 0 || (ready < 0 && errno != EINTR)) return;
        run_poll(run);
    }
}

const Source *source_read(Heap *heap, const char *path, const char *kind, size_t max_bytes) {
    Heap *const scratch = heap_child(heap);
    const int descriptor = open_file(scratch, path, kind);
    VECTOR(unsigned char) bytes = {0};
    for (;;) {
        RESERVE(scratch, bytes, READ_CHUNK);
        await_input(heap->run, descriptor);
        const ssize_t got =
            read(descriptor, bytes.items + bytes.count, bytes.capacity - bytes.count);
        if (got == 0) break;
        if (got < 0 && errno != EINTR && errno != EAGAIN) cannot_read(heap->run, kind, path);
        if (got > 0) bytes.count += (size_t)got;
        if (bytes.count > max_bytes)
            fail(heap->run, NULL, "the %s '%s' is larger than the limit of %zu bytes", kind, path,
                 max_bytes);
        run_poll(heap->run);
    }
    const Source *const source = decode(heap, path, kind, bytes.items, bytes.count);
    heap_clear(scratch);
    return source;
}
