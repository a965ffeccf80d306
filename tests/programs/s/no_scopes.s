/* A declaration resets its name each time it is reached, and the name outlives its block. */
{
    int i;
    while (i < 3) {
        int total; int[2] cells;
        total = total + i + 1;
        cells[1] = cells[1] + 5;
        i++;
    }
    print(total);
    print(cells[1]);
    { int i; }
    print(i);
    if (0) { int skipped; }
    print(skipped);
    count++;
    count++;
    print(count);
}
