#include "tree.h"

#include "workload.h"

Node **tree_link(STM_THREAD_T *STM_SELF, Node **root, long key) {
    Node **link = root;
    for (Node *node; (node = STM_READ_P(*link));) {
        const long here = STM_READ(node->key);
        if (here == key) break;
        link = key < here ? &node->left : &node->right;
    }
    return link;
}

Node *tree_find(STM_THREAD_T *STM_SELF, Node **root, long key) {
    Node **const link = tree_link(STM_SELF, root, key);
    return STM_READ_P(*link);
}

Node *tree_obtain(STM_THREAD_T *STM_SELF, Node **root, long key) {
    Node **const link = tree_link(STM_SELF, root, key);
    Node *node = STM_READ_P(*link);
    if (node) return node;
    node = allocated(STM_MALLOC(sizeof *node));
    *node = (Node){.key = key};
    STM_WRITE_P(*link, node);
    return node;
}

void tree_remove(STM_THREAD_T *STM_SELF, Node **link) {
    Node *const node = STM_READ_P(*link);
    Node *const left = STM_READ_P(node->left);
    Node *heir = STM_READ_P(node->right);
    if (left && heir) {
        Node **heir_link = &node->right;
        for (Node *smaller; (smaller = STM_READ_P(heir->left)); heir = smaller)
            heir_link = &heir->left;
        STM_WRITE_P(*heir_link, STM_READ_P(heir->right));
        STM_WRITE_P(heir->left, left);
        STM_WRITE_P(heir->right, STM_READ_P(node->right));
    }
    STM_WRITE_P(*link, heir ? heir : left);
    STM_FREE(node);
}
