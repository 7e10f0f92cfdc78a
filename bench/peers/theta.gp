\\ Prints a number between 1 and 10 to the given significant digits, without its point.
digitsof(x, digits) = print(round(x * 10^(digits - 1)));

\\ theta_3(exp(2 pi i z) | q) = 1 + 2 sum q^(n^2/2) cos(2 pi n z) at q = exp(-pi tau), or at a rational q if tau is 0.
\\ If falling is set, each term is computed only to the bits that count in the sum.
thetaseries(z, tau, q, digits, falling) = {
  my(bits = ceil(digits * log(10) / log(2)) + 128, ratio, shrink, term = 1, total = 1, c, previous = 1, cosine);
  localbitprec(bits);
  ratio = if(tau, exp(-Pi * tau / 2), sqrt(q));
  shrink = if(tau, ratio^2, q);
  cosine = c = if(z, cos(2 * Pi * z), 1);
  while(exponent(term) > -bits,
    term *= ratio;
    total += 2 * term * cosine;
    ratio *= shrink;
    [previous, cosine] = [cosine, 2 * c * cosine - previous];
    if(falling, my(left = max(bits + exponent(term), 0) + 128);
      [term, ratio, cosine] = bitprecision([term, ratio, cosine], left)));
  digitsof(total, digits);
}
