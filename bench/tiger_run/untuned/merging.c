/* Bottom-up merge sort, which copies its buffer back after each pass. */
#include <stdio.h>
#include <stdlib.h>

static long seed = 42;

static long next_random(void) { return seed = seed * 48271 % 2147483647; }

static long min(long a, long b) { return a < b ? a : b; }

static void merge(long *a, long *out, long low, long middle, long high) {
    long i = low, j = middle;
    for (long k = low; k < high; k++)
        if (i < middle && (j >= high || a[i] <= a[j])) out[k] = a[i++];
        else out[k] = a[j++];
}

static void sort(long *a, long n) {
    long *buffer = calloc(n, sizeof *buffer);
    for (long width = 1; width < n; width *= 2) {
        for (long low = 0; low < n; low += 2 * width) merge(a, buffer, low, min(low + width, n), min(low + 2 * width, n));
        for (long i = 0; i < n; i++) a[i] = buffer[i];
    }
    free(buffer);
}

int main(void) {
    long total = 0;
    for (long round = 1; round <= 20; round++) {
        long n = 100000 + round, *a = calloc(n, sizeof *a);
        for (long i = 0; i < n; i++) a[i] = next_random();
        sort(a, n);
        total += a[n / 3];
        free(a);
    }
    printf("%ld\n", total);
}
