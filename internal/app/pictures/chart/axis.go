package chart

import (
	"math"
	"strconv"

	"github.com/exact-webs/exact/internal/app/pictures/canvas"
)

// A Scale says where the values of an axis lie, and which of them are marked.
type Scale int

// The scales. The last two are logarithmic.
const (
	Linear Scale = iota
	PowersOfTwo
	PowersOfTen
)

// An Axis shows the values from Min to Max, where Min < Max.
type Axis struct {
	Label    string
	Min, Max float64
	Scale    Scale
}

// A tick without a label is a minor one.
type tick struct {
	value float64
	label string
}

// share returns how far along the axis a value lies, from 0 to 1.
func (a Axis) share(value float64) float64 {
	if a.Scale == Linear {
		return (value - a.Min) / (a.Max - a.Min)
	}
	return (math.Log(value) - math.Log(a.Min)) / (math.Log(a.Max) - math.Log(a.Min))
}

// ticks marks an axis of the given length. room is what a label takes up along it.
func (a Axis) ticks(length float64, room func(label string) float64) []tick {
	switch a.Scale {
	case PowersOfTwo:
		return a.binaryTicks()
	case PowersOfTen:
		return a.decadeTicks()
	}
	// The shortest step of 1, 2 or 5 times a power of ten that leaves each label its room.
	span := a.Max - a.Min
	for exponent := int(math.Floor(math.Log10(span))) - 1; ; exponent++ {
		for _, digit := range []int{1, 2, 5} {
			list := a.multiples(digit, exponent)
			if widest(list, room) <= length*float64(digit)*math.Pow10(exponent)/span {
				return list
			}
		}
	}
}

// multiples labels those of digit·10^exponent, and marks the points halfway between them.
func (a Axis) multiples(digit, exponent int) (list []tick) {
	const slack = 1e-6 // Rounding must not take a tick off an end.
	half := float64(digit) * math.Pow10(exponent) / 2
	for k := int64(math.Ceil(a.Min/half - slack)); float64(k) <= a.Max/half+slack; k++ {
		t := tick{value: float64(k) * half}
		if k%2 == 0 {
			t.label = a.decimal(t.value, exponent)
		}
		list = append(list, t)
	}
	return list
}

// decimal writes a multiple of 10^exponent, in scientific notation if the whole axis is near 0.
func (a Axis) decimal(value float64, exponent int) string {
	if max(-a.Min, a.Max) < 1e-4 {
		return strconv.FormatFloat(value, 'g', 12, 64)
	}
	return strconv.FormatFloat(value, 'f', max(-exponent, 0), 64)
}

func (a Axis) binaryTicks() (list []tick) {
	for value := math.Exp2(math.Ceil(math.Log2(a.Min))); value <= a.Max; value *= 2 {
		list = append(list, tick{value, strconv.FormatFloat(value, 'f', -1, 64)})
	}
	return list
}

// decadeTicks labels only every few of many decades. Where there are few, it marks their
// multiples too, and where there are fewer than two it labels some of those. Less than one is nearly linear.
func (a Axis) decadeTicks() (list []tick) {
	const maxLabels = 14
	decades := math.Log10(a.Max) - math.Log10(a.Min)
	if decades < 1 {
		return Axis{Min: a.Min, Max: a.Max}.ticks(areaHeight, roomAbove)
	}
	stride := int(decades)/maxLabels + 1
	for exponent := int(math.Floor(math.Log10(a.Min))); math.Pow10(exponent) <= a.Max; exponent++ {
		for digit := 1; digit == 1 || digit <= 9 && stride == 1; digit++ {
			t := tick{value: float64(digit) * math.Pow10(exponent)}
			if digit == 1 && exponent%stride == 0 || decades < 2 && (digit == 2 || digit == 5) {
				t.label = strconv.FormatFloat(t.value, 'g', 6, 64)
			}
			if a.Min <= t.value && t.value <= a.Max {
				list = append(list, t)
			}
		}
	}
	return list
}

func widest(list []tick, width func(label string) float64) (most float64) {
	for _, t := range list {
		most = max(most, width(t.label))
	}
	return most
}

func tickWidth(label string) float64 { return canvas.TextWidth(label, tickSize) }

// roomBeside is what a label needs on the horizontal axis, and roomAbove on the vertical one.
func roomBeside(label string) float64 { return max(tickWidth(label)+15, 45) }

func roomAbove(string) float64 { return 30 }
