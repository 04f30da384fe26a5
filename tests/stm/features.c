// The promises of stm.h. To see when a block is freed, the program is linked with --wrap=free.
#include "drive.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define OUT_OF_LINE __attribute__((noinline)) static

static _Atomic uintptr_t watched;
static atomic_bool watched_is_freed;

void __real_free(void *block);
void __wrap_free(void *block);

void __wrap_free(void *block) {
    if (block && (uintptr_t)block == watched) watched_is_freed = true;
    __real_free(block);
}

static void watch(void *block) {
    REQUIRE(block);
    watched = (uintptr_t)block;
    watched_is_freed = false;
}

static bool is_first_attempt(void) {
    return stm_counts().aborts == 0;
}

// Neighbours are changed behind the transaction's back, and must not be written back or undone.
static void sizes(STM_THREAD_T *STM_SELF) {
    static struct {
        _Alignas(8) float real;
        int beside_real, whole, beside_whole;
        short half, beside_half;
        signed char byte, beside_byte;
        long wide;
        double precise;
        const char *pointer;
    } s;
    STM_BEGIN_WR();
    REQUIRE(STM_READ_F(s.real) == 0 && STM_READ(s.whole) == 0 && !STM_READ_P(s.pointer));
    STM_WRITE_F(s.real, -1.5);
    STM_WRITE(s.whole, -2);
    STM_WRITE(s.half, -3);
    STM_WRITE(s.byte, -4);
    STM_WRITE(s.wide, INT32_MIN);
    STM_WRITE(s.precise, 0.25);
    STM_WRITE_P(s.pointer, "text");
    s.beside_real++, s.beside_whole++, s.beside_half++, s.beside_byte++;
    REQUIRE(STM_READ_F(s.real) == -1.5F && STM_READ(s.whole) == -2 && STM_READ(s.half) == -3);
    REQUIRE(STM_READ(s.byte) == -4 && STM_READ(s.wide) == INT32_MIN);
    if (is_first_attempt()) STM_RESTART();
    REQUIRE(STM_READ(s.beside_real) == 2);
    STM_END();
    REQUIRE(s.real == -1.5F && s.whole == -2 && s.half == -3 && s.byte == -4);
    REQUIRE(s.wide == INT32_MIN && s.precise == 0.25 && strcmp(s.pointer, "text") == 0);
    REQUIRE(s.beside_real == 2 && s.beside_whole == 2 && s.beside_half == 2 && s.beside_byte == 2);
}

static void overlap(STM_THREAD_T *STM_SELF) {
    static union {
        uint64_t word;
        uint8_t bytes[8];
    } u = {.bytes = {1, 2, 3, 4, 5, 6, 7, 8}}, expected = {.bytes = {1, 2, 3, 9, 5, 6, 7, 8}};
    STM_BEGIN_WR();
    STM_READ(u.word);
    STM_WRITE(u.bytes[3], 9);
    REQUIRE(STM_READ(u.word) == expected.word);
    STM_WRITE(u.word, ~expected.word);
    REQUIRE(STM_READ(u.bytes[3]) == 0xF6);
    STM_END();
    REQUIRE(u.word == ~expected.word);
}

static void restart(STM_THREAD_T *STM_SELF) {
    static long shared = 1;
    long local = 1;
    float real = 1;
    STM_BEGIN_WR();
    REQUIRE(STM_READ(shared) == 1 && local == 1 && real == 1);
    STM_WRITE(shared, 2);
    STM_WRITE(shared, 3);
    STM_LOCAL_WRITE(local, 2);
    STM_LOCAL_WRITE(local, 3);
    STM_LOCAL_WRITE_F(real, 0.5);
    if (is_first_attempt()) STM_RESTART();
    STM_END();
    REQUIRE(shared == 3 && local == 3 && real == 0.5F);
    REQUIRE(stm_counts().commits == 1 && stm_counts().aborts == 1);
}

OUT_OF_LINE void fill_own_frame(STM_THREAD_T *STM_SELF) {
    long shared[64] = {0}, local[64] = {0};
    for (int i = 0; i < 64; i++) {
        STM_WRITE(shared[i], -1);
        STM_LOCAL_WRITE(local[i], STM_READ(shared[i]));
        REQUIRE(local[i] == -1);
    }
}

// Writing back or undoing into a frame that has gone would wreck the runtime's own.
static void frames(STM_THREAD_T *STM_SELF) {
    STM_BEGIN_WR();
    fill_own_frame(STM_SELF);
    if (is_first_attempt()) STM_RESTART();
    STM_END();
    REQUIRE(stm_counts().commits == 1);
}

// NOLINTNEXTLINE(readability-non-const-parameter): it misses the write in STM_WRITE
OUT_OF_LINE void increment(STM_THREAD_T *STM_SELF, long *counter) {
    STM_BEGIN_WR();
    STM_WRITE(*counter, STM_READ(*counter) + 1);
    STM_END();
}

