"""The twin of sieve.tig."""


def primes(n: int) -> int:
    composite = [0] * (n + 1)
    count = 0
    for i in range(2, n + 1):
        if not composite[i]:
            count += 1
            for multiple in range(i + i, n + 1, i):
                composite[multiple] = 1
    return count


size = int(input())
print(sum(primes(size + extra) for extra in range(50)))
