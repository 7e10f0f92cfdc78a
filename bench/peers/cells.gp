\\ Prints the size and the count of each kind of cell of a nilpotent matrix, largest first,
\\ from the exact ranks of its powers.
cells(file) = {
  my(a = sms(file), power = a, ranks = List([#a]), count);
  while(ranks[#ranks] > 0, listput(ranks, matrank(power)); power *= a);
  listput(ranks, 0);
  forstep(k = #ranks - 2, 1, -1,
    count = ranks[k] - 2 * ranks[k + 1] + ranks[k + 2];
    if(count, print(k); print(count)));
}
