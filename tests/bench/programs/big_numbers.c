/* The twin of big_numbers.tig. */
#include "twin.h"

enum { BASE = 10000 };

typedef struct {
    int length, digits[];
} Number;

static Number *blank(int length)
{
    Number *a = allocate(sizeof *a + length * sizeof(int));
    a->length = length;
    return a;
}

static Number *trim(Number *a)
{
    while (a->length > 0 && a->digits[a->length - 1] == 0)
        a->length--;
    return a;
}

static Number *small(int n)
{
    Number *a = blank(1);
    a->digits[0] = n;
    return trim(a);
}

static int digit(const Number *a, int i)
{
    return i < a->length ? a->digits[i] : 0;
}

static Number *add(const Number *a, const Number *b)
{
    Number *sum = blank(max(a->length, b->length) + 1);
    for (int i = 0, carry = 0; i < sum->length; i++) {
        int d = digit(a, i) + digit(b, i) + carry;
        carry = d >= BASE;
        sum->digits[i] = carry ? d - BASE : d;
    }
    return trim(sum);
}

static Number *subtract(const Number *a, const Number *b)
{
    Number *difference = blank(a->length);
    for (int i = 0, borrow = 0; i < a->length; i++) {
        int d = a->digits[i] - digit(b, i) - borrow;
        borrow = d < 0;
        difference->digits[i] = borrow ? d + BASE : d;
    }
    return trim(difference);
}

static Number *multiply(const Number *a, const Number *b)
{
    Number *product = blank(a->length + b->length);
    memset(product->digits, 0, product->length * sizeof(int));
    for (int i = 0; i < a->length; i++) {
        int carry = 0;
        for (int j = 0; j < b->length; j++) {
            int d = product->digits[i + j] + a->digits[i] * b->digits[j] + carry;
            product->digits[i + j] = d % BASE;
            carry = d / BASE;
        }
        product->digits[i + b->length] = carry;
    }
    return trim(product);
}

static int remainder_of(const Number *a, int divisor)
{
    int rest = 0;
    for (int i = a->length - 1; i >= 0; i--)
        rest = (rest * BASE + a->digits[i]) % divisor;
    return rest;
}

static Number *product_between(int low, int high)
{
    int middle = (low + high) / 2;
    return low == high ? small(low)
                       : multiply(product_between(low, middle), product_between(middle + 1, high));
}

static Number *fibonacci(int n)
{
    Number *a = small(0), *b = small(1);
    for (int i = 0; i < n; i++) {
        Number *sum = add(a, b);
        a = b;
        b = sum;
    }
    return a;
}

int main(void)
{
    int check = 0;
    for (int rounds = readint(); rounds > 0; rounds--) {
        pool_used = 0;
        Number *factorial = product_between(1, 1500 + random_below(200));
        Number *result = subtract(factorial, fibonacci(3000 + random_below(500)));
        check = mix_ints(check, result->digits, result->length);
        for (int i = 0; i < 20; i++)
            check = mix(check, remainder_of(result, random_below(100000) + 2));
    }
    show(check);
}
