// A binary search tree for use in transactions. Random keys keep it shallow without balancing.
#ifndef BENCH_STM_TREE_H
#define BENCH_STM_TREE_H

#include <stm.h>

enum { NODE_FIELDS = 3 };

typedef struct Node {
    long key;
    struct Node *left, *right;
    long fields[NODE_FIELDS]; // the user's
} Node;

// The link that points at the node with this key, or the NULL link where it belongs.
Node **tree_link(STM_THREAD_T *STM_SELF, Node **root, long key);

// The node with this key, or NULL.
Node *tree_find(STM_THREAD_T *STM_SELF, Node **root, long key);

// The same, but a node with fields of 0 is added if there is none.
Node *tree_obtain(STM_THREAD_T *STM_SELF, Node **root, long key);

// Unlinks and frees the node that a link points at.
void tree_remove(STM_THREAD_T *STM_SELF, Node **link);

#endif
