#include "lang/patch.h"

#include "base/vector.h"

#include <stdlib.h>
#include <string.h>

enum { CONTEXT_LINES = 3 };

typedef struct Insertion {
    uint32_t offset;
    int64_t order; // among those at one offset
    const char *text;
} Insertion;

typedef VECTOR(Insertion) Insertions;
typedef VECTOR(char) Text;

// A line of a diff.
typedef struct DiffLine {
    char sign;
    const char *text;
    size_t length; // with its newline, if it has one
} DiffLine;

typedef VECTOR(DiffLine) DiffLines;

static uint32_t line_start(const char *text, uint32_t offset) {
    while (offset > 0 && text[offset - 1] != '\n')
        offset--;
    return offset;
}

static uint32_t line_end(const char *text, uint32_t offset) {
    return offset + (uint32_t)strcspn(text + offset, "\n");
}

bool fence_has_own_line(const Site *site) {
    const char *const text = site->start.source->text;
    if (site->bare) return false;
    const uint32_t start = line_start(text, site->start.offset);
    if (!site->after) return start + strspn(text + start, " \t") == site->start.offset;
    const char *const rest = text + site->end_offset + strspn(text + site->end_offset, " \t");
    return *rest == '\n' || strncmp(rest, "//", 2) == 0;
}

uint32_t fence_line(const Site *site) {
    return site->after ? site->end_line + fence_has_own_line(site) : site->start.line;
}

// Of statements that end at one place, the innermost closes first; and all close before any opens.
static void plan_fence(Heap *heap, const Site *site, Insertions *plan) {
    const char *const text = site->start.source->text;
    const uint32_t start = site->start.offset;
    const int64_t closing = -1 - (int64_t)start;
    if (site->bare) {
        PUSH(heap, *plan, (Insertion){start, 0, site->after ? "{ " : "{ fence; "});
        PUSH(heap, *plan, (Insertion){site->end_offset, closing, site->after ? " fence; }" : " }"});
    } else if (fence_has_own_line(site)) {
        const char *const first = text + line_start(text, start);
        const char *const line = heap_format(heap, "%.*s%sfence;\n", (int)strspn(first, " \t"),
                                             first, site->empty ? "    " : "");
        const uint32_t at =
            site->after ? line_end(text, site->end_offset) + 1 : line_start(text, start);
        PUSH(heap, *plan, (Insertion){at, site->after ? closing : 0, line});
    } else if (site->after) {
        PUSH(heap, *plan, (Insertion){site->end_offset, closing, " fence;"});
    } else {
        PUSH(heap, *plan, (Insertion){start, 0, "fence; "});
    }
}

static int compare_insertions(const void *a, const void *b) {
    const Insertion *const x = a;
    const Insertion *const y = b;
    if (x->offset != y->offset) return x->offset < y->offset ? -1 : 1;
    return (x->order > y->order) - (x->order < y->order);
}

static void append(Heap *heap, Text *text, const char *more, size_t length) {
    RESERVE(heap, *text, length + 1);
    memcpy(text->items + text->count, more, length);
    text->count += length;
    text->items[text->count] = '\0';
}

static DiffLines apply(Heap *heap, const Source *source, const Insertions *plan) {
    DiffLines lines = {0};
    const Insertion *next = plan->items;
    const Insertion *const last = plan->items + plan->count;
    for (uint32_t start = 0, end = 0; start < source->length; start = end) {
        end = line_end(source->text, start);
        end += source->text[end] == '\n';
        Text changed = {0};
        uint32_t copied = start;
        for (; next < last && next->offset < end; next++) {
            if (strchr(next->text, '\n')) {
                PUSH(heap, lines, (DiffLine){'+', next->text, strlen(next->text)});
                continue;
            }
            append(heap, &changed, source->text + copied, next->offset - copied);
            append(heap, &changed, next->text, strlen(next->text));
            copied = next->offset;
        }
        PUSH(heap, lines, (DiffLine){changed.count ? '-' : ' ', source->text + start, end - start});
        if (changed.count == 0) continue;
        append(heap, &changed, source->text + copied, end - copied);
        PUSH(heap, lines, (DiffLine){'+', changed.items, changed.count});
    }
    return lines;
}

