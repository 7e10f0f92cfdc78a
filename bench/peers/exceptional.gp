\\ The exceptional points of a matrix over Q(g) that is diagonalizable for generic g: the factors of
\\ the discriminant of its squarefree characteristic polynomial, and exact ranks at each of them.
\\ With shortcut set, it takes no ranks at a simple zero if the characteristic polynomial is squarefree.
radical(f) = f / gcd(f, f');

ranks(a, s) = {
  my(nilpotent = subst(s, x, a), power = nilpotent, r = [#a]);
  while(r[#r] > 0, r = concat(r, matrank(power)); if(r[#r] == 1, r = concat(r, 0), r[#r] > 1, power *= nilpotent));
  concat(r, 0);
}

exceptional(file, shortcut) = {
  my(m = read(file), g = variable(m), d = denominator(m, g), a = m * d, n = #a, chi = charpoly(a), s, f, lines = List());
  s = radical(chi);
  s /= pollead(s);
  f = factor(poldisc(s));
  for(i = 1, #f~,
    my(q = f[i, 1] / pollead(f[i, 1]), one = Mod(1, q), r, line);
    if(d % q == 0, next);
    r = if(shortcut && f[i, 2] == 1 && poldegree(s) == n, [n, 1, 0, 0], ranks(a * one, radical(s * one)));
    if(r[2] == 0, next);
    line = strjoin(Vecrev(q), ",");
    forstep(k = #r - 2, 1, -1, my(count = r[k] - 2 * r[k + 1] + r[k + 2]); if(count, line = Str(line, ";", count, "x", k)));
    listput(lines, line));
  foreach(vecsort(Vec(lines)), line, print(line));
}
