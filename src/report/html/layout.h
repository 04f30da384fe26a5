// Where the parts of a scene go on its timeline, in pixels.
//
// Time runs to the right, and each step is right of the one before. It is further right where that
// lets a bar hold its words, or a label find room. Labels hang under their marks in a few tiers,
// later ones higher, so that no label crosses the line down to another.
#ifndef TMCHECK_REPORT_HTML_LAYOUT_H
#define TMCHECK_REPORT_HTML_LAYOUT_H

#include "report/html/scene.h"

enum { BAR_HEIGHT = 26, TEXT_PADDING = 7, TIER_HEIGHT = 16, FIRST_TIER = 27 };

typedef struct Label {
    int x, width, tier;
    int wait_drop; // from a buffered store's mark down to the line along which it waits
} Label;

typedef struct Spot {
    int x;
    Label *labels; // by mark
    // Of an invocation, the step that answers it, and of a response, the step that it answers; or
    // 0.
    size_t partner;
} Spot;

typedef struct Band {
    int top, bar, bottom; // `bar` is the top of its bars
    size_t first, last;   // steps
    bool ends;            // its transaction does, within the scene
} Band;

typedef struct Layout {
    const Scene *scene;
    Spot *spots; // by step
    Band *bands; // by lane
    int end;     // where what is still pending stops
    int width, height, names_width;
} Layout;

Layout layout_make(const Scene *scene);

// The room that the page's font takes for a text, with padding on both sides.
int padded_width(const char *text);

#endif
