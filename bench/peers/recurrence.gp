\\ Prints the coefficients of the recurrence of the dimer coverings of a strip of even height. Its order
\\ is at most 2^(rows/2), so twice as many counts give it. A count is the norm of a Lucas number, and
\\ for an odd length of that number over 2 gamma, whose norm is 1.
fitted(rows) = {
  my(order = 2^(rows / 2), modes = substpol(polchebyshev(rows, 2, x / 2), x^2, x), u = [0, Mod(1, modes)], counts, d);
  counts = vector(2 * order + 2, n,
    my(count = norm(u[2]));
    u = [u[2], if(n % 2, 1, x) * u[2] + u[1]];
    count);
  d = denominator(bestapprPade(Ser(counts, x), order));
  for(k = 1, poldegree(d), print(-polcoef(d, k) / polcoef(d, 0)));
}
