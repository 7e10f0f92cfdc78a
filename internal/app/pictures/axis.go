package pictures

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"

	"github.com/exact-webs/exact/internal/app/job"
)

// A Range holds the ends that the user gave an axis. The plot chooses an end that is nil.
type Range [2]*big.Float

// ParseRange reads LOW..HIGH, where either may be left out. Its errors begin with the name.
func ParseRange(name, text string) (r Range, err error) {
	ends := strings.Split(text, "..")
	if len(ends) != 2 || strings.Contains(text, "...") {
		return r, fmt.Errorf("%s %.30q is not LOW..HIGH, such as -2..2, 0.5.. or ..1e3", name, text)
	}
	for i, end := range ends {
		if end == "" {
			continue
		}
		x, err := job.ParseRational(name, &end)
		if err != nil {
			return r, err
		}
		r[i] = new(big.Float).SetPrec(64).SetRat(x)
	}
	if r[0] != nil && r[1] != nil && r[0].Cmp(r[1]) >= 0 {
		return r, fmt.Errorf("%s %.30q is empty: put the lower end first", name, text)
	}
	return r, nil
}

func (r Range) holds(x *big.Float) bool {
	return (r[0] == nil || r[0].Cmp(x) <= 0) && (r[1] == nil || x.Cmp(r[1]) <= 0)
}

// A scale says where the values of an axis lie, and which of them are marked.
type scale int

const (
	linear scale = iota
	powersOfTwo
	powersOfTen
)

// An axis runs between two places. The place of a value, which may be too large for a
// float64, is its quotient by 10^unit on the linear scale, and its decimal logarithm on the others.
type axis struct {
	label     string
	low, high float64
	scale     scale
	unit      int
}

func (a axis) place(x *big.Float) float64 {
	if a.scale != linear {
		return log10(x)
	}
	value, _ := new(big.Float).Quo(x, number("1e"+strconv.Itoa(a.unit))).Float64()
	return value
}

// number reads a decimal that the program has written, closely enough for a drawing.
func number(decimal string) *big.Float {
	x, _, _ := big.ParseFloat(decimal, 10, 64, big.ToNearestEven)
	return x
}

func log10(x *big.Float) float64 {
	mantissa := new(big.Float)
	exponent := x.MantExp(mantissa)
	m, _ := mantissa.Float64()
	return math.Log10(2*m) + float64(exponent-1)*math.Log10(2)
}

// within returns the axis with the ends that the range gives.
func (a axis) within(r Range) (axis, error) {
	for i, end := range []*float64{&a.low, &a.high} {
		if r[i] == nil {
			continue
		}
		if a.scale != linear && r[i].Sign() <= 0 {
			return a, fmt.Errorf("the axis of %s is logarithmic: give its range ends above 0", a.label)
		}
		*end = a.place(r[i])
	}
	size := max(-a.low, a.high, 1e-280)
	if a.scale != linear {
		size = max(size, 1)
	}
	if size > 1e290 || a.high-a.low < 1e-12*size {
		return a, fmt.Errorf("the range of %s is empty, or too narrow or wide to draw: give other ends", a.label)
	}
	return a, nil
}

// slack keeps rounding from taking a tick off an end.
const slack = 1e-6

// ticks marks the axis with at most so many labels. A tick without a label is a minor one.
func (a axis) ticks(labels float64) (list plot.ConstantTicks) {
	span := a.high - a.low
	switch {
	case a.scale == linear:
		list = evenTicks(a.low, a.high, labels)
	case a.scale == powersOfTwo && span > math.Log10(4)-slack && max(-a.low, a.high, span) < 5:
		for k := math.Floor(a.low / math.Log10(2)); k < a.high/math.Log10(2)+slack; k++ {
			list = append(list, logTick(math.Exp2(k), 0, true))
		}
	case span < 1: // Less than a decade is nearly linear.
		decade := math.Floor(a.low)
		list = evenTicks(math.Pow(10, a.low-decade), math.Pow(10, a.high-decade), labels)
		for i, t := range list {
			list[i] = logTick(t.Value, decade, !t.IsMinor())
		}
	default: // Of many decades only every few are marked, and of few their multiples too.
		stride := math.Floor(span/(labels+4)) + 1
		for decade := stride * math.Floor(a.low/stride); decade < a.high+slack; decade += stride {
			for digit := 1.0; digit == 1 || digit <= 9 && stride == 1; digit++ {
				list = append(list, logTick(digit, decade, digit == 1 || span < 2 && (digit == 2 || digit == 5)))
			}
		}
	}
	return slices.DeleteFunc(list, func(t plot.Tick) bool { return math.Abs(t.Value-a.low-span/2) > span*(0.5+slack) })
}

// logTick marks factor·10^decade.
func logTick(factor, decade float64, labelled bool) plot.Tick {
	t := plot.Tick{Value: math.Log10(factor) + decade}
	if labelled && -5 < decade && decade < 6 {
		t.Label = fmt.Sprintf("%.14g", factor*math.Pow(10, decade))
	} else if labelled {
		t.Label = fmt.Sprintf("%.14ge%.0f", factor, decade)
	}
	return t
}

// evenTicks labels the multiples of the shortest step, of 1, 2 or 5 times a power of ten, that
// gives few enough labels, and marks the points halfway between them. Those of plot.DefaultTicks
// are three or so, and all alike on a narrow range.
func evenTicks(low, high, labels float64) (list []plot.Tick) {
	least := (high - low) / labels
	exponent := int(math.Floor(math.Log10(least)))
	digit := 1.0
	for _, next := range []float64{2, 5, 10} {
		if digit*math.Pow10(exponent) < least {
			digit = next
		}
	}
	half, decimals := digit*math.Pow10(exponent)/2, max(-exponent-int(digit/10), 0)
	for k := int64(math.Ceil(low/half - slack)); float64(k) <= high/half+slack; k++ {
		t := plot.Tick{Value: float64(k) * half}
		if size := max(-low, high); k%2 == 0 && (size < 1e-4 || size > 1e7) {
			t.Label = fmt.Sprintf("%.14g", t.Value)
		} else if k%2 == 0 {
			t.Label = fmt.Sprintf("%.*f", decimals, t.Value)
		}
		list = append(list, t)
	}
	return list
}
