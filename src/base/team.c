// A round is open from when the caller posts it until the caller has run out of jobs. A member
// joins only an open round, so the caller never waits for a thread that has yet to wake up.
#include "base/team.h"

#include <sched.h>

enum { STACK_BYTES = 512 * 1024, SPINS = 200 };

typedef struct Member {
    Team *team;
    int number;
    pthread_t thread;
} Member;

struct Team {
    Run *run;
    Member *members;
    int size, started;
    pthread_mutex_t lock;
    pthread_cond_t posted, left;
    atomic_ulong round;
    atomic_int busy; // members, other than the caller, inside the round
    bool open, closing;
    Job *job;
    void *context;
    size_t count;
    atomic_size_t next;
};

static void take_jobs(void *context) {
    const Member *const member = context;
    Team *const team = member->team;
    for (size_t number; (number = atomic_fetch_add(&team->next, 1)) < team->count;) {
        run_poll(team->run);
        team->job(team->context, member->number, number);
    }
}

static void *serve(void *context) {
    Member *const member = context;
    Team *const team = member->team;
    for (unsigned long seen = 0;;) {
        // Rounds follow each other within microseconds, which is less than it takes to wake up.
        for (int spin = 0; spin < SPINS && atomic_load(&team->round) == seen; spin++)
            sched_yield();
        pthread_mutex_lock(&team->lock);
        while (atomic_load(&team->round) == seen)
            pthread_cond_wait(&team->posted, &team->lock);
        seen = atomic_load(&team->round);
        const bool joins = team->open;
        const bool closing = team->closing;
        if (joins) atomic_fetch_add(&team->busy, 1);
        pthread_mutex_unlock(&team->lock);
        if (closing) return NULL;
        if (!joins) continue;

        run_attempt(take_jobs, member);
        pthread_mutex_lock(&team->lock);
        if (atomic_fetch_sub(&team->busy, 1) == 1) pthread_cond_signal(&team->left);
        pthread_mutex_unlock(&team->lock);
    }
}

static void post_round(Team *team, bool closing) {
    pthread_mutex_lock(&team->lock);
    team->open = !closing;
    team->closing = closing;
    atomic_fetch_add(&team->round, 1);
    pthread_cond_broadcast(&team->posted);
    pthread_mutex_unlock(&team->lock);
}

static void end_round(Team *team) {
    for (int spin = 0; spin < SPINS && atomic_load(&team->busy); spin++)
        sched_yield();
    pthread_mutex_lock(&team->lock);
    team->open = false;
    while (atomic_load(&team->busy))
        pthread_cond_wait(&team->left, &team->lock);
    pthread_mutex_unlock(&team->lock);
}

static void disband(void *resource) {
    Team *const team = resource;
    post_round(team, true);
    for (int i = 1; i < team->started; i++)
        pthread_join(team->members[i].thread, NULL);
    pthread_cond_destroy(&team->left);
    pthread_cond_destroy(&team->posted);
    pthread_mutex_destroy(&team->lock);
}

Team *team_make(Heap *heap, int size) {
    Team *const team = NEW(heap, Team);
    team->run = heap->run;
    team->members = NEW_ARRAY(heap, Member, size);
    team->size = size;
    team->started = 1;
    for (int i = 0; i < size; i++)
        team->members[i] = (Member){.team = team, .number = i};
    heap_defer(heap, disband, team);
    pthread_mutex_init(&team->lock, NULL);
    pthread_cond_init(&team->posted, NULL);
    pthread_cond_init(&team->left, NULL);
    return team;
}

static void start_threads(Team *team) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    for (; team->started < team->size; team->started++) {
        Member *const member = &team->members[team->started];
        if (pthread_create(&member->thread, &attributes, serve, member) != 0) break;
    }
    team->size = team->started;
    pthread_attr_destroy(&attributes);
}

void team_run(Team *team, Job *job, void *context, size_t count, bool together) {
    team->job = job;
    team->context = context;
    team->count = count;
    atomic_store(&team->next, 0);
    if (!together || team->size == 1) {
        take_jobs(&team->members[0]);
        return;
    }
    if (team->started < team->size) start_threads(team);
    post_round(team, false);
    run_attempt(take_jobs, &team->members[0]);
    end_round(team);
    run_poll(team->run);
}
