\\ The sizes of the diagonal blocks of a matrix whose blocks are companion matrices.
blocks(a) = {
  my(ends = select(k -> k == #a || (a[k + 1, k] == 0 && a[k, k + 1] == 0), [1..#a]));
  vector(#ends, k, ends[k] - if(k > 1, ends[k - 1], 0));
}

\\ The Frobenius form with its transformation. It prints the degrees of the invariant factors.
frobenius(file) = foreach(blocks(matfrobenius(sms(file), 2)[1]), d, print(d));

\\ All roots of the blocks' polynomials to 30 digits. It prints their parts to 20 places, sorted.
allroots(file) = {
  my(a = sms(file), at = 0, parts = List());
  localprec(30);
  foreach(blocks(a), d,
    foreach(polroots(x^d - Polrev(a[at + 1..at + d, at + d])), z, listput(parts, real(z)); listput(parts, imag(z)));
    at += d);
  foreach(vecsort(apply(t -> round(t * 10^20), Vec(parts))), t, print(t));
}
