package notation

import "context"

type (
	chosenKey  struct{}
	symbolsKey struct{}
	formerKey  struct{}
)

// With returns a context in which matrices are read in one notation, whatever they look like.
func With(ctx context.Context, chosen Set) context.Context {
	return context.WithValue(ctx, chosenKey{}, chosen)
}

// Chosen returns the notation that With has set, or 0.
func Chosen(ctx context.Context) Set {
	chosen, _ := ctx.Value(chosenKey{}).(Set)
	return chosen
}

// WithSymbols returns a context in which some names are plain symbols, in any notation.
func WithSymbols(ctx context.Context, names []string) context.Context {
	return context.WithValue(ctx, symbolsKey{}, names)
}

// Symbols returns the names that WithSymbols has set.
func Symbols(ctx context.Context) []string {
	names, _ := ctx.Value(symbolsKey{}).([]string)
	return names
}

// AsFormerly returns a context in which a text is read as by the releases up to 3002467, where that
// differs. It serves only to find the matrix whose hash one of their documents holds.
func AsFormerly(ctx context.Context) context.Context {
	return context.WithValue(ctx, formerKey{}, true)
}

// IsFormer reports whether AsFormerly has made the context.
func IsFormer(ctx context.Context) bool { return ctx.Value(formerKey{}) != nil }
