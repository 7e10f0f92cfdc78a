\\ The jobs of symbols.c in PARI.
x; a; b; c; d;

terms(p) = if(type(p) == "t_POL", forstep(k = poldegree(p), 0, -1, terms(polcoef(p, k))), p, print(p));

leading(p) = if(type(p) == "t_POL", leading(pollead(p)), p);

surfaces(file) = foreach(factor(poldisc(charpoly(read(file))))[, 1], h, terms(h * sign(leading(h)) / content(h, 1)));
