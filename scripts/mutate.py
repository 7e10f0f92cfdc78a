#!/usr/bin/env python3
"""Break each check that "proved" rests on, one at a time, and see that a test fails.

The sources are not changed: each mutant is built through an overlay. A mutant that makes
the tests hang gives no wrong answer, so it counts as caught. The status is 1 if one
survives, or no longer applies to the source.

To add a mutant, add a line to MUTANTS next to those of its package. Its code must occur
once in its file. A -run pattern after the packages makes it quicker.
"""
# flake8: noqa: E501
import argparse
import hashlib
import json
import pathlib
import shlex
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple

ROOT = pathlib.Path(__file__).resolve().parent.parent
SOLVER = "./minpoly ./minpoly/internal/sparse"
ENVELOPES = "-run Envelopes ./internal/front"
CHECKER = "./minpoly/internal/check"
SPARSE = "./minpoly/internal/sparse"
LAYERS = "minpoly/internal/check/layers.go"
CALCULUS = "./minpoly/internal/calculus"
CALCULUS_CHECK = "minpoly/internal/calculus/check.go"
TAYLOR = "minpoly/internal/calculus/taylor.go"
FAMILY = "./minpoly/family"
LEADING = "internal/algebra/leading/"
PERRON = "internal/algebra/perron/"
BOUNDS = "./internal/algebra/perron -run BoundsHold"
ALGEBRAIC = "./minpoly/internal/algebraic"
HEIGHT = "minpoly/internal/algebraic/height.go"
FIELD = "./internal/algebra/numberfield"
DISCS = "internal/algebra/numberfield/discs.go"
NORM = "internal/algebra/numberfield/norm.go"
SPLIT = "internal/algebra/numberfield/split.go"
MPOLY = "./internal/algebra/mpoly"
SYMBOLIC = "./minpoly/internal/symbolic"
SURFACES = "./minpoly/family -run Surfaces"

