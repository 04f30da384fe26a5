// Drives <tmcheck/record.h> by itself: recorder SCENARIO LOG. It is also compiled as C++.
#include <string.h>
#include <tmcheck/record.h>

static const void *at(uintptr_t address) {
    return (const void *)address; // NOLINT(performance-no-int-to-ptr): only a name
}

static void read_value(tmcheck_thread *thread, uintptr_t address, int64_t value) {
    tmcheck_read(thread, at(address));
    tmcheck_value(thread, value);
}

static void every_event(tmcheck_log *log) {
    tmcheck_thread *const a = tmcheck_attach(log), *const b = tmcheck_attach(log);
    tmcheck_init(a, at(0x10), -5);
    tmcheck_init(b, at(0x10), 6);
    tmcheck_init(a, at(0x18), 0);
    tmcheck_init(a, at(0x20), 7);
    tmcheck_begin(a);
    tmcheck_begin(b);
    tmcheck_ok(b);
    tmcheck_ok(a);
    read_value(a, 0x10, -5);
    tmcheck_write(a, at(0x18), INT64_MIN);
    tmcheck_ok(a);
    tmcheck_commit(a);
    tmcheck_committed(a);
    tmcheck_read(b, at(0x18));
    tmcheck_aborted(b);

    tmcheck_reuse(b, at(0x10), 16);
    tmcheck_init(b, at(0x10), 8);
    tmcheck_begin(b);
    tmcheck_ok(b);
    read_value(b, 0x10, 8);
    read_value(b, 0x18, 0);
    read_value(b, 0x20, 7);
    tmcheck_aborted(b);
    tmcheck_begin(a);
}

static void many_reads(tmcheck_log *log, long count) {
    tmcheck_thread *const thread = tmcheck_attach(log);
    tmcheck_begin(thread);
    tmcheck_ok(thread);
    for (long i = 0; i < count; i++)
        read_value(thread, 0x10, 0);
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    const bool off = strcmp(argv[1], "off") == 0;
    tmcheck_log *const log = off ? NULL : tmcheck_open(argv[2]);
    if (!off && !log) {
        perror("open");
        return 1;
    }
    if (strcmp(argv[1], "long") == 0)
        many_reads(log, 1000);
    else if (strcmp(argv[1], "huge") == 0)
        many_reads(log, 4000000);
    else
        every_event(log);
    if (strcmp(argv[1], "crash") == 0) _Exit(1);
    if (tmcheck_close(log) == 0) return 0;
    perror("close");
    return 1;
}
