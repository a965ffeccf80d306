main(args: array[int]) = 0
