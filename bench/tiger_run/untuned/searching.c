/* A binary search tree of random keys, built and searched many times. */
#include <stdio.h>
#include <stdlib.h>

struct tree { long key; struct tree *left, *right; };

static long seed = 42;

static long next_random(void) { return seed = seed * 48271 % 2147483647; }

static struct tree *insert(struct tree *t, long key) {
    if (t == NULL) {
        t = malloc(sizeof *t);
        *t = (struct tree){key, NULL, NULL};
    } else if (key < t->key) t->left = insert(t->left, key);
    else if (key > t->key) t->right = insert(t->right, key);
    return t;
}

static long contains(struct tree *t, long key) {
    return t != NULL && (key == t->key || contains(key < t->key ? t->left : t->right, key));
}

static void release(struct tree *t) {
    if (t == NULL) return;
    release(t->left);
    release(t->right);
    free(t);
}

int main(void) {
    long hits = 0;
    for (long round = 1; round <= 30; round++) {
        struct tree *t = NULL;
        for (long i = 1; i <= 20000; i++) t = insert(t, next_random() % 100000);
        for (long i = 1; i <= 40000; i++) hits += contains(t, next_random() % 100000);
        release(t);
    }
    printf("%ld\n", hits);
}
