\\ The planted surfaces over Q, by exact ranks at a point of each. It needs points.gp.
a; b; c;
somewhere = [[a, 1009/7], [b, -211/5], [c, 97/13]];
fixed(f, free) = foreach(somewhere, p, if (p[1] != free, f = subst(f, p[1], p[2]))); simplify(f);
proportional(f, h) = #variables(simplify(f / h)) == 0;
cellsOn(M, h) = {
  my(v = variable(h), q = subst(factor(fixed(h, v))[1, 1], v, w), R = subst(fixed(M, v), v, Mod(w, q)) * Mod(1, q));
  cells(R, radical(charpoly(R)))
};
checkSurfaces(M, events, generic, surfaces, chi) = {
  my(A = fixed(M, x), general = cells(A, radical(charpoly(A))), want = []);
  foreach(Set(events), h, my(found = cellsOn(M, h)); if (found != general, want = concat(want, [[h, found]])));
  my(same = (u, v) -> u[2] == v[2] && proportional(u[1], v[1]));
  if (general != generic || #want != #surfaces || #select(u -> #select(v -> same(u, v), want) != 1, surfaces),
      print("wanted ", general, want, ", got ", generic, surfaces),
      fixed(chi, x) != charpoly(A), print("wrong polynomial"), print("ok"))
};
