/* Union-find with path halving and union by size, on random pairs. */
#include <stdio.h>
#include <stdlib.h>

static long seed = 42;

static long next_random(void) { return seed = seed * 48271 % 2147483647; }

static long find(long *parent, long x) {
    for (; parent[x] != x; x = parent[x]) parent[x] = parent[parent[x]];
    return x;
}

static long components(long n) {
    long *parent = malloc(n * sizeof *parent), *weight = malloc(n * sizeof *weight), count = n;
    for (long i = 0; i < n; i++) parent[i] = i, weight[i] = 1;
    for (long edge = 1; edge <= n; edge++) {
        long a = find(parent, next_random() % n);
        long b = find(parent, next_random() % n);
        if (a == b) continue;
        if (weight[a] < weight[b]) parent[a] = b, weight[b] += weight[a];
        else parent[b] = a, weight[a] += weight[b];
        count--;
    }
    free(parent);
    free(weight);
    return count;
}

int main(void) {
    long total = 0;
    for (long n = 30000; n <= 30199; n++) total += components(n);
    printf("%ld\n", total);
}
