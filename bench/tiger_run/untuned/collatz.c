/* The longest Collatz sequence that starts below a limit. */
#include <stdio.h>
#include <stdlib.h>

static long steps(long n) {
    long count = 0;
    for (; n != 1; count++) n = n / 2 * 2 == n ? n / 2 : 3 * n + 1;
    return count;
}

int main(void) {
    long best = 1, most = 0;
    for (long start = 1; start <= 600000; start++) {
        long count = steps(start);
        if (count > most) most = count, best = start;
    }
    printf("%ld %ld\n", best, most);
}
