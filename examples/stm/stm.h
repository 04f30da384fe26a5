// Software transactional memory, behind the macros that the STAMP benchmarks expect. A program
// chooses its algorithm by the libstm-NAME.a that it links; docs/norec2.md lists them.
//
//     STM_STARTUP();
//     STM_THREAD_T *STM_SELF = STM_NEW_THREAD();      // in each thread
//     STM_INIT_THREAD(STM_SELF, id);
//     STM_BEGIN_WR();
//     STM_WRITE(counter, STM_READ(counter) + 1);
//     STM_END();
//     STM_FREE_THREAD(STM_SELF);
//     STM_SHUTDOWN();
//
// If the environment variable STM_RECORD names a file, the run is recorded there for tmcheck. A
// runtime that runs out of memory, or cannot write that file, says so and ends the process.
#ifndef STM_H
#define STM_H

#include <setjmp.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct StmThread StmThread;

#define STM_THREAD_T StmThread
#define STM_SELF Self

// Shutting down prints the counts to standard error, and frees any threads that are left.
#define STM_STARTUP() stm_startup()
#define STM_SHUTDOWN() stm_shutdown()
#define STM_NEW_THREAD() stm_new_thread()
#define STM_INIT_THREAD(thread, id) ((void)(thread), (void)(id)) // no algorithm here needs an id
#define STM_FREE_THREAD(thread) stm_free_thread(thread)

// An abort jumps back to the begin, so the function that begins must not return before the end, and
// the rules of setjmp() hold for its variables. A nested transaction is part of the outermost one.
// STM_BEGIN_RD() declares that there will be no write, and STM_WRITES_DONE(), which STAMP does not
// have, that there will be no more. Both are hints: a transaction that writes anyway is correct.
#define STM_BEGIN_WR() STM_BEGIN_(0)
#define STM_BEGIN_RD() STM_BEGIN_(1)
#define STM_WRITES_DONE() stm_writes_done(STM_SELF)
#define STM_END() stm_commit(STM_SELF)
#define STM_RESTART() stm_restart(STM_SELF)

// `var` is a scalar of 1, 2, 4 or 8 bytes, aligned to its size. No byte outside it is touched.
// Outside a transaction these are ordinary accesses.
#define STM_READ(var) STM_LOAD_(var, STM_NAME_(__COUNTER__))
#define STM_READ_P(var) ((void *)STM_READ(var))
#define STM_READ_F(var) STM_READ(var)
#define STM_WRITE(var, val) STM_STORE_(stm_write, var, val, STM_NAME_(__COUNTER__))
#define STM_WRITE_P(var, val) STM_WRITE(var, val)
#define STM_WRITE_F(var, val) STM_WRITE(var, val)

// For a variable that no other thread uses: it is written at once, and restored by an abort.
#define STM_LOCAL_WRITE(var, val) STM_STORE_(stm_local_write, var, val, STM_NAME_(__COUNTER__))
#define STM_LOCAL_WRITE_P(var, val) STM_LOCAL_WRITE(var, val)
#define STM_LOCAL_WRITE_F(var, val) STM_LOCAL_WRITE(var, val)

// Like malloc() and free(), whose blocks they share. An abort frees what was allocated, and cancels
// what was freed. After a commit, a freed block stays until no transaction can still be reading it.
#define STM_MALLOC(size) stm_malloc(STM_SELF, size)
#define STM_FREE(ptr) stm_free(STM_SELF, ptr)

typedef struct StmCounts {
    unsigned long commits, aborts; // a restart counts as an abort
} StmCounts;

// Of all threads since STM_STARTUP(), running or freed.
StmCounts stm_counts(void);

// Tells a recording that memory which transactions have used was changed outside them, or came from
// malloc() again. No other thread may be able to reach it.
void stm_reuse(StmThread *self, const void *start, size_t size);

// ---- What the macros are made of ----

void stm_startup(void);
void stm_shutdown(void);
StmThread *stm_new_thread(void);
void stm_free_thread(StmThread *self);
jmp_buf *stm_checkpoint(StmThread *self); // where an abort of the next stm_begin() will jump to
void stm_begin(StmThread *self, int read_only);
void stm_writes_done(StmThread *self);
void stm_commit(StmThread *self);
void stm_restart(StmThread *self) __attribute__((noreturn));
void stm_read(StmThread *self, const volatile void *address, void *value, size_t size);
void stm_write(StmThread *self, volatile void *address, const void *value, size_t size);
void stm_local_write(StmThread *self, volatile void *address, const void *value, size_t size);
void *stm_malloc(StmThread *self, size_t size);
void stm_free(StmThread *self, void *block);

#define STM_BEGIN_(read_only)                                                                      \
    do {                                                                                           \
        (void)setjmp(*stm_checkpoint(STM_SELF));                                                   \
        stm_begin(STM_SELF, read_only);                                                            \
    } while (0)

// Each use has a temporary of its own, since uses nest.
#define STM_NAME_(number) STM_JOIN_(stm_value_, number)
#define STM_JOIN_(a, b) a##b

// The cast drops const and volatile, and refuses what is not a scalar.
#define STM_TYPE_(var) __typeof__((__typeof__(var))0)
#define STM_SIZE_(var) sizeof(char[sizeof(STM_TYPE_(var)) <= 8 ? (int)sizeof(STM_TYPE_(var)) : -1])

// NOLINTBEGIN(bugprone-macro-parentheses): `name` is being declared
#define STM_LOAD_(var, name)                                                                       \
    __extension__({                                                                                \
        STM_TYPE_(var) name;                                                                       \
        stm_read(STM_SELF, &(var), &name, STM_SIZE_(name));                                        \
        name;                                                                                      \
    })

#define STM_STORE_(function, var, val, name)                                                       \
    __extension__({                                                                                \
        STM_TYPE_(var) name = (STM_TYPE_(var))(val);                                               \
        function(STM_SELF, &(var), &name, STM_SIZE_(name));                                        \
    })
// NOLINTEND(bugprone-macro-parentheses)

#ifdef __cplusplus
}
#endif

#endif
