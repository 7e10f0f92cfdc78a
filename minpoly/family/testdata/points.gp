\\ Exceptional points by the discriminant and exact ranks, over the field Q[w]/(T).
x; g; w;
radical(f) = f / gcd(f, deriv(f, x));
cells(M, s) = {
  my(n = #M, S = subst(s, x, M), P = S, r = [n]);
  while (r[#r] > 0, r = concat(r, matrank(P)); P *= S);
  r = concat(r, 0);
  select(c -> c[2] > 0, Vecrev(vector(#r - 2, k, [k, r[k] - 2*r[k+1] + r[k+2]])))
};
\\ The field K(g0) gets one generator, and the matrix is written in it.
cellsAt(M, q) = {
  my([P, a, k] = rnfequation(T, q, 1), root = Mod(g, P) - k*a);
  my(at = f -> subst(subst(liftall(f), g, root), w, a), N = apply(e -> at(numerator(e, g)) / at(denominator(e, g)), M));
  my(R = subst(liftall(N), g, w) * Mod(1, subst(P, g, w)));
  cells(R, radical(charpoly(R)))
};
check(M, events, generic, points, chi, minimal) = {
  M *= Mod(1, T);
  my(d = if (subst(denominator(liftall(M), g), g, -3) == 0, g + 3, 1), A = simplify(M * d), f = charpoly(A, x, 3), s = radical(f), want = []);
  s /= pollead(s);
  my(candidates = nffactor(T, liftall(simplify(poldisc(s, x) * events)))[, 1], general = cells(subst(A, g, 1009/7), subst(s, g, 1009/7)));
  foreach(candidates, q, q /= pollead(q); if (q != d, my(c = cellsAt(A, q)); if (c != general, want = concat(want, [[q, c]]))));
  my(same = #want == #points && vecsum(concat([0], [#select(v -> v == p, want) | p <- points])) == #want, at = v -> subst(v, g, 1009/7));
  if (general != generic || !same, print("wanted ", general, want, ", got ", generic, points),
      at(chi) != charpoly(at(M)) || at(minimal) != minpoly(at(M)), print("wrong polynomials"), print("ok"))
};