# The check, its file, the code, what replaces it, and the packages whose tests should notice.
MUTANTS = [
    ("Hadamard's bound", "minpoly/internal/sparse/matrix.go", "return product.BitLen() + shift", "return (product.BitLen() + shift) * 3 / 4", SOLVER),
    ("the spare prime of a block", "minpoly/charpoly.go", "chi.BitLen() > bound", "false", SOLVER),
    ("only full recurrences are kept", "minpoly/charpoly.go", "*im = images{}", "_ = im", SOLVER),
    ("enough full recurrences", "minpoly/wiedemann.go", "len(im.primes) >= fp.PrimesFor(bound)", "true", SOLVER),
    ("an annihilator is checked exactly", "minpoly/internal/check/generators.go", "err == nil && !image.IsZero()", "err == nil && image == nil", CHECKER),
    ("on every generator", "minpoly/internal/check/generators.go", "work.For(ctx, count,", "work.For(ctx, min(count, 1),", CHECKER),
    ("generators are counted", "minpoly/internal/check/generators.go", "return j + 1", "return j", CHECKER),
    ("a power is not too high", "minpoly/internal/check/generators.go", "power > f.Multiplicity", "power < 0", CHECKER),
    ("generators are of their block", "minpoly/internal/check/generators.go", "!g.block.Equal(a.Submatrix(components[0])) || ", "", CHECKER),
    ("linked components need their closure", "minpoly/internal/check/generators.go", "if linked[c] {", "if false {", CHECKER),
    ("equal closures have equal factors", "minpoly/internal/check/generators.go", " && slices.EqualFunc(factorsAt[twin[0]], factorsAt[c], samePower)", "", CHECKER),
    ("equal closures are equal", "minpoly/internal/check/generators.go", "twin := checked[digest]; twin != nil && a.Standard(twin).Equal(standard)", "twin := []int{0}; len(checked) > 0", CHECKER),
    ("multiplicities need a separating prime", "minpoly/internal/check/block.go", "!Separates(g.field, Radical(factors))", "false", CHECKER),
    ("multiplicities leave nothing", "minpoly/internal/check/block.go", "rest.Degree() != 0", "false", CHECKER),
    ("other factors need chains", "minpoly/internal/check/block.go", "g.Needed(f.Poly) <= count", "true", CHECKER),
    ("an annihilator kills the chains", "minpoly/internal/check/block.go", "len(cells.larger) > f.Multiplicity", "len(cells.larger) < 0", CHECKER),
    ("chains end in zero", "minpoly/internal/check/chains.go", "if image.IsZero() {", "if image.IsZero() || size == limit {\nimages[j] = nil", CHECKER),
    ("chains fill the eigenspace", "minpoly/internal/check/chains.go", "total != multiplicity", "total < 0", CHECKER),
    ("chains are independent", "minpoly/internal/check/chains.go", "span.Add(u) < 0", "span.Add(u) < -1", CHECKER),
    ("orbits are whole", "minpoly/internal/check/chains.go", "field, f.Degree(), chains", "field, 1, chains", CHECKER),
    ("a rank in layers is maximal", LAYERS, "rank != ended.narrowest", "rank > ended.narrowest", CHECKER),
    ("a rank in layers counts no younger chains", LAYERS, "reached[i].first > ended.first", "reached[i].first > layer", CHECKER),
    ("layers are as narrow as they are", LAYERS, "min(chains[i].narrowest, len(image))", "min(chains[i].narrowest, len(image), 1)", CHECKER),
    ("a top in layers has the size of its chain", LAYERS, "ended.killedBy != on.Size", "ended.killedBy == 0", CHECKER),
    ("tops in layers are killed exactly", LAYERS, "work.For(ctx, len(tops),", "work.For(ctx, 0,", CHECKER),
    ("no chain in layers is in doubt", LAYERS, "len(s.doubtful) > 0", "false", CHECKER),
    ("a bound on layers takes every layer", LAYERS, "layers.Count()-exponent, 0", "layers.Count()-exponent-1, 0", CHECKER),
    ("a bound on layers takes every row", LAYERS, "first < width;", "first < min(width, 1);", CHECKER),
    ("probable layers stop only without doubt", "minpoly/layers.go", "len(sweep.Doubtful()) == 0", "true", "./minpoly -run Layers"),
    ("relations show only the largest cells", "minpoly/internal/check/relations.go", "size != min(upper, multiplicity)", "size > min(upper, multiplicity)", CHECKER),
    ("relations need a squarefree factor", "minpoly/internal/check/relations.go", "!Separates(g.field, f)", "false", CHECKER),
    ("relations need coprime factors", "minpoly/internal/check/relations.go", "g.field.GCD(rest, image).Degree() > 0", "rest == nil", CHECKER),
    ("a lone component can be defective", "minpoly/internal/check/cells.go", "case upper == 1:", "case upper <= 2:", CHECKER),
    ("one cell needs the whole multiplicity", "minpoly/internal/check/cells.go", "lower.Size() == total", "lower.Size() == multiplicity", CHECKER),
    ("the lower bound on an exponent", "minpoly/internal/check/exponent.go", " || fp.IsZero(last.vector)", "", SOLVER),
    ("the test of an exponent", "minpoly/internal/check/exponent.go", "!fp.IsZero(zero.vector) ||", "zero.vector == nil ||", SOLVER),
    ("exponents need separating primes", "minpoly/internal/check/exponent.go", "!Separates(field, radical)", "field == nil", SOLVER),
    ("the test that nothing is defective", "minpoly/exponents.go", "guesses == nil && !fp.IsZero(p.Vector())", "false", SOLVER),
    ("no block exceeds the exponent", "minpoly/internal/check/cells.go", " || c.atMost > lower.Size()", "", CHECKER),
    ("every cluster has a bound", "minpoly/internal/check/cells.go", "c.atMost < 1 || ", "", CHECKER),
    ("a scope is closed", "minpoly/internal/sparse/scope.go", "t.Closure(support...)", "support", SOLVER),
    ("a change of basis is invertible", "transfer/colored/basis.go", "return product.sums[j] != 0", "return false", "-short ./transfer/colored"),
    ("an annihilator is tested at random", "minpoly/annihilator.go", "!fp.IsZero(image)", "image == nil", SOLVER),
    ("paths join clusters", "minpoly/internal/sparse/components.go", "hull := search(components, within(below), t.previous)", "hull := slices.Clone(components); _ = below", SOLVER),
    ("each lane has its own matrix", "minpoly/internal/sparse/lanes.go", "slices.Min(primes) != slices.Max(primes)", "slices.Max(primes[:1]) != primes[len(primes)-1]", SOLVER),
    ("limbs stay exact", "minpoly/internal/sparse/limbs.go", "bits: 51 - e.normBits", "bits: 55 - e.normBits", SOLVER),
    ("limbs grow", "minpoly/internal/sparse/limbs.go", "full = x.full()", "full = false", SOLVER),
    ("limbs grow in layers", "minpoly/internal/sparse/limbs.go", "if x.full() {", "if false {", SPARSE),
    ("layers have one eigenvalue", "minpoly/internal/sparse/layers.go", " || !a.hasConstantDiagonal()", "", SPARSE),
    ("entries lead to the next of the layers", "minpoly/internal/sparse/layers.go", "layerOf[j] != layerOf[i]+d.rise", "layerOf[j] == layerOf[i]", SPARSE),
    ("the least nullity is taken", "minpoly/probable.go", "slices.MinFunc", "slices.MaxFunc", SOLVER),
    ("the error bound", "minpoly/chance.go", "(c.tests+1)), 64)", "(c.tests+1)), 32)", SOLVER),
    ("tests are random", "minpoly/chance.go", "status == Probable", "false", SOLVER),
    ("a witness ends in zero", "minpoly/certificate/verify.go", "if !isZero(v) {", "if false {", "./minpoly/certificate"),
    ("a witness ends no sooner", "minpoly/certificate/verify.go", "\t\tif isZero(v) {", "\t\tif false {", "./minpoly/certificate"),
    ("a factor is irreducible", "minpoly/certificate/verify.go", "len(factors) != 1 ||", "", "./minpoly/certificate"),
    ("a factor is no power", "minpoly/certificate/verify.go", " || factors[0].Multiplicity != 1", "", "./minpoly/certificate"),
    ("complete witnesses fill the space", "minpoly/certificate/complete.go", "total != c.Dimension", "false", "./minpoly/certificate"),
    ("complete factors are squarefree and coprime", "minpoly/certificate/complete.go", "return f.IsSquarefree(product)", "return true", "./minpoly/certificate"),
    ("complete factors keep their degree", "minpoly/certificate/complete.go", "image.Degree() != g.factor.Degree()", "false", "./minpoly/certificate"),
    ("complete witnesses are independent", "minpoly/certificate/complete.go", "span.Add(f.Bigs(u)) < 0", "span.Add(f.Bigs(u)) < -1", "./minpoly/certificate"),
    ("complete orbits are whole", "minpoly/certificate/complete.go", "range g.factor.Degree()", "range 1", "./minpoly/certificate"),
    ("complete ends are grouped by their roots", "minpoly/certificate/verify.go", "w.Factor.Primitive()", "w.Factor", "./minpoly/certificate"),
    ("chains have the sizes of the cells", "minpoly/internal/chains/check.go", "return len(chain) == size", "return true", "./minpoly/internal/chains"),
    ("chains obey their equations", "minpoly/internal/chains/check.go", "!rest.IsZero()", "rest == nil", "./minpoly/internal/chains"),
    ("chains are independent", "minpoly/internal/chains/check.go", "span.Rank() != len(parts)", "false", "./minpoly/internal/chains"),
    ("the lower bound is the least ratio", PERRON + "bounds.go", "between(ratio(c.least),", "between(ratio(c.greatest),", BOUNDS),
    ("the upper bound is the greatest ratio", PERRON + "bounds.go", "a.Mul(ratio(c.greatest),", "a.Mul(ratio(c.least),", BOUNDS),
    ("the least ratio is rounded down", PERRON + "bounds.go", "c.least -= slack", "", BOUNDS),
    ("the greatest ratio is rounded up", PERRON + "bounds.go", "c.greatest += slack", "", BOUNDS),
    ("the upper bound covers the rounding of the product", PERRON + "long.go", "return 2 * total", "return 0 * total", BOUNDS),
    ("weights are rounded down", PERRON + "weights.go", "n.set(mantissa, exponent)", "n.set(mantissa.Add(mantissa, new(big.Int).Rsh(mantissa, uint(wordBits*length-wordBits))), exponent)", BOUNDS),
    ("a ball holds both bounds", PERRON + "bounds.go", "Widen(width.Size())", "Widen(width.Size().Shift(-1))", "./" + PERRON),
    ("weights are real", PERRON + "weights.go", "!rational && !k.Conjugate(x).Equal(x)", "!rational && false", "./" + PERRON),
    ("weights are positive", PERRON + "weights.go", "mantissa.Sign() < 0", "false", "./" + PERRON),
    ("a component is dropped only below another", PERRON + "bounds.go", "CompareMidpoints(b.upper, other.lower)", "CompareMidpoints(b.lower, other.lower)", "./" + PERRON),
    ("colours are checked", PERRON + "equal.go", "known && !slices.Equal(row, other)", "known && len(row) != len(other)", "./" + PERRON),
    ("all rows have the common sum", PERRON + "equal.go", "i > 0 && !sum.Equal(common)", "i < 0", "./" + PERRON),
    ("a root on a mirror needs symmetry", LEADING + "mirrors.go", "p.symmetric[m] && p.isAlone", "p.isAlone", "./" + LEADING),
    ("a root on a mirror is its own image", LEADING + "mirrors.go", "p.roots.Gap(i) - 1", "p.roots.Gap(i) + 9", "./" + LEADING),
    ("close moduli are told apart", LEADING + "roots.go", "if !l.areEqual(tied) ||", "if false ||", "./" + LEADING),
    ("neighbouring roots are told apart", LEADING + "roots.go", "|| !areToldApart(tied)", "|| false", "./" + LEADING),
    ("a halved block is centrosymmetric", "minpoly/internal/algebraic/charpoly.go", "e.column, value: e.value}", "e.column, value: b.entries[len(b.entries)-1-i].value}", "./cmd/exact -run BothRoutes"),
    ("a root of a set has its radius", "internal/arith/roots/set.go", "a.Int(1).Shift(d.radius).Size()", "a.Int(0).Size()", "./" + LEADING),
    ("the radius of a root", "internal/arith/roots/enclose.go", "+ bits.Len(uint(n)) + 1", "- bits.Len(uint(n)) + 1", "./internal/arith/roots"),
    ("discs are isolated", "internal/arith/roots/enclose.go", "d.radius+2 <= d.gap", "d.radius-9 <= d.gap", "./internal/arith/roots"),
    ("the tolerance of a value", "internal/arith/roots/evaluate.go", "float64(k)*growth", "float64(k)*growth/2", "./internal/arith/roots"),
    ("a root on an axis needs symmetry", "internal/arith/roots/decimals.go", "symmetric && d.touches", "d.touches", "./internal/arith/roots"),
    ("a root is rounded with its radius", "internal/arith/roots/decimals.go", ".Widen(a.Int(1).Shift(d.radius).Size())", "", "./internal/arith/roots"),
    ("the hash matches", "minpoly/certificate/verify.go", "hash != c.Hash ||", "", "./minpoly/certificate"),
    ("every prime ideal counts", HEIGHT, "k.Degree()*height", "height", ALGEBRAIC),
    ("one embedding more than can be unlucky", HEIGHT, "height/fp.PrimeBits + 1", "height/fp.PrimeBits", ALGEBRAIC),
    ("the norm is a row sum", HEIGHT, "sum.Add(sum, k.Size(p))", "sum.Set(k.Size(p))", ALGEBRAIC),
    ("Landau's term", HEIGHT, " + weight*h.landau/h.degree", "", ALGEBRAIC),
    ("a minor has rank + 1 columns", HEIGHT, "(rank+1)*column", "column", ALGEBRAIC),
    ("a column grows with the roots", HEIGHT, "(k+1)*h.roots+rank", "k+1+rank", ALGEBRAIC),
    ("ranks over a field need enough primes", HEIGHT, "return embeddings(h.k, minor)", "return 1", ALGEBRAIC),
    ("an embedding that loses a root is dropped", "minpoly/internal/algebraic/ranks.go", " || len(product)-len(gcd) != roots", "", ALGEBRAIC),
    ("a point has the roots of all clusters", "minpoly/internal/symbolic/point.go", "if distinct == 0 {", "if err != nil {", SYMBOLIC),
    ("a witness fits the dimension", "minpoly/family/verify.go", " || len(w.Vector) != m.Dim()", "", FAMILY + " -run CannotBeRead"),
    ("a stated factor starts at the exponent 0", "minpoly/family/decode.go", " || f.Low != 0", "", FAMILY + " -run CannotBeRead"),
    ("a stated factor has no pole", "minpoly/family/decode.go", "!c.Below.IsConstant() {\n\t\t\treturn mpoly", "false {\n\t\t\treturn mpoly", FAMILY + " -run CannotBeRead"),
    ("a stated vector has no pole", "minpoly/family/decode.go", "!c.Below.IsConstant() {\n\t\t\treturn nil", "false {\n\t\t\treturn nil", FAMILY + " -run CannotBeRead"),
    ("a stated factor is monic", "minpoly/family/decode.go", " || !coefficients[degree].Equal(mpoly.Int(1))", "", FAMILY + " -run FalseWitnesses"),
    ("a witness over a field is killed", "minpoly/internal/algebraic/verify.go", "return w, v.isZero(), nil", "return w, true, nil", FAMILY + " -run FalseWitnesses"),
    ("a factor over a field is squarefree", "minpoly/internal/algebraic/verify.go", "s.f.IsSquarefree(product) && ", "", FAMILY + " -run FalseWitnesses"),
    ("ends over a field are independent", "minpoly/internal/algebraic/verify.go", " && !slices.ContainsFunc(ends, dependent)", " && dependent != nil", FAMILY + " -run FalseWitnesses"),
    ("witnesses over a field fill the space", "minpoly/family/verify.go", "case total != m.Dim():", "case false:", FAMILY + " -run FalseWitnesses"),
    ("no fixed prime decides a verdict", "minpoly/internal/algebraic/verify.go", "search, fp.FixedAttempts, all", "search, 0, all", FAMILY + " -run NoFixedPrime"),
    ("later primes come from the digest", "internal/arith/fp/search.go", "attempt, s.digest())", "attempt, \"\")", "./internal/arith/fp -run Digest"),
    ("a guessed shape is tested", "internal/algebra/mpoly/rational.go", "-lane(out, i)[0]) != 0", "-lane(out, i)[0]) == 0.5", FAMILY + " -run LargeOnlyAtThePoint"),
    ("a sample has the true ranks", "minpoly/internal/algebraic/cells.go", "if accept(sum) {", "if accept(sum) || true {", FAMILY + " -run Unlucky"),
    ("a cyclic matrix has one generator", "minpoly/internal/algebraic/jordan.go", "len(generators) == 1", "len(generators) >= 1", FAMILY + " -run OnlyACyclic"),
    ("a sample settles only single cells", "minpoly/internal/algebraic/cells.go", "!slices.ContainsFunc(m.components, Component.hasSeveralCells)", "true", FAMILY + " -run FixedValues"),
    ("a sample keeps the roots of the norm apart", "minpoly/internal/algebraic/factors.go", "!s.f.IsSquarefree(product)", "false", FAMILY + " -run 'FixedValues|OverQ'"),
    ("a part of the norm with two owners is factored", "minpoly/internal/algebraic/factors.go", "len(owners[j]) > 1 || ", "", FAMILY + " -run OverQ"),
    ("a part of the norm with a reducible owner is factored", "minpoly/internal/algebraic/factors.go", " || !irreducible[owners[j][0]]", "", FAMILY + " -run OverQ"),
    ("conjugate factors share their cells", "minpoly/internal/algebraic/restriction.go", "len(group) > 1 && ranks != nil", "false", FAMILY + " -run FixedValues"),
    ("an embedding for the ranks admits the entries", "minpoly/internal/algebraic/ranks.go", " || !e.Admits(fractions...)", " || fractions == nil", FAMILY + " -run FixedValues"),
    ("a stated domain is that of the matrix", "internal/app/matrices/certificates/claims.go", "!c.state(d)", "false", "./cmd/exact -run OtherDomain"),
    ("factors over a field multiply back", SPLIT, "!s.Reduce(difference).IsZero()", "difference.Degree() < -1", FAMILY + " -run FixedValues"),
    ("the norm of a shift is squarefree", SPLIT, "poly.GCD(norm, norm.Derivative()).Degree() > 0", "norm.IsZero()", FIELD + " -run Splitter"),
    ("one image does not prove irreducibility", "internal/algebra/numberfield/factor.go", ".Cmp(trivial) == 0", ".Cmp(trivial) >= 0", FIELD),
    ("a norm grows with the modulus", NORM, "ofModulus*r.K.Size(r.Modulus).BitLen() + ", "", FIELD + " -run Norms"),
    ("a norm grows with the shift", NORM, "size.Mul(size, step).Add(", "size.Add(", FIELD + " -run Norms"),
    ("a shift raises the degree in g", NORM, "c.Degree()+i*max(shift.Degree(), 0)", "c.Degree()+0*i", FIELD + " -run Norms"),
    ("the parts of a norm divide it", NORM, "return divides", "return divides || true", FIELD + " -run Norms"),
    ("a pivot is a unit in every residue field", "internal/algebra/numberfield/residues.go", "if len(current) == 0 {\n\t\treturn nil, false", "if len(current) == 0 {\n\t\treturn cofactor, true", FIELD),
    ("the radius of a root over a field", DISCS, "a.Mul(a.Int(int64(n)), size)", "size.Shift(-1)", FIELD + " -run Guesses"),
    ("there is a disc for each root", DISCS, "n != len(p)-1", "n == 0", FIELD + " -run Guesses"),
    ("discs over a field are disjoint", DISCS, "j != i && !isNonzero(", "j < 0 && !isNonzero(", FIELD + " -run Guesses"),
    ("a real root over a field needs symmetry", DISCS, "!symmetry.real || guesses", "guesses", FIELD + " -run Symmetry"),
    ("an imaginary root over a field needs symmetry", DISCS, "!symmetry.imaginary || ", "", FIELD + " -run Symmetry"),
    ("a tie over a field is followed", "internal/algebra/numberfield/decimals.go", "(settled || working >= limit)", "(settled || true)", FIELD),
    ("a gcd over a field is multiplied back", "internal/algebra/numberfield/arithmetic.go", " && k.Mul(c[0], c[2]).Equal(q)", "", FIELD),
    ("an inverse is multiplied back", "internal/algebra/numberfield/quotient.go", "return r.Mul(a, c[0]).Equal(Int(1))", "return true", FIELD),
    ("a norm is squarefree", "internal/algebra/numberfield/factor.go", "poly.GCD(norm, norm.Derivative()).Degree() > 0", "norm.IsZero()", FIELD),
    ("a modulus stays squarefree", "internal/algebra/numberfield/residues.go", " || !e.IsSquarefree(modulus)", "", FIELD),
    ("a decimal is a root of the polynomial", "internal/algebra/numberfield/decimals.go", "len(left) == p.Degree()", "len(left) >= p.Degree()", FAMILY),
    ("a quotient is multiplied back", "poly/divide.go", " && quotient.Mul(q).Equal(p)", "", "./poly"),
    ("a gcd divides both", "poly/gcd.go", "q.Div(g); ok {", "q.Div(g); true {", "./poly"),
    ("factors need a squarefree image", "poly/trials.go", " || !f.IsSquarefree(image)", "", "./poly"),
    ("the sieve of degrees", "poly/factor.go", "sums.Or(sums, new(big.Int).Lsh(sums, uint(d)))", "sums.Or(big.NewInt(1), new(big.Int).Lsh(sums.AndNot(sums, big.NewInt(int64(min(sums.BitLen()-1, 1)))), uint(d)))", "./poly"),
    ("the bound on roots", "poly/vanhoeij.go", "return b + 1", "return b", "./poly"),
    ("the bound on power sums", "poly/vanhoeij.go", "- k*growth", "- k*growth/4", "./poly"),
    ("a dropped vector is certified", "internal/arith/lll/certify.go", "(1-delta-margin)*", "(1+delta*0)*", "./internal/arith/lll"),
    ("sums stay exact", "internal/arith/kernel/combine.go", "maxTerms = 64", "maxTerms = 1000", "./internal/arith/kernel"),
    ("every kernel is compared", "internal/arith/kernel/agree.go", "x.transforms(portable)", "x.transforms(s)", "./internal/arith/kernel"),
    ("a leap is exact", "internal/arith/fp/leaps.go", "float64(n)*size*size > 1<<52", "size < 0", "./internal/arith/fp"),
    ("a leap is short", "internal/arith/fp/leaps.go", "largest(rows) > 1<<PrimeBits", "false", "./internal/arith/fp"),
    ("a recurrence by leaps has full order", "internal/arith/fp/massey.go", "grows && slices.Contains(discrepancy[:len(fields)], 0)", "false", "./internal/arith/fp"),
    ("a pivot serves every lane", "internal/arith/fp/hessenberg.go", "return -1, zero", "return -1, true", "./internal/arith/fp"),
    ("stored pieces hold every prime", "minpoly/elimination.go", "!slices.Equal(im.primes, primes)", "slices.Equal(im.primes, nil)", "./minpoly"),
    ("primes are prime", "internal/arith/fp/primes.go", "small[:7]", "small[:6]", "./internal/arith/fp"),
    ("the spare prime of a count", "transfer/modular.go", "x.BitLen() > job.bits[j]", "false", "./transfer"),
    ("the spare point of a rule", "internal/sums/sum.go",
     "spare.Field.Uint(spare.Value(sums[n].Terms)) != values[n]", "false",
     "-run SparePoint ./transfer/vertex"),
    ("a mirror holds in each lane", "transfer/vertex/mirror.go",
     "!m.holds(p.Field, weights, m.gaugeAt(p))", "p.Field == nil && weights == nil", "-run Mirror ./transfer/vertex"),
    ("a rule's recurrence holds", "internal/sums/packing.go",
     "len(numerator) > p.length", "false", "-run Unlucky ./internal/sums"),
    ("a recurrence is checked up to its bound", "internal/sums/packing.go", "last: s.Bound + length + 1", "last: 2*length + 1", "-run LateTerm ./internal/sums"),
    ("packed exponents do not carry", "internal/sums/packing.go", "!fits || ", "", "-run Carry ./internal/sums"),
    ("the sweep tests its matrix", "internal/sums/series.go", "s.check(found, samples[0])", "nil", "-run ItsMatrix ./internal/sums"),
    ("lumped states have the same weights", "internal/sums/lumping.go", "c, w.Polynomial(total))", "c, len(total))", "-run Lumping ./internal/sums"),
    ("a bridge in the envelope", "internal/front/clusters.go", "sums.Among(c.rank(), bridge, m.Merge)", "sums.Among(c.rank(), bridge[:0], m.Merge)", ENVELOPES),
    ("the trees bound the coefficients", "internal/front/clusters.go", "w.Envelope(c.LogTrees,", "w.Envelope(c.LogTrees/4,", ENVELOPES),
    ("the sets of edges bound them too", "internal/front/clusters.go", "w.Envelope(float64(c.Edges),", "w.Envelope(float64(c.Edges)/2,", ENVELOPES),
    ("the cycle space bounds the loops", "internal/front/loops.go", "m.weights, float64(c.nullity())", "m.weights, float64(c.nullity())-1", ENVELOPES),
    ("the choices of two ends", "internal/front/loops.go", "logCount += 2 *", "logCount += 0 *", ENVELOPES),
    ("the most cycles", "internal/front/loops.go", "c.Vertices / c.Girth", "c.Vertices / (c.Girth + 1)", ENVELOPES),
    ("the parity of a path", "internal/front/loops.go", "if c.OddPath {", "if false {", ENVELOPES),
    ("the number of configurations of spins", "internal/front/spins.go", "float64(c.Vertices) *", "float64(c.Vertices-1) *", ENVELOPES),
    ("the number of coverings", "internal/front/matchings.go", "math.Log2(3*max(", "math.Log2(0.5*max(", ENVELOPES),
    ("the states of a strip bound its recurrence", "internal/front/series.go", "c.period*c.smallest", "c.period", "-run BoundOfAStrip ./internal/front"),
    ("the exact number of trees", "transfer/model.go", "logarithm += sums.Log2(trees)", "logarithm += sums.Log2(trees) / 2", "-run SpecialCases ./transfer"),
    ("a cut keeps the terms on its line", "internal/sums/support.go", "c.of(exponents) > c.High", "c.of(exponents) >= c.High", "-run SpecialCases ./transfer"),
    ("cycles on the king lattice wind many times", "transfer/loops.go", "return most, work", "return 2, work", "-run OverEdges ./transfer"),
    ("the spare terms of a recurrence", "transfer/recurrence.go", "numerator.Degree() >= order", "false", "./transfer"),
    ("the tail of a series", "scaling/gauss.go", "sums[i].Widen(bound.Size().Shift(1))", "sums[i].Widen(ball.Bound{})", "./scaling"),
    ("rounding errors", "internal/arith/ball/dyadic.go", "newBound(0.5, x.exponent+excess)", "Bound{}", "./internal/arith/ball"),
    ("a dot product counts what it cuts off", "internal/arith/ball/dot.go", "cut++", "", "./internal/arith/ball -run Dot"),
    ("a dot product multiplies two radii", "internal/arith/ball/dot.go", "spread.addProduct(x.radius, y.radius)", "", "./internal/arith/ball -run Dot"),
    ("rounding is settled", "internal/arith/ball/decimal.go", "low.Cmp(high) != 0 &&", "low == nil &&", "./internal/arith/ball"),
    ("pieces have a checksum", "internal/work/store.go", "err != nil || !intact", "err != nil || !intact && content == nil", "./internal/work"),
    ("a division leaves nothing", "internal/algebra/mpoly/divide.go", "ok := rest.IsZero()", "ok := true", MPOLY),
    ("the degree of a determinant", "internal/algebra/mpoly/bounds.go", "total(uOfT)+total(vOfT)), 0)", "total(uOfT)+total(vOfT))-1, 0)", MPOLY),
    ("the size of a determinant", "internal/algebra/mpoly/bounds.go", "(product.BitLen()+1)/2-", "(product.BitLen()+1)/3-", MPOLY),
    ("a determinant is homogeneous", "internal/algebra/mpoly/determinant.go", "return potential[node] == value", "return true", MPOLY),
    ("a subspace is invariant", "internal/algebra/mpoly/invariant.go", "return !p.IsZero() })", "return false })", MPOLY),
    ("a line keeps the degree of a gcd", "internal/algebra/mpoly/gcd.go", "line[0].Degree() != p.Degree(v)", "false", MPOLY),
    ("a gcd in several variables divides", "internal/algebra/mpoly/gcd.go", "r.dividesBoth(divisor, p, q)", "true", MPOLY),
    ("a line keeps a square", "internal/algebra/mpoly/factor.go", "line.Degree() == p.Degree(v) && ", "", MPOLY),
    ("integer values keep the degree of a factor", "internal/algebra/mpoly/factor.go", "special.Degree() != p.Degree(v)", "special.Degree() < 1", MPOLY),
    ("a lifted factor divides", "internal/algebra/mpoly/hensel.go", "!divides || there.IsZero()", "divides && there.IsZero()", MPOLY),
    ("one cell with symbols needs the least nullity", "minpoly/internal/symbolic/cells.go", "s.identity())) == c.Degree()", "s.identity())) >= c.Degree()", SURFACES),
    ("a witness with symbols is killed", "minpoly/internal/symbolic/cells.go", "return w, isZero(v), nil", "return w, true, nil", SYMBOLIC),
    ("witnesses with symbols fill the space", "minpoly/internal/symbolic/cells.go", "total != c.Multiplicity || ", "total < 0 || ", SYMBOLIC),
    ("ends with symbols are independent", "minpoly/internal/symbolic/cells.go", "s.vector(end.Vector), degree) < degree", "s.vector(end.Vector), degree) < 0", SYMBOLIC),
    ("a factor with symbols is squarefree", "minpoly/internal/symbolic/cells.go", "return s.IsSquarefree(product)", "return true", SYMBOLIC),
    ("a normal matrix commutes with its adjoint", "minpoly/internal/symbolic/normal.go", "\t\t\treturn false", "\t\t\tcontinue", SYMBOLIC),
    ("an adjoint has conjugate numbers", "minpoly/internal/symbolic/normal.go", "!e.Value.IsRational()", "false", SYMBOLIC),
    ("summands are not joined", "minpoly/internal/symbolic/summands.go", "m.columns[row], transposed.columns[row]", "m.columns[row], transposed.columns[row][:0]", SYMBOLIC),
    ("discriminants give surfaces", "minpoly/internal/symbolic/candidates.go", "if c.Degree() > 1 {", "if false {", SURFACES),
    ("resultants give surfaces", "minpoly/internal/symbolic/candidates.go", "for j := range i {", "for j := range 0 {", SURFACES),
    ("cells that split give surfaces", "minpoly/internal/symbolic/candidates.go", "if c.Exponent() > 1 {", "if false {", SURFACES),
    ("a cone may lie at infinity", "minpoly/internal/symbolic/surface.go", "\tif !slices.Equal(cells, generic) {\n\t\tsurfaces = append(surfaces, Surface{At: mpoly.Var", "\tif false {\n\t\tsurfaces = append(surfaces, Surface{At: mpoly.Var", SURFACES),
    ("a kernel on a surface is checked", "minpoly/internal/symbolic/orbits.go", "!killed {", "!killed && err != nil {", SYMBOLIC),
    ("orbits span a cluster", "minpoly/internal/symbolic/orbits.go", "slices.ContainsFunc(groups, tooShort) || span.Rank() != dimension(m.pick(members))", "slices.ContainsFunc(groups, tooShort)", SYMBOLIC),
    ("orbits have their generic lengths", "minpoly/internal/symbolic/orbits.go", "slices.ContainsFunc(groups, tooShort) || span.Rank() != dimension(m.pick(members))", "tooShort == nil || groups == nil", SYMBOLIC),
    ("roots are lost on the whole surface", "minpoly/internal/symbolic/ranks.go", "err != nil || !m.divides(c.at, minor)", "err != nil || minor.IsZero()", SYMBOLIC),
    ("no more roots are surely lost", "minpoly/internal/symbolic/ranks.go", "\t\t\tlost++", "\t\t\tlost += 2", SYMBOLIC),
    ("a crossing counts only inside its set", "minpoly/internal/symbolic/ranks.go", "pair[0]) && slices", "pair[0]) || slices", SYMBOLIC),
    ("a minor at a crossing vanishes", "minpoly/internal/symbolic/crossing.go", "!m.divides(h, resultant)", "resultant.Len() < 0", SYMBOLIC),
    ("it does so at the double root", "minpoly/internal/symbolic/crossing.go", "s.poly(minor)).Degree() > 0", "s.poly(minor)).Degree() < 0", SYMBOLIC),
    ("a crossing has two eigenvectors at the sample", "minpoly/internal/symbolic/crossing.go", "len(rows) != m.Dim()-2", "false", SYMBOLIC),
    ("a rank drops on the whole surface", "minpoly/internal/symbolic/ranks.go", "err != nil || !m.divides(h, minor)", "err != nil || minor.Len() < 0", SYMBOLIC),
    ("a restriction has conjugate cells", "minpoly/internal/symbolic/restrict.go", "cells[i].Count /= h.Degree(v)", "_ = i", SYMBOLIC),
    ("a list has every pole", "minpoly/family/charts.go", "!rest.IsConstant()", "rest.IsZero()", "./cmd/exact -run LacksAPole"),
    ("a chain of a chart ends", "minpoly/internal/symbolic/verify.go", "!p.IsZero() && (chart.On.IsZero() || !m.divides(chart.On, p))", "p.Len() < 0", SYMBOLIC),
    ("the factors of a chart are coprime", "minpoly/internal/symbolic/verify.go", "err != nil || gcd.Degree(X) > 0", "err != nil || gcd.IsZero()", SYMBOLIC),
    ("a chart on a surface has one factor", "minpoly/internal/symbolic/verify.go", "len(factors) > 1 || ", "", SYMBOLIC),
    ("a chart is a basis on its surface", "minpoly/internal/symbolic/verify.go", "vanishes = !gcd.IsConstant()", "vanishes = gcd.IsZero()", SYMBOLIC),
    ("the first chart is generic", "minpoly/internal/symbolic/verify.go", " || !charts[0].On.IsZero()", "", SYMBOLIC),
    ("only generic cells settle a surface", "minpoly/internal/symbolic/verify.go", "!chart.On.IsZero() && isGeneric:", "!chart.On.IsZero() || !isGeneric:", SYMBOLIC),
    ("charts leave no discriminant", "minpoly/internal/symbolic/verify.go", "append(discriminants, common)", "append(discriminants[:0], common)", SYMBOLIC),
    ("charts leave no determinant", "minpoly/internal/symbolic/verify.go", "append(discriminants, common)", "discriminants", SYMBOLIC),
    ("a closed form solves its equation", CALCULUS_CHECK,
     "if !m.modulo(difference, p.Factor).IsZero() {", "if m.modulo(difference, p.Factor).Len() < 0 {", CALCULUS),
    ("a closed form starts at the identity", CALCULUS_CHECK,
     "if !sum.Above.IsZero() {", "if false {", CALCULUS),
    ("a closed form has a denominator", CALCULUS_CHECK,
     "m.reduce(below).IsZero() || ", "", CALCULUS),
    ("the series of an exponential has a tail", TAYLOR,
     "sum[i] = sum[i].Widen(p.tail)", "_ = p.tail", CALCULUS),
    ("the terms of the tail fall", TAYLOR,
     "norm.Shift(1).Less(ball.BoundOf(float64(terms))) && ", "", CALCULUS),
    ("the norm takes whole rows", TAYLOR,
     "sums[at.Row] = sums[at.Row].Widen(entry.Size())", "if at.Row == at.Column { sums[at.Row] = entry }", CALCULUS),
    ("a rational entry has no other eigenvalue than 0", "minpoly/internal/calculus/numeric.go",
     "} else if !sum.IsZero() {", "} else if false {", CALCULUS),
    ("a transformation joins the matrices", CALCULUS_CHECK,
     "if !m.reduce(difference).IsZero() {", "if difference.Len() < 0 {", CALCULUS),
    ("a transformation is invertible", CALCULUS_CHECK,
     "span.Rank() == len(vectors)", "true", CALCULUS),
    ("it is so at the root", CALCULUS_CHECK,
     "ok && !m.Modulus.IsZero()", "false", CALCULUS),
    ("a tie is followed as far as the coefficients", "internal/algebra/leading/roots.go", " + 2*l.longest", "", "./internal/algebra/leading"),
    ("the mean of a cluster", "golden/internal/verdict/eigenvalues.go", "Given: scalar.Mean(given)", "Given: c.Value", "./golden -run Defective"),
    ("each number of a cluster", "golden/internal/verdict/eigenvalues.go", "measures[k].failed = !isWithin\n\t\tisOutside = isOutside || !isWithin", "measures[k].failed = !isWithin", "./golden -run Defective"),
    ("columns span their eigenspace", "golden/internal/verdict/vectors.go", "case rank >= needed:", "case rank >= needed-1:", "./golden -run Vectors"),
    ("the sum of loose columns", "golden/internal/verdict/defective.go", "err == nil && !passes", "err == nil && !passes && false", "./golden -run Vectors"),
    ("chains hold at the values", "golden/internal/quantity/vectors.go", "err == nil && v.isSpecialised()", "false", "./golden -run Vectors"),
    ("the leading eigenvalues come first", "golden/internal/verdict/matching.go", "if i <= last || c.optional {", "if c.optional = true; i >= 0 {", "./golden -run Largest"),
]


