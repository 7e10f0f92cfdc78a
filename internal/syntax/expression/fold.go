package expression

// An Algebra gives the leaves of a tree their values in T, and combines them. It may refuse
// any step, as one that divides by zero or grows too large.
type Algebra[T any] interface {
	// Leaf takes any node but a Sum, a Product and a Power, and refuses those that it does not know.
	Leaf(x Expr) (T, error)
	Add(a, b T) (T, error)
	Mul(a, b T) (T, error)
	// Pow takes any exponent, a negative one too.
	Pow(base T, exponent int) (T, error)
}

// Fold returns the value of x in an algebra.
func Fold[T any](x Expr, in Algebra[T]) (T, error) {
	switch x := x.(type) {
	case Sum:
		return foldAll(x, in, in.Add)
	case Product:
		return foldAll(x, in, in.Mul)
	case Power:
		base, err := Fold(x.Base, in)
		if err != nil {
			return base, err
		}
		return in.Pow(base, x.Exponent)
	}
	return in.Leaf(x)
}

func foldAll[T any](operands []Expr, in Algebra[T], combine func(a, b T) (T, error)) (T, error) {
	total, err := Fold(operands[0], in)
	for i := 1; i < len(operands) && err == nil; i++ {
		var next T
		if next, err = Fold(operands[i], in); err == nil {
			total, err = combine(total, next)
		}
	}
	return total, err
}
