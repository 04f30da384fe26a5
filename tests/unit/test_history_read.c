// Reading histories, and making them in other ways.
#include "base/vector.h"
#include "history/read.h"

#include <check.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Fixture {
    Run run;
    Heap heap;
    const char *text;
    size_t length;
    const History *history;
} Fixture;

static void parse(void *context) {
    Fixture *const f = context;
    f->history = history_read(&f->heap, source_decode(&f->heap, "log.txt", f->text, f->length));
}

static bool try_bytes(Fixture *f, const char *text, size_t length) {
    *f = (Fixture){.text = text, .length = length};
    heap_open(&f->heap, &f->run);
    return run_attempt(parse, f);
}

static void read_text(Fixture *f, const char *text) {
    ck_assert_msg(try_bytes(f, text, strlen(text)), "%s: %s", text, f->run.error.message);
}

static void finish(Fixture *f) {
    heap_close(&f->heap);
    ck_assert_uint_eq(f->run.memory_used, 0);
}

// "LINE:EVENT|" for each event, after "LINE:ADDRESS=VALUE|" for each initial value.
static const char *listing(Heap *heap, const History *history) {
    const char *text = "";
    for (const HistoryInit *it = history->inits; it != history->inits + history->init_count; it++) {
        ck_assert_int_eq(history->initial[it->addr], it->value);
        text = heap_format(heap, "%s%u:%s=%lld|", text, it->position.line,
                           history->addr_names[it->addr], (long long)it->value);
    }
    for (uint32_t i = 0; i < history->event_count; i++)
        text =
            heap_format(heap, "%s%u:%s|", text, history->lines[i], history_text(heap, history, i));
    return text;
}

#define BEGUN "T begin -> ok\n"
#define BEGUN_LISTED "1:T begin|1:T -> ok|"

static const struct {
    const char *text, *listing;
} accepted[] = {
    {"", ""},
    {"\n  \t\n# T0 begin; T1 begin\n;;\n", ""},
    {"T begin", "1:T begin|"},
    {"T BEGIN -> Abort", "1:T begin|1:T -> abort|"},
    {"\xEF\xBB\xBFT\tbegin\r\n\r\nT -> OK # fine\r\n", "1:T begin|3:T -> ok|"},
    {"T begin->ok;T read x->-1;T Commit#pending",
     "1:T begin|1:T -> ok|1:T read x|1:T -> -1|1:T commit|"},
    {"T begin \u2192 ok\nT\u00A0read x\u21927", BEGUN_LISTED "2:T read x|2:T -> 7|"},
    {BEGUN "T write a-b[2] 010\nT->ok\nT commit -> COMMITTED",
     BEGUN_LISTED "2:T write a-b[2] 10|3:T -> ok|4:T commit|4:T -> committed|"},
    {BEGUN "T write x 1 -> abort", BEGUN_LISTED "2:T write x 1|2:T -> abort|"},
    {"t begin; T begin; t -> ok; \u00E9 begin", "1:t begin|1:T begin|1:t -> ok|1:\u00E9 begin|"},
    {"0x1 begin; 01 -> ok; T1 begin; T01 begin", "1:0x1 begin|1:0x1 -> ok|1:T1 begin|1:T01 begin|"},
    {"init x 5\nINIT 0x10 -2; init x 5\nT begin", "1:x=5|2:0x10=-2|3:T begin|"},
    {"init read 5\ninit begin 6\ninit begin -> ok\ninit read 5\ninit -> 0",
     "1:read=5|2:begin=6|3:init begin|3:init -> ok|4:init read 5|5:init -> 0|"},
    {"read begin -> ok; read read read", "1:read begin|1:read -> ok|1:read read read|"},
};

START_TEST(accepts) {
    Fixture f;
    read_text(&f, accepted[_i].text);
    ck_assert_str_eq(listing(&f.heap, f.history), accepted[_i].listing);
    finish(&f);
}
END_TEST

START_TEST(accepts_utf16) {
    static const char bytes[] = "\xFF\xFET\0 \0b\0e\0g\0i\0n\0\x92\x21o\0k\0\r\0\n\0";
    Fixture f;
    ck_assert(try_bytes(&f, bytes, sizeof bytes - 1));
    ck_assert_str_eq(listing(&f.heap, f.history), BEGUN_LISTED);
    finish(&f);
}
END_TEST

