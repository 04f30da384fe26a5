// The table that holds the stored pairs. A number that came back changed could make a new pair look
// known, and small searches never make the table widen.
#include "base/packed.h"

#include <check.h>
#include <stdlib.h>

enum { FIELDS = 10, ROWS = 2000, ROWS_PER_BIT = 50 };

// The fields grow to 32 bits, each a few rows after the one before it.
static uint32_t number_at(size_t row, int field) {
    const int bits = 1 + ((int)row + 7 * (FIELDS - field)) / ROWS_PER_BIT;
    const uint32_t scrambled = (uint32_t)(row * FIELDS + (size_t)field + 1) * 0x9e3779b9U;
    return bits < 32 ? scrambled >> (32 - bits) : scrambled;
}

static void fill_row(size_t row, uint32_t *numbers) {
    for (int field = 0; field < FIELDS; field++)
        numbers[field] = number_at(row, field);
}

START_TEST(every_number_survives_widening) {
    Run run = {0};
    Heap heap;
    heap_open(&heap, &run);
    Packed table = {.heap = &heap, .groups = {{3, 1}, {1, 1}, {3, 10}, {1, 6}, {1, 6}, {1, 16}}};
    uint32_t numbers[FIELDS], read[FIELDS];
    for (size_t row = 0; row < ROWS; row++) {
        fill_row(row, numbers);
        packed_append(&table, numbers);
        packed_read(&table, row, 0, FIELDS, read);
        ck_assert_mem_eq(read, numbers, sizeof numbers);
    }
    ck_assert_uint_eq(table.row_bytes, sizeof numbers);
    for (size_t row = 0; row < ROWS; row++) {
        const int field = (int)(row % FIELDS);
        fill_row(row, numbers);
        packed_read(&table, row, field, 1, read);
        ck_assert_uint_eq(read[0], numbers[field]);
        ck_assert(packed_starts_with(&table, row, numbers, FIELDS));
        numbers[field] ^= 1U << row % 32;
        ck_assert(!packed_starts_with(&table, row, numbers, FIELDS));
        ck_assert(packed_starts_with(&table, row, numbers, field));
    }
    heap_close(&heap);
}
END_TEST

int main(void) {
    TCase *const cases = tcase_create("rows");
    tcase_add_test(cases, every_number_survives_widening);
    Suite *const suite = suite_create("packed");
    suite_add_tcase(suite, cases);
    SRunner *const runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
