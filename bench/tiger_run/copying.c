/* Clears, fills, copies and shifts arrays that fit each level of the cache. */
#include <stdio.h>
#include <stdlib.h>

static void fill(long *a, long n, long value) { for (long i = 0; i < n; i++) a[i] = value; }
static void clear(long *a, long n) { for (long i = 0; i < n; i++) a[i] = 0; }
static void copy(long *to, long *from, long n) { for (long i = 0; i < n; i++) to[i] = from[i]; }
static void shift(long *a, long n) { for (long i = n - 1; i > 0; i--) a[i] = a[i - 1]; }

int main(void) {
    long total = 0;
    for (long n = 100; n <= 100000; n *= 10) {
        long *a = calloc(n, sizeof *a), *b = calloc(n, sizeof *b);
        for (long round = 1; round <= 60000000 / n; round++) {
            fill(a, n, round);
            a[round / n / n] = 1;
            copy(b, a, n);
            shift(b, n);
            clear(a, n);
            total += b[1] + b[n - 1] + a[round / n / n];
        }
        free(a);
        free(b);
    }
    printf("%ld\n", total);
}
