f(a: array[int]): int = (
    a[0]
]
