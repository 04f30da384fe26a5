#include "drive.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ACTORS = 3, VARIABLES = 26 };

typedef struct Stage {
    char **steps;
    int count;
    pthread_barrier_t turn; // all actors pass it after every step
    long variables[VARIABLES];
} Stage;

typedef struct Actor {
    Stage *stage;
    pthread_t thread;
    STM_THREAD_T *stm;
    int name, step;
} Actor;

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static long *variable(Stage *stage, char name) {
    REQUIRE(name >= 'a' && name <= 'z');
    return &stage->variables[name - 'a'];
}

static void perform(STM_THREAD_T *STM_SELF, Stage *stage, const char *operation) {
    if (starts_with(operation, "read ")) {
        printf("%ld ", STM_READ(*variable(stage, operation[5])));
        return;
    }
    if (starts_with(operation, "write "))
        STM_WRITE(*variable(stage, operation[6]), strtol(operation + 7, NULL, 10));
    else if (strcmp(operation, "writes-done") == 0)
        STM_WRITES_DONE();
    else if (strcmp(operation, "restart") == 0)
        STM_RESTART();
    else if (strcmp(operation, "commit") == 0)
        STM_END();
    else
        REQUIRE(starts_with(operation, "begin"));
    printf("ok ");
}

// This begins without the macros, which would retry out of turn.
static void *act(void *argument) {
    Actor *const actor = argument;
    for (; actor->step < actor->stage->count; actor->step++) {
        if (actor->stage->steps[actor->step][0] == actor->name) {
            if (setjmp(*stm_checkpoint(actor->stm))) {
                printf("abort ");
            } else {
                const char *const operation = actor->stage->steps[actor->step] + 2;
                if (starts_with(operation, "begin"))
                    stm_begin(actor->stm, strcmp(operation, "begin-ro") == 0);
                perform(actor->stm, actor->stage, operation);
            }
        }
        pthread_barrier_wait(&actor->stage->turn);
    }
    return NULL;
}

void drive_play(int count, char **steps) {
    Stage stage = {.steps = steps, .count = count};
    Actor actors[ACTORS];
    pthread_barrier_init(&stage.turn, NULL, ACTORS);
    for (int i = 0; i < ACTORS; i++) {
        actors[i] = (Actor){.stage = &stage, .stm = STM_NEW_THREAD(), .name = 'A' + i};
        REQUIRE(pthread_create(&actors[i].thread, NULL, act, &actors[i]) == 0);
    }
    for (int i = 0; i < ACTORS; i++)
        pthread_join(actors[i].thread, NULL);
    printf("\n");
}
