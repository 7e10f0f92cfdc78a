\\ Prints a polynomial as symbols.c does.
x; a; b; c; d;

terms(p) = if(type(p) == "t_POL", forstep(k = poldegree(p), 0, -1, terms(polcoef(p, k))), p, print(p));
