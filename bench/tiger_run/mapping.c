/* Maps and reductions over arrays whose length is a constant, which gcc vectorises too. */
#include <stdio.h>
#include <stdlib.h>

#define N 2048

int main(void) {
    unsigned long *a = calloc(N, sizeof *a), *b = calloc(N, sizeof *b), *c = calloc(N, sizeof *c), total = 0;
    for (long i = 0; i < N; i++) a[i] = i * i, b[i] = N - 3 * i;
    for (long round = 1; round <= 50000; round++) {
        long most = 0;
        for (long i = 0; i < N; i++) c[i] = a[i] + b[i];
        for (long i = 0; i < N; i++) a[i] = c[i] * 3 - round;
        for (long i = 0; i < N; i++) if ((long)a[i] > most) most = a[i];
        for (long i = 0; i < N; i++) total += c[i];
        total += most;
    }
    printf("%ld\n", (long)total);
}