static const struct {
    const char *text;
    int64_t value;
} numbers[] = {
    {"0", 0},
    {"-0", 0},
    {"+7", 7},
    {"010", 10},
    {"0XfF", 255},
    {"-0x10", -16},
    {"4294967296", (int64_t)1 << 32},
    {"9223372036854775807", INT64_MAX},
    {"9223372036854775808", INT64_MIN},
    {"-9223372036854775808", INT64_MIN},
    {"18446744073709551615", -1},
    {"0xffffffffffffffff", -1},
    {"0x00000000000000000001", 1},
};

START_TEST(reads_numbers) {
    char text[128];
    snprintf(text, sizeof text, BEGUN "T write x %s -> ok; T read x -> %s", numbers[_i].text,
             numbers[_i].text);
    Fixture f;
    read_text(&f, text);
    ck_assert_int_eq(f.history->events[2].value, numbers[_i].value);
    ck_assert_int_eq(f.history->events[5].value, numbers[_i].value);
    finish(&f);
}
END_TEST

START_TEST(tells_addresses_apart) {
    static const uint32_t expected[] = {0, 0, 0, 0, 1, 2, 3, 4, 4, 5, 6};
    Fixture f;
    read_text(&f, BEGUN "T read 0x10->0; T read 0X10->0; T read 0x0010->0; T read 16->0\n"
                        "T read 010->0; T read x->0; T read X->0; T read -1->0\n"
                        "T read 0xffffffffffffffff->0; T read 0x100000010->0; T read 0x->0");
    ck_assert_uint_eq(f.history->addr_count, 7);
    for (size_t i = 0; i < 2 * COUNT_OF(expected); i++)
        ck_assert_uint_eq(f.history->events[2 + i].addr, expected[i / 2]);
    finish(&f);
}
END_TEST

static const struct {
    const char *text;
    uint32_t line, column;
    const char *cause, *hint;
} refused[] = {
    {"T -> ok", 1, 3, "a response with no invocation", "no transaction of this name"},
    {BEGUN "\nT -> 1", 3, 3, "T has no operation pending", "answered on line 1"},
    {"# log\nT read x", 2, 3, "T reads before it begins", "T begin -> ok"},
    {BEGUN "t commit", 2, 3, "t commits before it begins", "t begin -> ok"},
    {BEGUN "T read x -> 0\nT begin", 3, 3, "T has already begun, on line 1", "each retry"},
    {"T begin\nT write x 1", 2, 3, "T writes while its begin on line 1 is pending", "'ok'"},
    {BEGUN "T commit -> committed\nT read x", 3, 1, "already committed, on line 2", "of its own"},
    {"T begin -> abort\nT begin", 2, 1, "T has already aborted, on line 1", "each retry"},
    {"T begin -> abort\nT -> ok", 2, 1, "T has already aborted", "each retry"},
    {"T begin -> 0", 1, 12, "'0' cannot answer the begin of T", "'ok' or 'abort'"},
    {BEGUN "T read x\nT -> ok", 3, 6, "'ok' cannot answer the read of T on line 2", "a number"},
    {BEGUN "T write x 1 -> committed", 2, 16, "cannot answer the write", "'ok' or 'abort'"},
    {BEGUN "T commit -> ok", 2, 13, "cannot answer the commit", "'committed' or 'abort'"},
    {BEGUN "T commit -> aborted", 2, 13, "expected a response, not 'aborted'", "'abort'"},
    {BEGUN "T read x ->", 2, 12, "expected a response", "a number"},
    {BEGUN "T read x -> 1.5", 2, 13, "not '1.5'", "a number"},
    {BEGUN "T read -> 1", 2, 8, "expected an address", "T0 read x -> 1"},
    {BEGUN "T read x 1", 2, 10, "expected '->'", "'-> 1'"},
    {BEGUN "T write x", 2, 10, "expected a number", "T0 write x 1"},
    {BEGUN "T write x = 1", 2, 11, "expected a number, not '='", "T0 write x 1"},
    {BEGUN "T write x 18446744073709551616", 2, 11, "does not fit in 64 bits", "numbers go"},
    {BEGUN "T write x -9223372036854775809", 2, 11, "does not fit in 64 bits", "numbers go"},
    {BEGUN "T read 0x10000000000000000", 2, 8, "does not fit in 64 bits", "numbers go"},
    {BEGUN "T comit", 2, 3, "expected an operation", "did you mean 'commit'"},
    {BEGUN "T abort", 2, 3, "expected an operation", "'T -> abort'"},
    {"begin T", 1, 7, "expected an operation", "the transaction comes first"},
    {"T", 1, 2, "expected an operation", "the operations are"},
    {"-> ok", 1, 1, "expected a transaction", "T0 -> ok"},
    {"T begin U begin", 1, 9, "unexpected 'U'", "';'"},
    {"T begin -> ok -> ok", 1, 15, "unexpected '->'", "';'"},
    {"T\x1B[0m begin", 1, 2, "control character", "plain text"},
    {"\n" BEGUN "init x 5", 3, 1, "'init' after the first event", "above line 2"},
    {"init 16 5\ninit 0x10 6", 2, 1, "16 already starts at 5, by line 1", "remove"},
    {"init x", 1, 7, "expected a number", "init x 5"},
};

