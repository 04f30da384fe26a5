// Runs one workload on the runtime that it is linked with, and checks its invariant.
// Prints the commits and aborts of the parallel part, and its wall and processor microseconds.
#include "workload.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MAX_THREADS = 1024, MAX_LENGTH = 1000000000 };

typedef struct Job {
    const Workload *workload;
    long threads, length;
    bool timed; // whether `length` is in milliseconds, or in transactions per thread
    void *data;
    pthread_barrier_t start;
    atomic_bool stop;
    atomic_long started, added, wrong;
} Job;

static _Noreturn void die(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(2);
}

void *allocated(void *block) {
    if (!block) die("out of memory");
    return block;
}

static Worker enter(long id) {
    const Worker worker = {.stm = STM_NEW_THREAD(), .random = (uint64_t)id};
    STM_INIT_THREAD(worker.stm, id);
    return worker;
}

static void leave(Job *job, const Worker *worker) {
    job->added += worker->added;
    job->wrong += worker->wrong;
    STM_FREE_THREAD(worker->stm);
}

// Deals the allowed cores out in turn. Left alone, two threads may share one for all of a short
// run, and then hardly conflict. A failure shows in the processor time.
static void take_core(long id) {
    cpu_set_t allowed, own;
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
    long turn = id % CPU_COUNT(&allowed);
    CPU_ZERO(&own);
    for (size_t core = 0; core < CPU_SETSIZE; core++)
        if (CPU_ISSET(core, &allowed) && turn-- == 0) CPU_SET(core, &own);
    sched_setaffinity(0, sizeof own, &own);
}

static void *work(void *argument) {
    Job *const job = argument;
    const long id = ++job->started;
    take_core(id);
    Worker worker = enter(id);
    pthread_barrier_wait(&job->start);
    for (long done = 0; job->timed ? !job->stop : done < job->length; done++)
        job->workload->operate(&worker, job->data);
    leave(job, &worker);
    return NULL;
}

static long microseconds(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

// Returns how long the threads took.
static long run_threads(Job *job) {
    pthread_t threads[MAX_THREADS];
    const long count = job->threads;
    pthread_barrier_init(&job->start, NULL, (unsigned)count + 1);
    for (long i = 0; i < count; i++)
        if (pthread_create(&threads[i], NULL, work, job) != 0) die("cannot start a thread");
    const long start = microseconds(CLOCK_MONOTONIC);
    pthread_barrier_wait(&job->start);
    if (job->timed) {
        nanosleep(&(struct timespec){job->length / 1000, job->length % 1000 * 1000000}, NULL);
        job->stop = true;
    }
    for (long i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
    return microseconds(CLOCK_MONOTONIC) - start;
}

static bool parse(Job *job, char **arguments) {
    const Workload *const known[] = {&bank_workload, &list_workload, &reservations_workload, NULL};
    for (size_t i = 0; known[i]; i++)
        if (strcmp(known[i]->name, arguments[0]) == 0) job->workload = known[i];
    char *end;
    job->threads = strtol(arguments[1], &end, 10);
    if (!job->workload || *end || job->threads < 1 || job->threads > MAX_THREADS) return false;
    job->length = strtol(arguments[2], &end, 10);
    job->timed = strcmp(end, "ms") == 0;
    return (job->timed || !*end) && job->length >= 1 && job->length <= MAX_LENGTH;
}

int main(int argc, char **argv) {
    Job job = {0};
    if (argc != 4 || !parse(&job, argv + 1))
        die("usage: workloads-RUNTIME bank|list|reservations THREADS LENGTH\n"
            "LENGTH is a time, as in 500ms, or a number of transactions for each thread.");
    STM_STARTUP();
    Worker founder = enter(0);
    job.data = job.workload->create(&founder);
    leave(&job, &founder);

    const StmCounts before = stm_counts();
    const long busy_before = microseconds(CLOCK_PROCESS_CPUTIME_ID);
    const long time = run_threads(&job);
    const long busy = microseconds(CLOCK_PROCESS_CPUTIME_ID) - busy_before;
    const StmCounts after = stm_counts();
    STM_SHUTDOWN();

    if (!job.workload->finish(job.data, job.added) || job.wrong) {
        fprintf(stderr, "%s: the invariant is broken\n", job.workload->name);
        return 1;
    }
    printf("%lu %lu %ld %ld\n", after.commits - before.commits, after.aborts - before.aborts, time,
           busy);
    return 0;
}
