// A model's memory, buffers and locals, as the readings of a scene.
#ifndef TMCHECK_REPORT_HTML_VARIABLES_H
#define TMCHECK_REPORT_HTML_VARIABLES_H

#include "report/html/playback.h"
#include "report/html/scene.h"

typedef struct Variables {
    Scene *scene;
    const Playback *playback;
    const Numbering *names; // or NULL
    // By variable: the first with its name. Inlining makes many, and only the innermost shows.
    int *namesakes;
    const Variable **visible; // by that first one
} Variables;

// Notes the playback's state as the scene's step 0.
Variables variables_make(Scene *scene, const Playback *playback, const Numbering *names);

// Notes what the step that the playback has just taken changed.
void variables_update(const Variables *variables, const TraceStep *step);

#endif
