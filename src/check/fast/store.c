// Antichains: a pair is unnecessary if one with the same left state and a subset of its right
// states is stored. Whatever history empties the larger set empties the smaller one no later, the
// left side's failures do not depend on the set, and the stored pair is on this level or an earlier
// one. By the same argument a new pair takes over from those that it makes unnecessary: it answers
// for them from now on, and those of its own level need not be expanded any further.
//
// A slot is [home: 28 bits][tag: 8][row + 1: 28], probed linearly from the place that `home` scales
// to. The first PEERS pairs of a left state have its hash as their home, which is how the antichain
// finds them. Any more have the hash of the whole pair, so that no run of slots grows long.
#include "check/fast/store.h"

#include "check/fast/spec_set.h"

enum { HOME_BITS = 28, TAG_BITS = 8, ROW_BITS = 28, PEERS = 8 };
enum { GROUP = 64, SLOTS_BEYOND_CACHE = 2048 };
enum { OFFER_HOME, OFFER_FAR_HOME, OFFER_TAG, OFFER_FIELDS };
enum { PAIR_GROUPS = 4, PARENT_FIELDS = 2, FIRST_BITS = 6 };

Store *store_make(Heap *heap, const Parts *parts, int txns, bool antichain) {
    Store *const store = NEW(heap, Store);
    store->parts = parts;
    store->txns = txns;
    store->antichain = antichain;
    const int fields[MAX_PACKED_GROUPS] = {txns, 1, txns, 1, 1, 1};
    Packed rows = {.heap = heap};
    for (int g = 0; g < MAX_PACKED_GROUPS; g++)
        rows.groups[g] = (PackedGroup){.fields = (uint16_t)fields[g], .bits = FIRST_BITS};
    for (int i = 0; i < SHARDS; i++)
        store->shards[i].rows = rows;
    return store;
}

size_t offer_words(const Store *store) {
    return OFFER_FIELDS + (size_t)pair_width(store->txns) + PARENT_FIELDS;
}

uint32_t write_offer(const Store *store, const Part *const *pair, PairId parent, uint32_t *offer) {
    const int half = half_width(store->txns);
    uint32_t *const fields = offer + OFFER_FIELDS;
    uint64_t left = 0;
    uint64_t right = 0;
    for (int i = 0; i < half; i++) {
        left = hash_fold(left, pair[i]->hash);
        right = hash_fold(right, pair[half + i]->hash);
        fields[i] = pair[i]->number;
        fields[half + i] = pair[half + i]->number;
    }
    fields[pair_width(store->txns)] = parent.shard;
    fields[pair_width(store->txns) + 1] = parent.row;
    const uint64_t whole = hash_fold(hash_fold(left, 1), right);
    const uint64_t home = store->antichain ? left : whole;
    offer[OFFER_HOME] = (uint32_t)(home >> (64 - HOME_BITS));
    offer[OFFER_FAR_HOME] = (uint32_t)(whole >> (64 - HOME_BITS));
    offer[OFFER_TAG] = (uint32_t)(right % (1U << TAG_BITS));
    return (uint32_t)(home % SHARDS);
}

static void look_up_parts(const Store *store, const uint32_t *numbers, const Part **half,
                          PartKind local, PartKind shared) {
    for (int txn = 0; txn < store->txns; txn++)
        half[txn] = part_numbered(store->parts, local, numbers[txn]);
    half[store->txns] = part_numbered(store->parts, shared, numbers[store->txns]);
}

static void look_up_set(const Store *store, const uint32_t *fields, const Part **set) {
    look_up_parts(store, fields + half_width(store->txns), set, PART_COLUMN, PART_SHARED_COLUMN);
}

void store_read(const Store *store, PairId id, const Part **pair) {
    uint32_t fields[MAX_PAIR_WIDTH];
    packed_read(&store->shards[id.shard].rows, id.row, PAIR_GROUPS, fields);
    look_up_parts(store, fields, pair, PART_LEFT_LOCAL, PART_LEFT_SHARED);
    look_up_set(store, fields, pair + half_width(store->txns));
}

PairId store_parent(const Store *store, PairId id) {
    uint32_t fields[MAX_PAIR_WIDTH + PARENT_FIELDS];
    packed_read(&store->shards[id.shard].rows, id.row, MAX_PACKED_GROUPS, fields);
    const uint32_t *const parent = fields + pair_width(store->txns);
    return (PairId){parent[0], parent[1]};
}

