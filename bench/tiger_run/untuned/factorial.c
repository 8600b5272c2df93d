/* A large factorial in base 10,000, and the sum of its digits. */
#include <stdio.h>
#include <stdlib.h>

struct number { long *digits, length; };

static void multiply(struct number *n, long by) {
    long carry = 0;
    for (long i = 0; i < n->length; i++) {
        long product = n->digits[i] * by + carry;
        n->digits[i] = product % 10000;
        carry = product / 10000;
    }
    for (; carry > 0; carry /= 10000) n->digits[n->length++] = carry % 10000;
}

int main(void) {
    struct number n = {calloc(20000, sizeof(long)), 1};
    long sum = 0;
    n.digits[0] = 1;
    for (long k = 2; k <= 12000; k++) multiply(&n, k);
    for (long i = 0; i < n.length; i++)
        for (long rest = n.digits[i]; rest > 0; rest /= 10) sum += rest % 10;
    printf("%ld\n", sum);
}
