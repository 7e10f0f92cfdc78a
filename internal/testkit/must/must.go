// Package must shortens tests: a call that should not fail ends the test if it does.
package must

// Value returns the result of a call, and panics with its error if it has one.
func Value[T any](value T, err error) T {
	Succeed(err)
	return value
}

// Succeed panics with an error, if there is one.
func Succeed(err error) {
	if err != nil {
		panic(err)
	}
}