static uint32_t slot_home(uint64_t slot) {
    return (uint32_t)(slot >> (TAG_BITS + ROW_BITS));
}

static uint32_t slot_tag(uint64_t slot) {
    return (uint32_t)(slot >> ROW_BITS) % (1U << TAG_BITS);
}

static uint32_t slot_row(uint64_t slot) {
    return (uint32_t)(slot % (1U << ROW_BITS)) - 1;
}

static size_t first_slot(const Shard *shard, uint32_t home) {
    return (size_t)home * shard->slot_count >> HOME_BITS;
}

static size_t next_slot(const Shard *shard, size_t at) {
    return at + 1 == shard->slot_count ? 0 : at + 1;
}

static void fill_slot(Shard *shard, uint64_t slot) {
    size_t at = first_slot(shard, slot_home(slot));
    while (shard->slots[at])
        at = next_slot(shard, at);
    shard->slots[at] = slot;
}

static void grow(Shard *shard) {
    Heap *const heap = shard->rows.heap;
    const size_t count = shard->slot_count;
    const size_t wanted = count < 0x8000 ? 4 * count + 16 : count + count / 3;
    const size_t larger = heap_round_up(heap, wanted, sizeof(uint64_t));
    if (larger >= 1U << ROW_BITS) run_stop(heap->run, STOP_CAPACITY);
    uint64_t *const old = shard->slots;
    shard->slots = NEW_ARRAY(heap, uint64_t, larger);
    shard->slot_count = larger;
    for (size_t i = 0; old && i < count; i++)
        if (old[i]) fill_slot(shard, old[i]);
    heap_free(heap, old);
}

static bool same_numbers(const uint32_t *a, const uint32_t *b, int count) {
    uint32_t difference = 0;
    for (int i = 0; i < count; i++)
        difference |= a[i] ^ b[i];
    return difference == 0;
}

typedef struct Probe {
    uint32_t row; // of the pair itself, if it is there
    int peer_count;
    size_t peers[PEERS]; // slots
} Probe;

// Returns whether the offered pair is among those with this home; if not, `probe` has the others.
static inline bool probe_home(const Store *store, const Shard *shard, const uint32_t *offer,
                              uint32_t home, Probe *probe) {
    uint32_t fields[MAX_PAIR_WIDTH];
    probe->peer_count = 0;
    size_t at = first_slot(shard, home);
    for (uint64_t slot; (slot = shard->slots[at]); at = next_slot(shard, at)) {
        if (slot_home(slot) != home) continue;
        if (probe->peer_count < PEERS) probe->peers[probe->peer_count++] = at;
        if (slot_tag(slot) != offer[OFFER_TAG]) continue;
        probe->row = slot_row(slot);
        packed_read(&shard->rows, probe->row, PAIR_GROUPS, fields);
        if (same_numbers(fields, offer + OFFER_FIELDS, pair_width(store->txns))) return true;
    }
    return false;
}

bool store_find(const Store *store, const Part *const *pair, PairId *id) {
    uint32_t offer[OFFER_FIELDS + MAX_PAIR_WIDTH + PARENT_FIELDS];
    id->shard = write_offer(store, pair, (PairId){0, 0}, offer);
    const Shard *const shard = &store->shards[id->shard];
    Probe probe = {0};
    const bool found =
        shard->slot_count && (probe_home(store, shard, offer, offer[OFFER_HOME], &probe) ||
                              probe_home(store, shard, offer, offer[OFFER_FAR_HOME], &probe));
    id->row = probe.row;
    return found;
}

// Closes the gap with the later slots of the run that may move up.
static void clear_slot(Shard *shard, size_t gap) {
    for (size_t at = next_slot(shard, gap); shard->slots[at]; at = next_slot(shard, at)) {
        const size_t first = first_slot(shard, slot_home(shard->slots[at]));
        const bool must_stay = gap < at ? gap < first && first <= at : gap < first || first <= at;
        if (must_stay) continue;
        shard->slots[gap] = shard->slots[at];
        gap = at;
    }
    shard->slots[gap] = 0;
}

static void replace(Shard *shard, size_t at) {
    const uint32_t row = slot_row(shard->slots[at]);
    clear_slot(shard, at);
    if (row < shard->level_start) return;
    while (shard->replaced.count <= row / 64)
        PUSH(shard->rows.heap, shard->replaced, 0);
    shard->replaced.items[row / 64] |= (uint64_t)1 << row % 64;
}

