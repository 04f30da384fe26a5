// Writes the log of a simulated STM. The benchmark and the tests share it.
//
// Threads take steps in a random order. An operation has three: its invocation, its effect and its
// response. The log holds unless the STM is told to be faulty.
#ifndef TMCHECK_BENCH_SIMULATE_H
#define TMCHECK_BENCH_SIMULATE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef enum Workload {
    WORKLOAD_MIXED,   // up to four reads and writes of any addresses
    WORKLOAD_COUNTER, // increments, modulo `values`, and some readers
    WORKLOAD_BANK,    // transfers between two accounts, and some readers
    WORKLOAD_BLIND, // overlapping writes to fresh addresses, which the last tenth of the log reads
} Workload;

typedef enum Algorithm {
    ALGORITHM_VALIDATING, // checks its reads by value at each read and commit, as NORec does
    ALGORITHM_SNAPSHOT,   // reads memory as it was at the begin, and checks that only if it writes
    ALGORITHM_DOOMED,     // checks only at commit: strictly serializable, but not opaque
} Algorithm;

// What the first transaction does while all the others run.
typedef enum Stall {
    STALL_NONE,
    STALL_IDLE,   // it has begun, and does its work afterwards
    STALL_READER, // it reads one address, and three more afterwards, from the same snapshot
    STALL_COMMIT, // it has written, and its commit is never answered
} Stall;

typedef struct Simulation {
    uint64_t seed;
    int txns, threads, addrs;
    int values; // written; 0 for no limit
    Workload workload;
    Algorithm algorithm;
    Stall stall;
    int lag;    // a commit takes about this many more steps, both before and after its effect
    int naps;   // in 10,000 steps, how many are followed by a pause of about 100 transactions
    int aborts; // in 100 operations, how many abort for no reason
    int faults; // in 1,000 operations, how many skip their check, or give a wrong answer
    // Ends the log with a violation, on its last line, of the condition that the algorithm meets.
    // If the workload allows, this is a wrong total, which only the past can refute.
    bool ends_badly;
} Simulation;

void simulate(const Simulation *simulation, FILE *log);

#endif