static void nesting(STM_THREAD_T *STM_SELF) {
    static long counter;
    STM_BEGIN_WR();
    increment(STM_SELF, &counter);
    increment(STM_SELF, &counter);
    if (is_first_attempt()) STM_RESTART();
    STM_END();
    REQUIRE(counter == 2 && stm_counts().commits == 1);
}

enum { LARGE = 2000 };

OUT_OF_LINE void add_indices(STM_THREAD_T *STM_SELF, int *numbers) {
    for (int i = 0; i < LARGE; i++)
        REQUIRE(STM_READ(numbers[i]) == 0);
    STM_WRITES_DONE();
    for (int i = 0; i < LARGE; i++)
        STM_WRITE(numbers[i], STM_READ(numbers[i]) + i);
    for (int i = 0; i < LARGE; i++)
        REQUIRE(STM_READ(numbers[i]) == i);
}

// Both hints are false here, so that every runtime that can search its read set does.
static void large(STM_THREAD_T *STM_SELF) {
    static int numbers[LARGE];
    STM_BEGIN_RD();
    add_indices(STM_SELF, numbers);
    if (is_first_attempt()) STM_RESTART();
    STM_END();
    for (int i = 0; i < LARGE; i++)
        REQUIRE(numbers[i] == i);
}

static void allocation(STM_THREAD_T *STM_SELF) {
    static long *kept;
    STM_BEGIN_WR();
    REQUIRE(is_first_attempt() || watched_is_freed);
    long *const block = STM_MALLOC(sizeof *block);
    watch(block);
    STM_WRITE(*block, 7);
    STM_WRITE_P(kept, block);
    if (is_first_attempt()) STM_RESTART();
    STM_END();
    REQUIRE(!watched_is_freed && *kept == 7);
    free(kept);
}

OUT_OF_LINE void free_another(STM_THREAD_T *STM_SELF) {
    STM_BEGIN_WR();
    STM_FREE(STM_MALLOC(1));
    STM_END();
}

// Gives the runtime every chance to free the watched block.
static void churn(STM_THREAD_T *STM_SELF) {
    for (int i = 0; i < 1000 && !watched_is_freed; i++)
        free_another(STM_SELF);
}

static void cancelled_free(STM_THREAD_T *STM_SELF) {
    static void *block;
    watch(block = malloc(1));
    STM_BEGIN_WR();
    if (is_first_attempt()) {
        STM_FREE(block);
        STM_RESTART();
    }
    STM_END();
    churn(STM_SELF);
    REQUIRE(!watched_is_freed);
    free(block);
}

OUT_OF_LINE void unlink_and_free(STM_THREAD_T *STM_SELF, long **link) {
    STM_BEGIN_WR();
    STM_FREE(STM_READ_P(*link));
    STM_WRITE_P(*link, NULL);
    STM_END();
}

static void *remove_and_depart(void *link) {
    STM_THREAD_T *const STM_SELF = STM_NEW_THREAD();
    unlink_and_free(STM_SELF, link);
    churn(STM_SELF);
    STM_FREE_THREAD(STM_SELF);
    return NULL;
}

static void doomed_reader(STM_THREAD_T *STM_SELF) {
    static long *link;
    watch(link = calloc(1, sizeof *link));
    STM_BEGIN_RD();
    const long *const block = STM_READ_P(link);
    if (block) {
        pthread_t remover;
        REQUIRE(pthread_create(&remover, NULL, remove_and_depart, &link) == 0);
        pthread_join(remover, NULL);
        REQUIRE(!watched_is_freed);
        STM_READ(*block);
    }
    STM_END();
    churn(STM_SELF);
    REQUIRE(watched_is_freed && stm_counts().aborts == 1);
}

static void reuse(STM_THREAD_T *STM_SELF) {
    static long counter = 10;
    increment(STM_SELF, &counter);
    counter = 20;
    stm_reuse(STM_SELF, &counter, sizeof counter);
    increment(STM_SELF, &counter);
    REQUIRE(counter == 21);
}

void drive_feature(const char *name) {
    static const struct {
        const char *name;
        void (*check)(STM_THREAD_T *);
    } features[] = {{"sizes", sizes},
                    {"overlap", overlap},
                    {"restart", restart},
                    {"frames", frames},
                    {"nesting", nesting},
                    {"large", large},
                    {"allocation", allocation},
                    {"cancelled-free", cancelled_free},
                    {"doomed-reader", doomed_reader},
                    {"reuse", reuse},
                    {NULL, NULL}};
    size_t i = 0;
    while (features[i].name && strcmp(features[i].name, name) != 0)
        i++;
    REQUIRE(features[i].check);
    STM_THREAD_T *const STM_SELF = STM_NEW_THREAD();
    STM_INIT_THREAD(STM_SELF, 0);
    features[i].check(STM_SELF);
    STM_FREE_THREAD(STM_SELF);
}
