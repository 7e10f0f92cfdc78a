/* Usage: vertex monomer-dimer|hard-squares N
   Sums a rule over the N x N square, one vertex at a time, with a polynomial for each state of
   the front. Prints the coefficients in ascending order, one on each line. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>

/* The power of the symbol for [2*right + up][2*left + down], or -1 for the weight 0. */
static const int matchings[4][4] = {{0, 1, 1, -1}, {0, -1, -1, -1}, {0, -1, -1, -1}, {-1, -1, -1, -1}};
static const int squares[4][4] = {{0, 0, 0, 0}, {-1, -1, -1, -1}, {-1, -1, -1, -1}, {1, -1, -1, -1}};

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  int free_sides = strcmp(argv[1], "hard-squares") == 0, n = atoi(argv[2]);
  const int(*rule)[4] = free_sides ? squares : matchings;
  /* Bit j of a state is the vertical edge of column j, and bit n the horizontal edge. */
  long states = 2L << n;
  fmpz_poly_struct *now = malloc(states * sizeof *now), *next = malloc(states * sizeof *next);
  for (long s = 0; s < states; s++) {
    fmpz_poly_init(now + s);
    fmpz_poly_init(next + s);
  }
  fmpz_poly_t shifted;
  fmpz_poly_init(shifted);
  fmpz_poly_one(now);
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++) {
      for (long s = 0; s < states; s++) {
        if (fmpz_poly_is_zero(now + s)) continue;
        int column = 2 * (s >> n) + (s >> j & 1);
        for (int row = 0; row < 4; row++) {
          long right = row / 2, up = row % 2;
          int power = rule[row][column], last_column = j == n - 1, last_row = i == n - 1;
          if (power < 0 || (!free_sides && ((last_column && right) || (last_row && up)))) continue;
          long t = (s & ~(1L << n | 1L << j)) | (last_column ? 0 : right << n) | (last_row ? 0 : up << j);
          if (power > 0) fmpz_poly_shift_left(shifted, now + s, power);
          fmpz_poly_add(next + t, next + t, power > 0 ? shifted : now + s);
        }
        fmpz_poly_clear(now + s);
        fmpz_poly_init(now + s);
      }
      fmpz_poly_struct *done = now;
      now = next;
      next = done;
    }
  }
  for (slong k = 0; k < now->length; k++) {
    fmpz_print(now->coeffs + k);
    putchar('\n');
  }
  return 0;
}
