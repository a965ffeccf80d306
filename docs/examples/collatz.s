/* Reads a number, and prints how many steps of "halve it if even, else triple it and add one"
   bring it to 1. */
{
  int n;
  int steps;
  read(n);
  while (n > 1) {
    if (n / 2 * 2 == n) n = n / 2;
    else n = 3 * n + 1;
    steps++;
  }
  print(steps);
}
