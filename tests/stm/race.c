// In a round, every thread reads a counter, waits for the others, and then increments it among
// random accesses. So all but one must abort. Values stay small enough for a model.
#include "drive.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

enum { RACERS = 3, VARIABLES = 2, VALUES = 3, ACCESSES = 3 };

typedef struct Track {
    long rounds;
    pthread_barrier_t barrier;
    long counter;
    int variables[VARIABLES];
} Track;

typedef struct Racer {
    Track *track;
    pthread_t thread;
    STM_THREAD_T *stm;
    unsigned seed;
    bool has_met; // in this round
} Racer;

static void access_at_random(Racer *racer, bool may_write) {
    STM_THREAD_T *const STM_SELF = racer->stm;
    for (int i = 0; i < ACCESSES; i++) {
        int *const variable = &racer->track->variables[rand_r(&racer->seed) % VARIABLES];
        if (may_write && rand_r(&racer->seed) % 2)
            STM_WRITE(*variable, rand_r(&racer->seed) % VALUES);
        else
            STM_READ(*variable);
    }
}

static void increment(Racer *racer) {
    STM_THREAD_T *const STM_SELF = racer->stm;
    STM_BEGIN_WR();
    const long count = STM_READ(racer->track->counter);
    if (!racer->has_met) pthread_barrier_wait(&racer->track->barrier);
    racer->has_met = true;
    access_at_random(racer, true);
    STM_WRITE(racer->track->counter, count + 1);
    STM_WRITES_DONE();
    access_at_random(racer, false);
    STM_END();
}

static void look(Racer *racer) {
    STM_THREAD_T *const STM_SELF = racer->stm;
    STM_BEGIN_RD();
    access_at_random(racer, false);
    STM_END();
}

static void *race(void *argument) {
    Racer *const racer = argument;
    for (long round = 0; round < racer->track->rounds; round++) {
        racer->has_met = false;
        increment(racer);
        look(racer);
        pthread_barrier_wait(&racer->track->barrier);
    }
    return NULL;
}

void drive_race(long rounds) {
    Track track = {.rounds = rounds};
    Racer racers[RACERS];
    pthread_barrier_init(&track.barrier, NULL, RACERS);
    for (unsigned i = 0; i < RACERS; i++) {
        racers[i] = (Racer){.track = &track, .stm = STM_NEW_THREAD(), .seed = i};
        REQUIRE(pthread_create(&racers[i].thread, NULL, race, &racers[i]) == 0);
    }
    for (int i = 0; i < RACERS; i++)
        pthread_join(racers[i].thread, NULL);
    REQUIRE(track.counter == RACERS * rounds);
}
