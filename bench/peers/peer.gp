\\ The jobs of the benchmark in PARI. Each prints coefficients in ascending order, one on each line.
default(parisizemax, 8 * 10^9);
default(threadsizemax, 4 * 10^9);
default(debugmem, 0);

show(p) = for(k = 0, poldegree(p), print(polcoef(p, k)));

sms(file) = {
  my(lines = readstr(file), n = eval(strsplit(lines[1], " ")[1]), a = matrix(n, n), t);
  for(k = 2, #lines - 1, t = apply(eval, strsplit(lines[k], " ")); a[t[1], t[2]] = t[3]);
  a;
}

factors(file) = my(a = sms(file), f = factor(x^#a - Polrev(a[, #a]))); for(k = 1, #f~, show(f[k, 1]));

\\ The constants of the factors y^2 + (mu^N - mu^-N)^2 of Z, for even rows, to the given bits.
constants(rows, cols, bits) = {
  localbitprec(bits);
  my(c = cos(Pi / (rows + 1)), previous = 1, current = c);
  vector(rows / 2, k, my(t = (current + sqrt(1 + current^2))^cols);
    [previous, current] = [current, 2 * c * current - previous]; t + 1 / t - 2);
}

bound(rows, cols) = ceil(sum(k = 1, rows / 2, cols * asinh(cos(Pi * k / (rows + 1))) / log(2) + 2)) + 200;

\\ The product in long floats, one factor after the other, rounded at the end.
floats(rows, cols) = {
  my(d = constants(rows, cols, bound(rows, cols)), p = 1);
  for(k = 1, #d, p *= x + d[k]);
  show(subst(round(p), x, x^2));
}

\\ The same product in fixed point along a balanced tree, where PARI's Kronecker substitution applies.
\\ A partial product needs as many fractional bits as the other factors have bits.
tree(d, bits, sizes, low, high) = {
  my(middle = (low + high) \ 2, a, b, keep = bits - vecsum(sizes[low..high]));
  if(low == high, return([x * 2^keep + round(d[low] << keep), keep]));
  a = tree(d, bits, sizes, low, middle);
  b = tree(d, bits, sizes, middle + 1, high);
  [Pol(shift(Vec(a[1] * b[1]), keep - a[2] - b[2])), keep];
}

fixedpoint(rows, cols) = {
  my(bits = bound(rows, cols), d = constants(rows, cols, bits), p = tree(d, bits, apply(t -> exponent(t + 1), d), 1, #d));
  show(subst(round(p[1] / 2^p[2]), x, x^2));
}
