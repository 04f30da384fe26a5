// A travel agency with a tree of offers for each of cars, flights and rooms, and one of customers.
// Every search starts at a root, so many reads are repeated. The trees stay ordered, and the places
// taken in each offer are those that customers hold.
#include "tree.h"
#include "workload.h"

#include <stdlib.h>

enum { KINDS = NODE_FIELDS, KEYS = 512, PLACES = 4, CANDIDATES = 4 };

// The fields of an offer. Those of a customer are, by kind, the key of the offer held, or 0.
enum { PRICE, TAKEN };

typedef struct Agency {
    Node *offers[KINDS];
    Node *customers;
} Agency;

typedef enum Action { BOOK, CHECK_OUT, REPRICE, WITHDRAW, QUOTE } Action;

// Drawn before the transaction, so that every attempt is at the same one.
typedef struct Request {
    Action action;
    long customer, kind, price, candidates[CANDIDATES];
} Request;

static Node *cheapest(STM_THREAD_T *STM_SELF, Agency *agency, const Request *request) {
    Node *best = NULL;
    for (int i = 0; i < CANDIDATES; i++) {
        Node *offer = tree_find(STM_SELF, &agency->offers[request->kind], request->candidates[i]);
        if (!offer || STM_READ(offer->fields[TAKEN]) == PLACES) continue;
        if (!best || STM_READ(offer->fields[PRICE]) < STM_READ(best->fields[PRICE])) best = offer;
    }
    return best;
}

static void release(STM_THREAD_T *STM_SELF, Agency *agency, Node *customer, long kind) {
    const long held = STM_READ(customer->fields[kind]);
    Node *const offer = held ? tree_find(STM_SELF, &agency->offers[kind], held) : NULL;
    if (offer) STM_WRITE(offer->fields[TAKEN], STM_READ(offer->fields[TAKEN]) - 1);
}

static void book(STM_THREAD_T *STM_SELF, Agency *agency, const Request *request) {
    Node *const offer = cheapest(STM_SELF, agency, request);
    if (!offer) return;
    Node *const customer = tree_obtain(STM_SELF, &agency->customers, request->customer);
    release(STM_SELF, agency, customer, request->kind);
    STM_WRITE(offer->fields[TAKEN], STM_READ(offer->fields[TAKEN]) + 1);
    STM_WRITE(customer->fields[request->kind], STM_READ(offer->key));
}

// Whether every offer that a customer holds is there, with a place taken.
static bool itinerary_is_valid(STM_THREAD_T *STM_SELF, Agency *agency, long key) {
    Node *const customer = tree_find(STM_SELF, &agency->customers, key);
    for (int kind = 0; customer && kind < KINDS; kind++) {
        const long held = STM_READ(customer->fields[kind]);
        if (!held) continue;
        Node *const offer = tree_find(STM_SELF, &agency->offers[kind], held);
        if (!offer || STM_READ(offer->fields[TAKEN]) < 1) return false;
    }
    return true;
}

static void check_out(STM_THREAD_T *STM_SELF, Agency *agency, long key) {
    Node **const link = tree_link(STM_SELF, &agency->customers, key);
    Node *const customer = STM_READ_P(*link);
    if (!customer) return;
    for (int kind = 0; kind < KINDS; kind++)
        release(STM_SELF, agency, customer, kind);
    tree_remove(STM_SELF, link);
}

static void reprice(STM_THREAD_T *STM_SELF, Node **offers, long key, long price) {
    Node *const offer = tree_obtain(STM_SELF, offers, key);
    STM_WRITE(offer->fields[PRICE], price);
}

static void withdraw(STM_THREAD_T *STM_SELF, Node **offers, long key) {
    Node **const link = tree_link(STM_SELF, offers, key);
    Node *const offer = STM_READ_P(*link);
    if (offer && STM_READ(offer->fields[TAKEN]) == 0) tree_remove(STM_SELF, link);
}

TRANSACTION_BODY void serve(Worker *worker, Agency *agency, const Request *request) {
    STM_THREAD_T *const STM_SELF = worker->stm;
    Node **const offers = &agency->offers[request->kind];
    switch (request->action) {
    case CHECK_OUT: check_out(STM_SELF, agency, request->customer); return;
    case REPRICE: reprice(STM_SELF, offers, request->candidates[0], request->price); return;
    case WITHDRAW: withdraw(STM_SELF, offers, request->candidates[0]); return;
    case BOOK:
        book(STM_SELF, agency, request);
        STM_WRITES_DONE();
        break;
    case QUOTE:
        STM_WRITES_DONE();
        cheapest(STM_SELF, agency, request);
        break;
    }
    worker->wrong += !itinerary_is_valid(STM_SELF, agency, request->customer);
}

static void perform(Worker *worker, Agency *agency, Action action) {
    STM_THREAD_T *const STM_SELF = worker->stm;
    Request request = {.action = action};
    request.customer = 1 + random_below(worker, KEYS);
    request.kind = random_below(worker, KINDS);
    request.price = 50 + random_below(worker, 500);
    for (int i = 0; i < CANDIDATES; i++)
        request.candidates[i] = 1 + random_below(worker, KEYS);
    if (action == QUOTE)
        STM_BEGIN_RD();
    else
        STM_BEGIN_WR();
    serve(worker, agency, &request);
    STM_END();
}

static void operate(Worker *worker, void *data) {
    static const Action mix[] = {BOOK,  BOOK,  BOOK,      BOOK,    QUOTE,
                                 QUOTE, QUOTE, CHECK_OUT, REPRICE, WITHDRAW};
    perform(worker, data, mix[random_below(worker, 10)]);
}

static void *create(Worker *worker) {
    Agency *const agency = allocated(calloc(1, sizeof *agency));
    for (int i = 0; i < KINDS * KEYS; i++)
        perform(worker, agency, REPRICE);
    return agency;
}

// Frees a tree, and copies its nodes to `by_key`. Returns whether the keys were in order.
static bool dismantle(Node *node, long low, long high, Node *by_key) {
    if (!node) return true;
    const Node copy = *node;
    if (copy.key < low || copy.key > high) return false;
    free(node);
    by_key[copy.key] = copy;
    return dismantle(copy.left, low, copy.key - 1, by_key) &&
           dismantle(copy.right, copy.key + 1, high, by_key);
}

static bool finish(void *data, long added) {
    (void)added;
    Agency *const agency = data;
    Node customers[KEYS + 1] = {0};
    bool holds = dismantle(agency->customers, 1, KEYS, customers);
    for (int kind = 0; kind < KINDS; kind++) {
        Node offers[KEYS + 1] = {0};
        long holders[KEYS + 1] = {0};
        holds &= dismantle(agency->offers[kind], 1, KEYS, offers);
        for (int key = 1; key <= KEYS; key++)
            holders[customers[key].fields[kind]]++;
        for (int key = 1; key <= KEYS; key++)
            holds &= offers[key].fields[TAKEN] == holders[key] && holders[key] <= PLACES;
    }
    free(agency);
    return holds;
}

const Workload reservations_workload = {"reservations", create, operate, finish};
