// The scene of a recorded history.
#ifndef TMCHECK_REPORT_HTML_HISTORY_SCENE_H
#define TMCHECK_REPORT_HTML_HISTORY_SCENE_H

#include "report/html/scene.h"
#include "report/outcome.h"

// For a history whose last event is not allowed.
Scene *excerpt_scene(Heap *heap, const History *excerpt);

// For a history that meets a condition: its lanes are in the serial order, and each read has an
// arrow from the write that it sees in that order.
Scene *witness_scene(Heap *heap, const Recording *recording);

#endif
