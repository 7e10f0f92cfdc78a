/* symbols JOB FILE, for a matrix "[a, b; c, d]" of integer polynomials in a, b, c and d.
 *
 * The job charpoly prints the characteristic polynomial, by Berkowitz's method. The job bareiss
 * takes it as a determinant by fraction-free elimination. The job surfaces prints the factors of
 * its discriminant. A polynomial is its nonzero coefficients in lexicographic order, one on each line. */
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static fmpz_mpoly_ctx_t ring;
static const char *names[] = {"x", "a", "b", "c", "d"};

static fmpz_mpoly_struct *zeros(int n) {
  fmpz_mpoly_struct *v = malloc(n * sizeof *v);
  for (int i = 0; i < n; i++) fmpz_mpoly_init(v + i, ring);
  return v;
}

static fmpz_mpoly_struct *read_matrix(const char *path, int *n) {
  static char text[1 << 20];
  FILE *file = fopen(path, "r");
  if (!file || !fread(text, 1, sizeof text - 1, file)) exit(2);
  *n = 1;
  for (char *c = text; *c; c++) *n += *c == ';';
  fmpz_mpoly_struct *a = zeros(*n * *n), *next = a;
  for (char *entry = strtok(text, "[],; \n"); entry; entry = strtok(NULL, "[],; \n"))
    if (fmpz_mpoly_set_str_pretty(next++, entry, names, ring)) exit(2);
  return a;
}

/* dot sets sum to the sum of u[i] * v[i * step], for i < n. */
static void dot(fmpz_mpoly_t sum, fmpz_mpoly_struct *u, fmpz_mpoly_struct *v, int step, int n) {
  fmpz_mpoly_t product;
  fmpz_mpoly_init(product, ring);
  fmpz_mpoly_zero(sum, ring);
  for (int i = 0; i < n; i++) {
    fmpz_mpoly_mul(product, u + i, v + i * step, ring);
    fmpz_mpoly_add(sum, sum, product, ring);
  }
  fmpz_mpoly_clear(product, ring);
}

static void berkowitz(fmpz_mpoly_t chi, fmpz_mpoly_struct *a, int n) {
  fmpz_mpoly_struct *c = zeros(n + 1), *t = zeros(n + 1), *v = zeros(n), *w = zeros(n), *sum = zeros(1);
  fmpz_mpoly_one(c, ring);
  for (int k = 0; k < n; k++) {
    fmpz_mpoly_set(t, a + k * n + k, ring);
    for (int i = 0; i < k; i++) fmpz_mpoly_set(v + i, a + i * n + k, ring);
    for (int power = 1; power <= k; power++) {
      dot(t + power, a + k * n, v, 1, k);
      for (int i = 0; i < k && power < k; i++) dot(w + i, a + i * n, v, 1, k);
      fmpz_mpoly_struct *old = v;
      v = w;
      w = old;
    }
    for (int i = k + 1; i > 0; i--) {
      dot(sum, t, c + i - 1, -1, i);
      fmpz_mpoly_sub(c + i, c + i, sum, ring);
    }
  }
  fmpz_mpoly_gen(sum, 0, ring);
  for (int i = 0; i <= n; i++) {
    fmpz_mpoly_mul(chi, chi, sum, ring);
    fmpz_mpoly_add(chi, chi, c + i, ring);
  }
}

static void bareiss(fmpz_mpoly_t chi, fmpz_mpoly_struct *a, int n) {
  fmpz_mpoly_struct *t = zeros(2);
  fmpz_mpoly_gen(t, 0, ring);
  for (int i = 0; i < n * n; i++) fmpz_mpoly_neg(a + i, a + i, ring);
  for (int i = 0; i < n; i++) fmpz_mpoly_add(a + i * n + i, a + i * n + i, t, ring);
  fmpz_mpoly_one(chi, ring);
  for (int k = 0; k < n; k++) {
    for (int i = k + 1; i < n; i++)
      for (int j = k + 1; j < n; j++) {
        fmpz_mpoly_mul(t, a + i * n + j, a + k * n + k, ring);
        fmpz_mpoly_mul(t + 1, a + i * n + k, a + k * n + j, ring);
        fmpz_mpoly_sub(t, t, t + 1, ring);
        fmpz_mpoly_divides(a + i * n + j, t, chi, ring);
      }
    fmpz_mpoly_set(chi, a + k * n + k, ring);
  }
}

static void show(fmpz_mpoly_t p) {
  for (slong i = 0; i < p->length; i++) {
    fmpz_print(p->coeffs + i);
    putchar('\n');
  }
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  int n;
  flint_set_num_threads(2);
  fmpz_mpoly_ctx_init(ring, 5, ORD_LEX);
  fmpz_mpoly_struct *a = read_matrix(argv[2], &n), *p = zeros(2);
  (strcmp(argv[1], "bareiss") ? berkowitz : bareiss)(p, a, n);
  if (strcmp(argv[1], "surfaces")) {
    show(p);
    return 0;
  }
  fmpz_mpoly_factor_t factors;
  fmpz_mpoly_factor_init(factors, ring);
  if (!fmpz_mpoly_discriminant(p + 1, p, 0, ring) || !fmpz_mpoly_factor(factors, p + 1, ring)) return 1;
  for (slong i = 0; i < factors->num; i++) show(factors->poly + i);
  return 0;
}
