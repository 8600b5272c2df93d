/* Heat spreading through a plate, in fixed point, by a five-point stencil. */
#include <stdio.h>
#include <stdlib.h>

static long simulate(long side, long steps) {
    long *now = calloc(side * side, sizeof *now), *next = calloc(side * side, sizeof *next);
    for (long step = 1; step <= steps; step++) {
        for (long x = 0; x < side; x++) now[x] = 1000000;
        for (long y = 1; y <= side - 2; y++)
            for (long x = 1; x <= side - 2; x++) {
                long at = y * side + x;
                next[at] = (now[at - 1] + now[at + 1] + now[at - side] + now[at + side] + now[at]) / 5;
            }
        long *held = now;
        now = next;
        next = held;
    }
    long result = now[10 * side + side / 2];
    free(now);
    free(next);
    return result;
}

int main(void) {
    for (long side = 150; side <= 153; side++) printf("%ld\n", simulate(side, 1500));
}
