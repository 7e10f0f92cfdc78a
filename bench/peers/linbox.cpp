// Usage: linbox charpoly|minpoly dense|sparse FILE.sms, or linbox version
// Prints the coefficients in ascending order, one on each line.
#include <fstream>
#include <iostream>
#include <string>

#include <givaro/zring.h>
#include <linbox/matrix/dense-matrix.h>
#include <linbox/matrix/sparse-matrix.h>
#include <linbox/polynomial/dense-polynomial.h>
#include <linbox/ring/modular.h>
#include <linbox/solutions/charpoly.h>
#include <linbox/solutions/minpoly.h>

using Ring = Givaro::ZRing<Givaro::Integer>;

template <class Matrix>
void solve(const Ring &ring, Matrix &a, const std::string &job, std::istream &in) {
  size_t i, j;
  Givaro::Integer x;
  while (in >> i >> j >> x && i > 0) a.setEntry(i - 1, j - 1, x);
  LinBox::DensePolynomial<Ring> p(ring);
  if (job == "charpoly") {
    LinBox::charpoly(p, a);
  } else {
    LinBox::minpoly(p, a);
  }
  for (size_t k = 0; k < p.size(); k++) std::cout << p[k] << "\n";
}

int main(int argc, char **argv) {
  if (argc == 2 && std::string(argv[1]) == "version") return !(std::cout << __LINBOX_VERSION << "\n");
  if (argc != 4) return 2;
  std::ifstream in(argv[3]);
  size_t n;
  std::string mark;
  in >> n >> n >> mark;
  Ring ring;
  if (std::string(argv[2]) == "dense") {
    LinBox::DenseMatrix<Ring> a(ring, n, n);
    solve(ring, a, argv[1], in);
  } else {
    LinBox::SparseMatrix<Ring> a(ring, n, n);
    solve(ring, a, argv[1], in);
  }
}
