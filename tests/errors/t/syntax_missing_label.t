0 : read x
0 : if x goto 2
0 : HALT
