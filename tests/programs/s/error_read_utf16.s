/* Big-endian UTF-16, where the low byte of the second word's letter is a digit. */
{ int a; read(a); print(a); read(a); }
