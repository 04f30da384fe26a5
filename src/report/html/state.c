#include "report/html/state.h"

#include "report/html/markup.h"

enum { MOST_CARDS = 5 }; // of more transactions, only those that are under way show

// The end of the readings from `first` on that share its lane, and its section too if `by_section`.
static const Reading *end_of_run(const Reading *first, const Reading *end, bool by_section) {
    const Reading *it = first;
    while (it < end && it->gauge.lane == first->gauge.lane &&
           (!by_section || it->gauge.section == first->gauge.section))
        it++;
    return it;
}

static void write_lifetime(FILE *file, size_t from, size_t until) {
    markup(file, " data-from=\"%zu\"", from);
    if (until) markup(file, " data-until=\"%zu\"", until);
}

static void write_reading(FILE *file, Sources *sources, const Reading *reading) {
    markup(file, "<div");
    write_lifetime(file, reading->from, reading->until);
    write_place(file, sources, reading->position);
    markup(file, "><dt>%s</dt><dd>", reading->name);
    if (reading->before && reading->gauge.section != SECTION_STATUS)
        markup(file, "<del>%s</del>", reading->before);
    markup(file, "<span>%s</span></dd></div>\n", reading->value);
}

static void write_section(FILE *file, Sources *sources, const Reading *first, const Reading *end) {
    static const struct {
        const char *name, *heading;
    } sections[SECTION_COUNT] = {
        [SECTION_STATUS] = {"status", NULL},
        [SECTION_MEMORY] = {"memory", NULL},
        [SECTION_BUFFER] = {"buffer", "Store buffer, oldest first"},
        [SECTION_LOCALS] = {"locals", "Locals"},
        [SECTION_READS] = {"reads", "Last read"},
        [SECTION_WRITES] = {"writes", "Last written"},
    };
    const Section section = first->gauge.section;
    if (sections[section].heading) markup(file, "<h4>%s</h4>", sections[section].heading);
    markup(file, "<dl class=\"%s\">\n", sections[section].name);
    for (; first < end; first++)
        write_reading(file, sources, first);
    markup(file, "</dl>\n");
}

static void open_card(FILE *file, const Layout *layout, int lane) {
    const Scene *const scene = layout->scene;
    if (lane == SHARED_LANE) {
        markup(file, "<div class=\"card\"><h3>Shared memory%s</h3>\n",
               scene->readings.memory_abridged ? " in use" : "");
        return;
    }
    const Band *const band = &layout->bands[lane];
    markup(file, "<div class=\"card\" data-lane=\"%d\"", lane);
    if (scene->lanes.count > MOST_CARDS)
        write_lifetime(file, band->first, band->ends ? band->last + 1 : 0);
    markup(file, "><h3>%s</h3>\n", scene->lanes.items[lane].name);
}

void write_state(FILE *file, const Layout *layout, Sources *sources) {
    const Readings *const readings = &layout->scene->readings;
    if (readings->all.count == 0) return;
    const Reading *it = readings->all.items, *const end = it + readings->all.count;
    markup(file, "<div class=\"state\">\n");
    while (it < end) {
        open_card(file, layout, it->gauge.lane);
        for (const Reading *const card_end = end_of_run(it, end, false); it < card_end;) {
            const Reading *const section_end = end_of_run(it, card_end, true);
            write_section(file, sources, it, section_end);
            it = section_end;
        }
        markup(file, "</div>\n");
    }
    markup(file, "</div>\n");
}
