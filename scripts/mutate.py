#!/usr/bin/env python3
"""Break each check that "proved" rests on, one at a time, and see that a test fails.

    scripts/mutate.py [PATTERN]

The sources are not changed: each mutant is built through an overlay. A mutant that makes
the tests hang counts as caught, since it gives no wrong answer. The status is 1 if one survives.
"""
import json
import pathlib
import subprocess
import sys
import tempfile

SOLVER = "./minpoly ./minpoly/internal/sparse"
CHECKER = "./minpoly/internal/check"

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
    ("limbs grow", "minpoly/internal/sparse/limbs.go", "full = next[top] != 0", "full = false", SOLVER),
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
    ("the radius of a root", "internal/arith/roots/enclose.go", "+ bits.Len(uint(n)) + 1", "- bits.Len(uint(n)) + 1", "./internal/arith/roots"),
    ("discs are isolated", "internal/arith/roots/enclose.go", "d.radius+2 <= d.gap", "d.radius-9 <= d.gap", "./internal/arith/roots"),
    ("the tolerance of a value", "internal/arith/roots/evaluate.go", "float64(k)*growth", "float64(k)*growth/2", "./internal/arith/roots"),
    ("a root on an axis needs symmetry", "internal/arith/roots/decimals.go", "symmetric && d.touches", "d.touches", "./internal/arith/roots"),
    ("a root is rounded with its radius", "internal/arith/roots/decimals.go", ".Widen(a.Int(1).Shift(d.radius).Size())", "", "./internal/arith/roots"),
    ("the hash matches", "minpoly/certificate/verify.go", "hash != c.Hash ||", "", "./minpoly/certificate"),
    ("a family is normal", "minpoly/family/generic.go", " || m.isNormal() {", " || m.Dim() > 0 {", "./minpoly/family"),
    ("factors multiply back", "minpoly/family/factor.go", "slices.EqualFunc(ring.Product(all...), p, element.Equal)", "len(all) > 0", "./minpoly/family"),
    ("the shift separates", "minpoly/family/separate.go", " && f.IsSquarefree(sumsOfRoots(f, a, b))", "", "./minpoly/family"),
    ("generic ranks need the grid", "minpoly/family/generic.go", "highest = higher(highest, ranks); slices.Equal(highest, ranks) {", "highest = higher(highest, ranks); len(highest) >= 0 {", "./minpoly/family"),
    ("the grid has enough primes", "minpoly/family/generic.go", "embeddingsAbove(k, weight*r.bits+extraBits)", "1+0*extraBits", "./minpoly/family"),
    ("the grid has enough values", "minpoly/family/generic.go", "points, embeddings := weight*r.degree+1,", "points, embeddings := 2,", "./minpoly/family"),
    ("a probe has the generic ranks", "minpoly/family/generic.go", " || !slices.Equal(p.ranks(image, 0), ranks)", "", "./minpoly/family"),
    ("a probe keeps the factors apart", "minpoly/family/generic.go", "!p.f.IsSquarefree(image) || ", "", "./minpoly/family"),
    ("a cell may split", "minpoly/family/candidates.go", "slices.Concat(m.meetings(), m.rankDrops())", "m.meetings()", "./minpoly/family"),
    ("two factors may cross", "minpoly/family/candidates.go", "range m.components[:i] {", "range m.components[:0] {", "./minpoly/family"),
    ("a simple zero is simple", "minpoly/family/exceptional.go", "c.order != 1 || ", "len(c.repeats) == 0 || ", "./minpoly/family"),
    ("nothing splits at a simple zero", "minpoly/family/exceptional.go", " || c.drops", "", "./minpoly/family"),
    ("no cells meet at a simple zero", "minpoly/family/exceptional.go", " || c.drops || m.components[c.repeats[0]].exponent() > 1", "", "./minpoly/family"),
    ("ranks at a point need enough primes", "minpoly/family/cells.go", "return embeddingsAbove(q.ring.K, height)", "return 1", "./minpoly/family"),
    ("roots that meet only modulo a prime", "minpoly/family/cells.go", "if lostHere < lost {", "if lost == q.allRoots {", "./minpoly/family"),
    ("a witness over a field is killed", "minpoly/family/verify.go", "case !v.isZero():", "case false:", "./minpoly/family"),
    ("a factor over a field is squarefree", "minpoly/family/verify.go", "p.f.IsSquarefree(product) && ", "", "./minpoly/family"),
    ("ends over a field are independent", "minpoly/family/verify.go", " && !slices.ContainsFunc(ends, dependent)", " && dependent != nil", "./minpoly/family"),
    ("witnesses over a field fill the space", "minpoly/family/verify.go", "case total != m.Dim():", "case false:", "./minpoly/family"),
    ("no fixed prime decides a verdict", "minpoly/family/verify.go", "m.randomProbes(ctx, r, all)", "m.probes(ctx, m.ring.Modulus, all...)", "./minpoly/family"),
    ("a stated factor is monic", "minpoly/family/verify.go", " || !coefficients[d].above.Equal(coefficients[d].below)", "", "./minpoly/family"),
    ("a stated domain is that of the matrix", "internal/app/matrices/field_certificate.go", "!stated.describes(m)", "false", "./cmd/exact -run OtherDomain"),
    ("a tie over a field is followed", "minpoly/internal/numberfield/decimals.go", "(settled || working >= limit)", "(settled || true)", "./minpoly/internal/numberfield"),
    ("a gcd over a field is multiplied back", "minpoly/internal/numberfield/arithmetic.go", " && k.Mul(c[0], c[2]).Equal(q)", "", "./minpoly/internal/numberfield"),
    ("a factor at a root divides exactly", "minpoly/family/restrict.go", " || !m.ring.Divides(h, chi)", "", "./minpoly/family"),
    ("an inverse is multiplied back", "minpoly/internal/numberfield/quotient.go", "return r.Mul(a, c[0]).Equal(Int(1))", "return true", "./minpoly/internal/numberfield"),
    ("a norm is squarefree", "minpoly/internal/numberfield/factor.go", "poly.GCD(norm, norm.Derivative()).Degree() > 0", "norm.IsZero()", "./minpoly/internal/numberfield"),
    ("a pivot is a unit in every residue field", "minpoly/internal/numberfield/residues.go", "len(r.PolyAdd(r.Times(a, inverse), fp.Poly{1}, -1)) == 0", "true", "./minpoly/internal/numberfield"),
    ("a modulus stays squarefree", "minpoly/internal/numberfield/residues.go", " || !e.IsSquarefree(modulus)", "", "./minpoly/internal/numberfield"),
    ("a decimal is a root of the polynomial", "minpoly/internal/numberfield/decimals.go", "len(left) == p.Degree()", "len(left) >= p.Degree()", "./minpoly/family"),
    ("a quotient is multiplied back", "poly/divide.go", " && quotient.Mul(q).Equal(p)", "", "./poly"),
    ("a gcd divides both", "poly/gcd.go", "q.Div(g); ok {", "q.Div(g); true {", "./poly"),
    ("factors need a squarefree image", "poly/trials.go", " || !f.IsSquarefree(image)", "", "./poly"),
    ("the sieve of degrees", "poly/factor.go", "sums.Or(sums, new(big.Int).Lsh(sums, uint(d)))", "sums.Or(big.NewInt(1), new(big.Int).Lsh(sums.AndNot(sums, big.NewInt(int64(min(sums.BitLen()-1, 1)))), uint(d)))", "./poly"),
    ("the bound on roots", "poly/vanhoeij.go", "return b + 1", "return b", "./poly"),
    ("the bound on power sums", "poly/vanhoeij.go", "- k*growth", "- k*growth/4", "./poly"),
    ("a dropped vector is certified", "internal/arith/lll/certify.go", "(1-delta-margin)*", "(1+delta*0)*", "./internal/arith/lll"),
    ("sums stay exact", "internal/arith/kernel/combine.go", "maxTerms = 64", "maxTerms = 1000", "./internal/arith/kernel"),
    ("every kernel is compared", "internal/arith/kernel/agree.go", "return slices.Equal(x.transforms(s), x.transforms(portable))", "return slices.Equal(x.transforms(s), x.transforms(s))", "./internal/arith/kernel"),
    ("a leap is exact", "internal/arith/fp/leaps.go", "float64(n)*size*size > 1<<52", "size < 0", "./internal/arith/fp"),
    ("a leap is short", "internal/arith/fp/leaps.go", "largest(rows) > 1<<PrimeBits", "false", "./internal/arith/fp"),
    ("a recurrence by leaps has full order", "internal/arith/fp/massey.go", "grows && slices.Contains(discrepancy[:len(fields)], 0)", "false", "./internal/arith/fp"),
    ("a pivot serves every lane", "internal/arith/fp/hessenberg.go", "return -1, zero", "return -1, true", "./internal/arith/fp"),
    ("stored pieces hold every prime", "minpoly/elimination.go", "!slices.Equal(im.primes, primes)", "slices.Equal(im.primes, nil)", "./minpoly"),
    ("primes are prime", "internal/arith/fp/primes.go", "small[:7]", "small[:6]", "./internal/arith/fp"),
    ("the spare prime of a count", "transfer/modular.go", "x.BitLen() > job.bits[j]", "false", "./transfer"),
    ("the spare terms of a recurrence", "transfer/recurrence.go", "numerator.Degree() >= order", "false", "./transfer"),
    ("the tail of a series", "scaling/gauss.go", "sums[i].Widen(bound.Size().Shift(1))", "sums[i].Widen(ball.Bound{})", "./scaling"),
    ("rounding errors", "internal/arith/ball/dyadic.go", "newBound(0.5, x.exponent+excess)", "Bound{}", "./internal/arith/ball"),
    ("rounding is settled", "internal/arith/ball/decimal.go", " || !a.belowHalf(miss)", "", "./internal/arith/ball"),
    ("pieces have a checksum", "internal/work/store.go", "err != nil || !intact", "err != nil || !intact && content == nil", "./internal/work"),
]


def outcome(root, path, old, new, packages):
    source = (root / path).read_text()
    if source.count(old) != 1:
        return f"STALE: the code occurs {source.count(old)} times"
    with tempfile.TemporaryDirectory() as folder:
        mutant, overlay = pathlib.Path(folder, "mutant.go"), pathlib.Path(folder, "overlay.json")
        mutant.write_text(source.replace(old, new))
        overlay.write_text(json.dumps({"Replace": {str(root / path): str(mutant)}}))
        command = ["go", "test", "-overlay", str(overlay), "-vet=off", "-failfast", "-timeout", "30s", *packages.split()]
        run = subprocess.run(command, cwd=root, capture_output=True, text=True, errors="replace", check=False)
    if "[build failed]" in run.stdout:
        return "STALE: the mutant does not compile"
    return "caught" if run.returncode else "SURVIVED"


def main(pattern=""):
    root = pathlib.Path(__file__).resolve().parent.parent
    results = []
    for name, *mutation in MUTANTS:
        if pattern in name + " " + mutation[0]:
            results.append(outcome(root, *mutation))
            print(f"{results[-1]:8} {name}", flush=True)
    print(f"{results.count('caught')} of {len(results)} mutants were caught")
    return results.count("caught") < len(results)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:2]))
