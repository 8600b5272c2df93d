/* All pairs of shortest paths, by Floyd and Warshall's algorithm. */
#include <stdio.h>
#include <stdlib.h>

static long seed = 42;

static long next_random(void) { return seed = seed * 48271 % 2147483647; }

static long solve(long n) {
    long **d = malloc(n * sizeof *d), sum = 0;
    for (long i = 0; i < n; i++) {
        d[i] = calloc(n, sizeof **d);
        for (long j = 0; j < n; j++) if (i != j) d[i][j] = 1 + next_random() % 1000;
    }
    for (long k = 0; k < n; k++)
        for (long i = 0; i < n; i++)
            for (long j = 0; j < n; j++)
                if (d[i][k] + d[k][j] < d[i][j]) d[i][j] = d[i][k] + d[k][j];
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) sum += d[i][j];
        free(d[i]);
    }
    free(d);
    return sum;
}

int main(void) {
    for (long n = 300; n <= 307; n++) printf("%ld\n", solve(n));
}