static bool is_near_change(const DiffLines *lines, size_t at) {
    const size_t first = at < CONTEXT_LINES ? 0 : at - CONTEXT_LINES;
    for (size_t i = first; i <= at + CONTEXT_LINES && i < lines->count; i++)
        if (lines->items[i].sign != ' ') return true;
    return false;
}

// patch(1) matches lines byte for byte, so they end as the file's own do.
static void write_line(Heap *heap, DiffLine line, bool crlf, Text *diff) {
    const bool ended = line.text[line.length - 1] == '\n';
    const char *const newline = crlf ? "\r\n" : "\n";
    const char *const end = ended ? newline : "\n\\ No newline at end of file\n";
    append(heap, diff, &line.sign, 1);
    append(heap, diff, line.text, line.length - ended);
    append(heap, diff, end, strlen(end));
}

static void write_hunks(Heap *heap, const DiffLines *lines, bool crlf, Text *diff) {
    size_t old_line = 1;
    size_t new_line = 1;
    for (size_t first = 0, end = 0; first < lines->count; first = end) {
        size_t old_count = 0;
        size_t new_count = 0;
        const bool shown = is_near_change(lines, first);
        for (; end < lines->count && is_near_change(lines, end) == shown; end++) {
            old_count += lines->items[end].sign != '+';
            new_count += lines->items[end].sign != '-';
        }
        const char *const header = heap_format(heap, "@@ -%zu,%zu +%zu,%zu @@\n", old_line,
                                               old_count, new_line, new_count);
        old_line += old_count;
        new_line += new_count;
        if (!shown) continue;
        append(heap, diff, header, strlen(header));
        for (size_t i = first; i < end; i++)
            write_line(heap, lines->items[i], crlf, diff);
    }
}

static const Source *patch_file(Heap *heap, const Source *source, Insertions *plan, Text *diff) {
    qsort(plan->items, plan->count, sizeof(Insertion), compare_insertions);
    const DiffLines lines = apply(heap, source, plan);
    // patch(1) takes a name with a blank in it only if a tab ends it.
    const char *const end = strchr(source->path, ' ') ? "\t" : "";
    const char *const header =
        heap_format(heap, "--- %s%s\n+++ %s%s\n", source->path, end, source->path, end);
    append(heap, diff, header, strlen(header));
    write_hunks(heap, &lines, source->crlf, diff);

    Text text = {0};
    for (size_t i = 0; i < lines.count; i++)
        if (lines.items[i].sign != '-')
            append(heap, &text, lines.items[i].text, lines.items[i].length);
    return source_decode(heap, source->path, text.items, text.count);
}

static bool is_first_in_its_file(const Site *sites, size_t index) {
    for (size_t i = 0; i < index; i++)
        if (sites[i].start.source == sites[index].start.source) return false;
    return true;
}

Patch patch_fences(Heap *heap, const Site *sites, size_t count) {
    const Source **const files = NEW_ARRAY(heap, const Source *, count);
    size_t file_count = 0;
    Text diff = {0};
    append(heap, &diff, "", 0);
    for (size_t i = 0; i < count; i++) {
        if (!is_first_in_its_file(sites, i)) continue;
        Insertions plan = {0};
        plan_fence(heap, &sites[i], &plan);
        for (size_t j = i + 1; j < count; j++)
            if (sites[j].start.source == sites[i].start.source) plan_fence(heap, &sites[j], &plan);
        files[file_count++] = patch_file(heap, sites[i].start.source, &plan, &diff);
    }
    return (Patch){files, file_count, diff.items};
}
