#include "report/html/scene.h"

#include <stdlib.h>

int scene_lane(const Scene *scene, uint32_t txn) {
    for (size_t i = 0; i < scene->lanes.count; i++)
        if (scene->lanes.items[i].txn == txn) return (int)i;
    return -1;
}

static int compare_ranks(const void *a, const void *b) {
    const Lane *const x = a, *const y = b;
    return (x->rank > y->rank) - (x->rank < y->rank);
}

Scene *scene_make(Heap *heap, const void *whole, size_t length, LaneAt *lane_at, Ending ending) {
    Scene *const scene = NEW(heap, Scene);
    *scene =
        (Scene){heap, .whole_length = length, .ending = ending, .readings = readings_make(heap)};
    const bool backwards = ending != ENDING_PLAIN;
    size_t count = 0;
    for (; count < length && count < MOST_STEPS; count++) {
        const Lane lane = lane_at(whole, backwards ? length - 1 - count : count, heap);
        if (scene_lane(scene, lane.txn) >= 0) continue;
        if (scene->lanes.count == MOST_LANES) break;
        PUSH(heap, scene->lanes, lane);
    }
    scene->stretch = backwards ? (Stretch){length - count, length} : (Stretch){0, count};
    if (scene->lanes.items)
        qsort(scene->lanes.items, scene->lanes.count, sizeof(Lane), compare_ranks);
    return scene;
}

Moment *scene_add(Scene *scene, uint32_t txn, EventKind event, const char *action) {
    const Moment moment = {scene_lane(scene, txn), event,
                           .action = heap_format(scene->heap, "%s", action)};
    PUSH(scene->heap, scene->moments, moment);
    scene->readings.step = scene->moments.count;
    return &scene->moments.items[scene->moments.count - 1];
}
