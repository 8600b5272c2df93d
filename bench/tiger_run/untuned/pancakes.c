/* The most flips that any permutation needs to bring 0 to its front (fannkuch). */
#include <stdio.h>
#include <stdlib.h>

static long n, most, *p, *q;

static void swap(long *a, long i, long j) {
    long held = a[i];
    a[i] = a[j];
    a[j] = held;
}

static long flips(void) {
    long count = 0;
    for (long i = 0, end = n; i < end; i++) q[i] = p[i];
    for (; q[0] != 0; count++)
        for (long i = 0, j = q[0]; i < j; i++, j--) swap(q, i, j);
    return count;
}

static void permute(long k) {
    if (k == n) {
        long count = flips();
        if (count > most) most = count;
        return;
    }
    for (long i = k, end = n; i < end; i++) {
        swap(p, k, i);
        permute(k + 1);
        swap(p, k, i);
    }
}

int main(void) {
    for (n = 7; n <= 10; n++) {
        p = calloc(n, sizeof *p), q = calloc(n, sizeof *q), most = 0;
        for (long i = 0; i < n; i++) p[i] = i;
        permute(0);
        printf("%ld\n", most);
        free(p);
        free(q);
    }
}
