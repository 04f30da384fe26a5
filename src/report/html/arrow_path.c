#include "report/html/arrow_path.h"

#include "report/html/markup.h"
#include "report/html/symbols.h"

#include <stdlib.h>

enum { HEAD = 8, LEAST_BEND = 12, CORNER = 6, GUTTER = 3 };

typedef struct Tip {
    int x, y;
    int heading; // 1 is downwards, and -1 upwards
} Tip;

static void write_curve(FILE *file, Tip from, Tip to) {
    const int bend = LEAST_BEND + abs(to.y - from.y) / 2;
    markup(file, "C%d %d %d %d %d %d", from.x, from.y + from.heading * bend, to.x,
           to.y - to.heading * bend, to.x, to.y - to.heading * HEAD);
}

// Along the edge of a lane, where there are no labels to strike through.
static void write_detour(FILE *file, Tip from, Tip to, int edge) {
    const int room = abs(to.x - from.x) / 2;
    const int turn = (room < CORNER ? room : CORNER) * (to.x > from.x ? 1 : -1);
    markup(file, "V%dQ%d %d %d %d", edge - from.heading * CORNER, from.x, edge, from.x + turn,
           edge);
    markup(file, "H%dQ%d %d %d %d", to.x - turn, to.x, edge, to.x, edge + to.heading * CORNER);
    markup(file, "V%d", to.y - to.heading);
}

void write_arrow(FILE *file, const Layout *layout, size_t number) {
    const Arrow arrow = layout->scene->arrows.items[number];
    const Moment *const write = &layout->scene->moments.items[arrow.write - 1];
    const Moment *const read = &layout->scene->moments.items[arrow.read - 1];
    const Band *const source = &layout->bands[write->lane], *const target =
                                                                &layout->bands[read->lane];
    // Neighbours often share a read, a write or an edge, and must not hide each other.
    const int shift = number % 2 ? -1 : 1;
    Tip from = {layout->spots[arrow.write].x + TEXT_PADDING + shift * 2, source->bar, -1};
    Tip to = {layout->spots[arrow.read].x - padded_width(read->action) / 2 + shift * 5, target->bar,
              1};
    if (source < target) from = (Tip){from.x, from.y + BAR_HEIGHT, 1};
    if (source > target) to = (Tip){to.x, to.y + BAR_HEIGHT, -1};

    markup(file, "<g class=\"arrow %s\" data-write=\"%zu\" data-read=\"%zu\"><path d=\"M%d %d",
           arrow_class(arrow.kind), arrow.write, arrow.read, from.x, from.y);
    if (layout->scene->of_model && source != target)
        write_detour(file, from, to,
                     (source < target ? target->top : target->bottom) - shift * GUTTER);
    else
        write_curve(file, from, to);
    markup(file, "\"/><path class=\"head\" d=\"M%d %dl-4 %dh8z\"/></g>\n", to.x, to.y,
           -to.heading * HEAD);
}