START_TEST(refuses) {
    Fixture f;
    ck_assert(!try_bytes(&f, refused[_i].text, strlen(refused[_i].text)));
    const Diagnostic *const error = &f.run.error;
    ck_assert_int_eq(f.run.stop, STOP_ERROR);
    ck_assert_msg(strstr(error->message, refused[_i].cause), "%s", error->message);
    ck_assert_msg(strstr(error->hint, refused[_i].hint), "%s", error->hint);
    ck_assert_uint_eq(error->line, refused[_i].line);
    ck_assert_uint_eq(error->column, refused[_i].column);
    finish(&f);
}
END_TEST

START_TEST(makes_a_history_of_a_model) {
    static const Event events[] = {
        {EVENT_BEGIN, 2, 0, 0}, {EVENT_OK, 2, 0, 0},    {EVENT_WRITE, 2, 3, 9}, {EVENT_OK, 2, 0, 0},
        {EVENT_READ, 2, 1, 0},  {EVENT_BEGIN, 0, 0, 0}, {EVENT_VALUE, 2, 0, 4},
    };
    Fixture f;
    read_text(&f, "");
    const History *const history = history_from_events(&f.heap, events, COUNT_OF(events));
    ck_assert_str_eq(listing(&f.heap, history), "1:T2 begin|2:T2 -> ok|3:T2 write a3 9|4:T2 -> ok|"
                                                "5:T2 read a1|6:T0 begin|7:T2 -> 4|");
    ck_assert_uint_eq(history->txn_count, 2);
    ck_assert_uint_eq(history->events[5].txn, 1);
    ck_assert_str_eq(history->addr_names[history->events[6].addr], "a1");
    finish(&f);
}
END_TEST

START_TEST(restricts_a_history) {
    Fixture f;
    read_text(&f, "init x 5; init y 6\nA begin -> ok\nB begin -> ok\nA read x -> 5\n"
                  "B read z -> 0\nB read y -> 6\nB commit");
    const History *const part = history_restrict(&f.heap, f.history, 9, (bool[]){false, true});
    ck_assert_str_eq(listing(&f.heap, part),
                     "1:y=6|3:B begin|3:B -> ok|5:B read z|5:B -> 0|6:B read y|");
    ck_assert_uint_eq(part->txn_count, 1);
    ck_assert_uint_eq(part->addr_count, 2);
    finish(&f);
}
END_TEST

int main(void) {
    Suite *const suite = suite_create("reading histories");
    TCase *const cases = tcase_create("cases");
    tcase_add_loop_test(cases, accepts, 0, COUNT_OF(accepted));
    tcase_add_test(cases, accepts_utf16);
    tcase_add_loop_test(cases, reads_numbers, 0, COUNT_OF(numbers));
    tcase_add_test(cases, tells_addresses_apart);
    tcase_add_loop_test(cases, refuses, 0, COUNT_OF(refused));
    tcase_add_test(cases, makes_a_history_of_a_model);
    tcase_add_test(cases, restricts_a_history);
    suite_add_tcase(suite, cases);
    SRunner *const runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
