// Package ball is real arithmetic with rigorous error bounds: a number is a midpoint
// and a radius, and every operation returns a ball that contains its true result.
// [Settle] raises the precision until a ball leaves no doubt about the rounded digits.
package ball
