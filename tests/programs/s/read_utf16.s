/* The input is UTF-16, as PowerShell saves it. */
{ int a; int b; read(a); read(b); print(a); print(b); }
