#include "report/columns.h"

#include "report/narration.h"

#include <string.h>

enum {
    MARGIN = 2,
    INDENT = 2,
    GAP = 2,
    LEAST_COLUMN = 12,
    MOST_COLUMN = 36, // a longer row runs on into the next column, which is empty there
    MOST_STAGGER = 6,
    LEAST_SOURCE_TEXT = 20,
};

static const char offence_mark[] = "  <-- not allowed";

typedef struct Layout {
    Printer *printer;
    int widths[MAX_BOUND]; // by transaction; 0 if it takes no part
    int starts[MAX_BOUND];
    int label_width; // 0 unless the columns overlap
    int location_start, location_width;
} Layout;

static int larger(int a, int b) {
    return a > b ? a : b;
}

static int clamped(int value, int least, int most) {
    return larger(least, value < most ? value : most);
}

static void print_location(Printer *printer, Position position) {
    print(printer, STYLE_NOTE, "%s:%u", position.source->name, position.line);
}

static void measure_row(void *context, const Row *row) {
    Layout *const layout = context;
    const int width = row->depth * INDENT + printed_width(row->phrase.text);
    layout->widths[row->txn] =
        larger(layout->widths[row->txn], clamped(width, LEAST_COLUMN, MOST_COLUMN));
    if (!row->position.source) return;
    Printer ruler = {0};
    print_location(&ruler, row->position);
    layout->location_width = larger(layout->location_width, ruler.column);
}

// Places the columns side by side, and returns whether that fits.
static bool place_apart(Layout *layout) {
    int column = MARGIN;
    for (int txn = 0; txn < MAX_BOUND; txn++) {
        layout->starts[txn] = column;
        if (layout->widths[txn]) column += layout->widths[txn] + GAP;
    }
    layout->location_start = column;
    return column + layout->location_width <= layout->printer->width;
}

static void place_overlapping(Layout *layout) {
    int count = 0, widest = 0;
    for (int txn = 0; txn < MAX_BOUND; txn++) {
        if (!layout->widths[txn]) continue;
        count++;
        widest = larger(widest, layout->widths[txn]);
        layout->label_width = snprintf(NULL, 0, "T%d ", txn);
    }
    const int row_width = layout->label_width + widest + GAP;
    const int spare = layout->printer->width - MARGIN - row_width - layout->location_width;
    const int stagger = clamped(spare / larger(count - 1, 1), 0, MOST_STAGGER);
    int column = MARGIN - stagger;
    for (int txn = 0; txn < MAX_BOUND; txn++) {
        if (layout->widths[txn]) column += stagger;
        layout->starts[txn] = column;
    }
    layout->location_start = column + row_width;
}

static void print_source_line(Printer *printer, Position position) {
    const char *const text = position.source->text;
    const char *const previous_end = memrchr(text, '\n', position.offset);
    const char *line = previous_end ? previous_end + 1 : text;
    line += strspn(line, " \t");
    size_t length = strcspn(line, "\n");
    const char *const comment = memmem(line, length, "//", 2);
    if (comment && comment > text + position.offset) length = (size_t)(comment - line);
    while (length > 0 && strchr(" \t", line[length - 1]))
        length--;
    print_clipped(printer, STYLE_FAINT, line, length, printer->width);
}

static Style row_style(const Row *row) {
    static const Style styles[] = {
        [ROW_EVENT] = STYLE_STRONG, [ROW_ACCESS] = STYLE_PLAIN, [ROW_FLUSH] = STYLE_CAUTION};
    return row->offending ? STYLE_BAD : styles[row->kind];
}

static void print_row(void *context, const Row *row) {
    const Layout *const layout = context;
    Printer *const printer = layout->printer;
    const int start = layout->starts[row->txn];
    print_tab(printer, start, 0);
    if (layout->label_width)
        print(printer, row->kind == ROW_EVENT ? STYLE_STRONG : STYLE_FAINT, "T%d", row->txn);
    print_tab(printer, start + layout->label_width + row->depth * INDENT, 0);
    print(printer, row_style(row), "%s", row->phrase.text);
    if (row->offending && row->kind == ROW_EVENT) print(printer, STYLE_BAD, "%s", offence_mark);
    if (row->position.source) {
        print_tab(printer, layout->location_start, GAP);
        print_location(printer, row->position);
        const int text_start =
            larger(layout->location_start + layout->location_width, printer->column) + GAP;
        if (text_start + LEAST_SOURCE_TEXT <= printer->width) {
            print_tab(printer, text_start, 0);
            print_source_line(printer, row->position);
        }
    }
    print_newline(printer);
}

static void print_heading(const Layout *layout) {
    static const char rule[MOST_COLUMN + 1] = "------------------------------------";
    Printer *const printer = layout->printer;
    for (int txn = 0; txn < MAX_BOUND; txn++) {
        if (!layout->widths[txn]) continue;
        print_tab(printer, layout->starts[txn], 0);
        print(printer, STYLE_STRONG, "T%d", txn);
    }
    print_newline(printer);
    for (int txn = 0; txn < MAX_BOUND; txn++) {
        if (!layout->widths[txn]) continue;
        print_tab(printer, layout->starts[txn], 0);
        print(printer, STYLE_FAINT, "%.*s", layout->widths[txn], rule);
    }
    print_newline(printer);
}

void report_columns(Printer *printer, const Counterexample *counterexample) {
    Layout layout = {.printer = printer};
    narrate(counterexample, measure_row, &layout);
    if (place_apart(&layout))
        print_heading(&layout);
    else
        place_overlapping(&layout);
    narrate(counterexample, print_row, &layout);
}
