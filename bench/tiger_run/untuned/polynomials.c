/* Products of polynomials modulo a prime, by the schoolbook method. */
#include <stdio.h>
#include <stdlib.h>

static long seed = 42;

static long next_random(void) { return seed = seed * 48271 % 2147483647; }

static long *product(long *a, long *b, long n) {
    long *c = calloc(2 * n - 1, sizeof *c);
    for (long i = 0; i < n; i++)
        for (long j = 0; j < n; j++) c[i + j] += a[i] * b[j];
    for (long k = 0; k <= 2 * n - 2; k++) c[k] %= 998244353;
    return c;
}

static long *noise(long n) {
    long *a = calloc(n, sizeof *a);
    for (long i = 0; i < n; i++) a[i] = next_random() % 100000;
    return a;
}

int main(void) {
    long total = 0;
    for (long n = 1000; n <= 1199; n++) {
        long *a = noise(n), *b = noise(n), *c = product(a, b, n);
        total += c[n];
        free(a);
        free(b);
        free(c);
    }
    printf("%ld\n", total);
}
