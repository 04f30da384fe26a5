// A set as a sorted linked list: half look-ups, a quarter insertions and a quarter removals. Read
// sets are long, and hardly any read is repeated. The list stays sorted, and loses nothing.
#include "workload.h"

#include <stdlib.h>

enum { KEYS = 256 }; // about half of them are in the list at any time

typedef struct Item {
    long key;
    struct Item *next;
} Item;

typedef enum Action { INSERT, REMOVE, LOOK_UP } Action;

// Returns the change in the length.
TRANSACTION_BODY long apply(STM_THREAD_T *STM_SELF, Item *head, Action action, long key) {
    if (action == LOOK_UP) STM_WRITES_DONE();
    Item *before = head, *at;
    while ((at = STM_READ_P(before->next)) && STM_READ(at->key) < key)
        before = at;
    const bool found = at && STM_READ(at->key) == key;
    if (action == INSERT && !found) {
        Item *const item = allocated(STM_MALLOC(sizeof *item));
        *item = (Item){key, at};
        STM_WRITE_P(before->next, item);
        return 1;
    }
    if (action == REMOVE && found) {
        STM_WRITE_P(before->next, STM_READ_P(at->next));
        STM_FREE(at);
        return -1;
    }
    return 0;
}

static void perform(Worker *worker, Item *head, Action action, long key) {
    STM_THREAD_T *const STM_SELF = worker->stm;
    if (action == LOOK_UP)
        STM_BEGIN_RD();
    else
        STM_BEGIN_WR();
    const long change = apply(STM_SELF, head, action, key);
    STM_END();
    worker->added += change;
}

static void operate(Worker *worker, void *data) {
    static const Action mix[] = {INSERT, REMOVE, LOOK_UP, LOOK_UP};
    const Action action = mix[random_below(worker, 4)];
    perform(worker, data, action, random_below(worker, KEYS));
}

static void *create(Worker *worker) {
    Item *const head = allocated(calloc(1, sizeof *head));
    for (long key = KEYS - 1; key >= 0; key -= 2)
        perform(worker, head, INSERT, key);
    return head;
}

static bool finish(void *data, long added) {
    Item *const head = data;
    bool sorted = true;
    long length = 0;
    for (Item *item = head->next, *next; item; item = next, length++) {
        next = item->next;
        sorted &= !next || item->key < next->key;
        free(item);
    }
    free(head);
    return sorted && length == added;
}

const Workload list_workload = {"list", create, operate, finish};
