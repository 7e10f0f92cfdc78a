/* Usage: flint charpoly|minpoly|factor FILE.sms, or flint version
   Prints the coefficients in ascending order, one on each line. "factor" takes the
   polynomial from the last column of a companion matrix, and prints each factor. */
#include <stdio.h>
#include <string.h>

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

static void print(const fmpz_poly_t p) {
  for (slong k = 0; k < p->length; k++) {
    fmpz_print(p->coeffs + k);
    putchar('\n');
  }
}

int main(int argc, char **argv) {
  long n, i, j;
  if (argc == 2 && strcmp(argv[1], "version") == 0) return puts(flint_version) < 0;
  FILE *in = argc == 3 ? fopen(argv[2], "r") : NULL;
  if (!in || fscanf(in, "%ld %*d M", &n) != 1) return 2;
  flint_set_num_threads(2);
  fmpz_mat_t a;
  fmpz_mat_init(a, n, n);
  while (fscanf(in, "%ld %ld", &i, &j) == 2 && i > 0) fmpz_fread(in, fmpz_mat_entry(a, i - 1, j - 1));
  fmpz_poly_t p;
  fmpz_poly_init(p);
  if (strcmp(argv[1], "factor") == 0) {
    for (i = 0; i < n; i++) fmpz_poly_set_coeff_fmpz(p, i, fmpz_mat_entry(a, i, n - 1));
    fmpz_poly_neg(p, p);
    fmpz_poly_set_coeff_si(p, n, 1);
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, p);
    for (i = 0; i < factors->num; i++) print(factors->p + i);
    return 0;
  }
  if (strcmp(argv[1], "charpoly") == 0) {
    fmpz_mat_charpoly(p, a);
  } else {
    fmpz_mat_minpoly(p, a);
  }
  print(p);
  return 0;
}
