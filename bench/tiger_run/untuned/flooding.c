/* Breadth-first search through random mazes. */
#include <stdio.h>
#include <stdlib.h>

#define SIDE 300

static long wall[SIDE * SIDE], distance[SIDE * SIDE], queue[SIDE * SIDE];
static const long dx[4] = {1, -1, 0, 0}, dy[4] = {0, 0, 1, -1};
static long seed = 42;

static long next_random(void) { return seed = seed * 48271 % 2147483647; }

static long flood(long start) {
    long head = 0, tail = 1, sum = 0;
    for (long i = 0; i < SIDE * SIDE; i++) distance[i] = -1;
    queue[0] = start;
    distance[start] = 0;
    while (head < tail) {
        long at = queue[head++];
        sum += distance[at];
        for (long way = 0; way < 4; way++) {
            long x = at % SIDE + dx[way], y = at / SIDE + dy[way];
            if (x >= 0 && x < SIDE && y >= 0 && y < SIDE && !wall[y * SIDE + x] && distance[y * SIDE + x] < 0) {
                distance[y * SIDE + x] = distance[at] + 1;
                queue[tail++] = y * SIDE + x;
            }
        }
    }
    return sum;
}

int main(void) {
    long total = 0;
    for (long round = 1; round <= 100; round++) {
        for (long i = 0; i < SIDE * SIDE; i++) wall[i] = next_random() % 4 == 0;
        total += flood(SIDE * SIDE / 2 + round);
    }
    printf("%ld\n", total);
}
