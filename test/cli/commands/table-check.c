/* Checks a generated header against shift-and-reduce multiplication, and prints the pairs checked. */
#include <stdio.h>
#include "field.h"
#include "field.h" /* Twice, to try its guard. */

static unsigned multiply(unsigned a, unsigned b)
{
    unsigned sum = 0;
    for (; b != 0; b >>= 1) {
        if (b & 1) sum ^= a;
        a <<= 1;
        if (a >= SIZE) a ^= POLYNOMIAL;
    }
    return sum;
}

int main(void)
{
    unsigned long pairs = 0;
    for (unsigned a = 0; a < SIZE; a++) {
        for (unsigned b = 0; b < SIZE; b += STRIDE, pairs++) {
            const unsigned product = multiply(a, b);
            if (gf_mul(a, b) != product) return 1;
            if (gf_div(product, b) != (b == 0 ? 0 : a)) return 2;
        }
        if (a == 0 ? gf_inv(a) != 0 : multiply(a, gf_inv(a)) != 1) return 3;
    }
    printf("%lu", pairs);
    return 0;
}