typedef enum Standing { SUBSUMED, UNRELATED, REPLACING } Standing;

// Compares the offer with its peers, and takes out those that it makes unnecessary.
static Standing weigh_offer(const Store *store, Shard *shard, const uint32_t *offer,
                            const Probe *probe) {
    if (!store->antichain || probe->peer_count == 0) return UNRELATED;
    uint32_t fields[MAX_PAIR_WIDTH];
    const Part *offered[MAX_BOUND + 1];
    const Part *stored[MAX_BOUND + 1];
    size_t larger[PEERS];
    int larger_count = 0;
    look_up_set(store, offer + OFFER_FIELDS, offered);
    for (int i = 0; i < probe->peer_count; i++) {
        packed_read(&shard->rows, slot_row(shard->slots[probe->peers[i]]), PAIR_GROUPS, fields);
        if (!same_numbers(fields, offer + OFFER_FIELDS, half_width(store->txns))) continue;
        look_up_set(store, fields, stored);
        if (spec_set_is_subset(stored, offered, store->txns)) return SUBSUMED;
        if (spec_set_is_subset(offered, stored, store->txns))
            larger[larger_count++] = probe->peers[i];
    }
    // From the last, since clearing a slot moves those after it.
    for (int i = larger_count - 1; i >= 0; i--)
        replace(shard, larger[i]);
    return larger_count ? REPLACING : UNRELATED;
}

static void store_offer(const Store *store, Shard *shard, const uint32_t *offer) {
    if (shard->rows.count * 10 >= shard->slot_count * 7) grow(shard);
    Probe near;
    Probe far;
    if (probe_home(store, shard, offer, offer[OFFER_HOME], &near)) return;
    const bool crowded = near.peer_count == PEERS;
    if (crowded && probe_home(store, shard, offer, offer[OFFER_FAR_HOME], &far)) return;
    const Standing standing = weigh_offer(store, shard, offer, &near);
    if (standing == SUBSUMED) return;

    const uint32_t home = offer[crowded && standing == UNRELATED ? OFFER_FAR_HOME : OFFER_HOME];
    packed_append(&shard->rows, offer + OFFER_FIELDS);
    fill_slot(shard,
              ((uint64_t)home << TAG_BITS | offer[OFFER_TAG]) << ROW_BITS | shard->rows.count);
}

void store_start_level(Store *store) {
    for (int i = 0; i < SHARDS; i++)
        store->shards[i].level_start = store->shards[i].rows.count;
}

// Each offer waits for three cache misses in turn: itself, its slot and its row. A prefetch that
// also misses the TLB holds up the instructions after it, so they overlap only if they stand close
// together.
static void prefetch_group(const Shard *shard, const uint32_t *const *offers, size_t count) {
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(offers[i]);
    for (size_t i = 0; i < count; i++) {
        const uint64_t *const slot = &shard->slots[first_slot(shard, offers[i][OFFER_HOME])];
        __builtin_prefetch(slot);
        __builtin_prefetch(slot + 4);
    }
    uint32_t rows[GROUP * PEERS + 1];
    size_t row_count = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t home = offers[i][OFFER_HOME];
        size_t at = first_slot(shard, home);
        for (uint64_t slot; (slot = shard->slots[at]); at = next_slot(shard, at)) {
            rows[row_count] = slot_row(slot);
            row_count += slot_home(slot) == home && row_count < (size_t)GROUP * PEERS;
        }
    }
    for (size_t i = 0; i < row_count; i++) {
        __builtin_prefetch(packed_row(&shard->rows, rows[i]));
        __builtin_prefetch(packed_row(&shard->rows, rows[i] + 1));
    }
}

void store_offers(Store *store, uint32_t shard, const uint32_t *const *offers, size_t count) {
    Shard *const into = &store->shards[shard];
    if (count && into->slot_count == 0) grow(into);
    for (size_t first = 0; first < count; first += GROUP) {
        const size_t size = count - first < GROUP ? count - first : GROUP;
        if (into->slot_count >= SLOTS_BEYOND_CACHE) prefetch_group(into, offers + first, size);
        for (size_t i = first; i < first + size; i++)
            store_offer(store, into, offers[i]);
        run_poll(into->rows.heap->run);
    }
}