class Mutant(NamedTuple):
    name: str
    path: str
    old: str
    new: str
    tests: str


def staleness(mutant: Mutant) -> str:
    """Says why the mutant does not apply to the source, if it does not."""
    file = ROOT / mutant.path
    if not file.exists():
        return f"STALE: there is no {mutant.path}:"
    count = file.read_text().count(mutant.old)
    return "" if count == 1 else f"STALE: the code occurs {count} times in {mutant.path}:"


def outcome(mutant: Mutant, timeout: int) -> str:
    file = ROOT / mutant.path
    with tempfile.TemporaryDirectory() as folder:
        changed, overlay = pathlib.Path(folder, "mutant.go"), pathlib.Path(folder, "overlay.json")
        changed.write_text(file.read_text().replace(mutant.old, mutant.new))
        overlay.write_text(json.dumps({"Replace": {str(file): str(changed)}}))
        command = ["go", "test", "-overlay", str(overlay), "-vet=off", "-failfast", f"-timeout={timeout}s"]
        run = subprocess.run(command + shlex.split(mutant.tests), cwd=ROOT, capture_output=True, text=True, errors="replace")
    if "[build failed]" in run.stdout or "[setup failed]" in run.stdout:
        return "STALE: the mutant does not compile:"
    if "panic: test timed out" in run.stdout:
        return "hung"
    if run.returncode and "FAIL" not in run.stdout:
        return f"ERROR: no test ran ({run.stderr.strip()}):"
    return "caught" if run.returncode else "SURVIVED"


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("pattern", nargs="?", default="", help="a part of the names or the paths of the mutants to take")
    parser.add_argument("--sample", type=int, metavar="N", help="run only N of them; with 0, just see that all apply")
    parser.add_argument("--seed", default="1", help="chooses the sample")
    parser.add_argument("--timeout", type=int, default=30, metavar="SECONDS", help="after which tests count as hung")
    options = parser.parse_args()

    mutants = [m for m in map(Mutant._make, MUTANTS) if options.pattern in f"{m.name} {m.path}"]
    if not mutants:
        parser.error(f"no mutant matches {options.pattern!r}")
    stale = [m for m in mutants if staleness(m)]
    for mutant in stale:
        print(staleness(mutant), mutant.name)
    print(f"{len(mutants) - len(stale)} of {len(mutants)} mutants apply to the source")
    mutants = [m for m in mutants if m not in stale]
    if options.sample is not None:
        # Each has its own lot, so a new mutant changes at most one of the sample.
        mutants.sort(key=lambda m: hashlib.sha256(f"{options.seed} {m.name}".encode()).digest())
        mutants = mutants[:options.sample]
    caught = 0
    for mutant in mutants:
        start = time.monotonic()
        result = outcome(mutant, options.timeout)
        caught += result in ("caught", "hung")
        print(f"{result:8} {mutant.name} ({time.monotonic() - start:.0f} s)", flush=True)
    if mutants:
        print(f"{caught} of {len(mutants)} mutants were caught")
    return bool(stale) or caught < len(mutants)


if __name__ == "__main__":
    sys.exit(main())
