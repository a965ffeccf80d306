/* || evaluates its right side too. */
{
    int zero;
    print(1 || 1 / zero);
}
