#include "report/wording.h"

const char *condition_adjective(Condition condition) {
    return condition == CONDITION_OPACITY ? "opaque" : "strictly serializable";
}

void print_verdict(Printer *printer, Verdict verdict) {
    static const struct {
        const char *word;
        Style style;
    } verdicts[] = {
        [VERDICT_HOLDS] = {"HOLDS", STYLE_GOOD},
        [VERDICT_VIOLATED] = {"VIOLATED", STYLE_BAD},
        [VERDICT_ERROR] = {"ERROR", STYLE_BAD},
        [VERDICT_INCONCLUSIVE] = {"INCONCLUSIVE", STYLE_CAUTION},
    };
    print(printer, verdicts[verdict].style, "%s", verdicts[verdict].word);
    print_tab(printer, 0, 2);
}

void print_line(Printer *printer, const char *text) {
    print(printer, STYLE_PLAIN, "%s", text);
    print_newline(printer);
}

void print_side(Printer *printer, Style style, Side side) {
    print(printer, style, "%s", side.name);
    if (side.memory != MEMORY_SC)
        print(printer, style, " under %s", memory_model_name(side.memory));
}

void print_bounds(Printer *printer, const Question *question) {
    const Bounds bounds = question->bounds;
    print(printer, STYLE_PLAIN, "   (N=%d SIZE=%d V=%d", bounds.txns, bounds.addrs, bounds.values);
    if (question->memory != MEMORY_SC)
        print(printer, STYLE_PLAIN, " BUFSIZE=%d", question->buffer_size);
    print(printer, STYLE_PLAIN, ")");
}
