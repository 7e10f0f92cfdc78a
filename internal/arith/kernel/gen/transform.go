package main

import (
	b "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const quadBytes = 32

// quads fills a register with copies of one Quad.
func (s isa) quads(from operand.Mem) reg.VecVirtual {
	if s.lanes == 4 {
		return s.load(from)
	}
	r := s.register()
	b.VBROADCASTF64X4(from, r)
	return r
}

func (s isa) quadModulus() modulus {
	moduli := param("moduli")
	return modulus{s, s.quads(at(moduli, 0)), s.quads(at(moduli, inverseOffset)), s.broadcast(rounderData)}
}

func base(name string) reg.Register   { return b.Load(b.Param(name).Base(), b.GP64()) }
func length(name string) reg.Register { return b.Load(b.Param(name).Len(), b.GP64()) }

// A butterfly returns what replaces the pair (x, y).
type butterfly func(m modulus, x, y, w reg.VecVirtual) (first, second reg.VecVirtual)

func forward(m modulus, x, y, w reg.VecVirtual) (first, second reg.VecVirtual) {
	t, sum := m.mul(y, w), m.register()
	b.VADDPD(t, x, sum)
	b.VSUBPD(t, x, x)
	return sum, x
}

func backward(m modulus, x, y, w reg.VecVirtual) (first, second reg.VecVirtual) {
	first, second = backwardUnreduced(m, x, y, w)
	m.reduce(first)
	return first, second
}

func backwardUnreduced(m modulus, x, y, w reg.VecVirtual) (first, second reg.VecVirtual) {
	sum := m.register()
	b.VADDPD(y, x, sum)
	b.VSUBPD(y, x, x)
	return sum, m.mul(x, w)
}

// A doubleButterfly replaces four entries, given the twiddles of their block and of its halves.
type doubleButterfly func(m modulus, x *[4]reg.VecVirtual, outer, left, right reg.VecVirtual)

func forwardTwice(m modulus, x *[4]reg.VecVirtual, outer, left, right reg.VecVirtual) {
	x[0], x[2] = forward(m, x[0], x[2], outer)
	x[1], x[3] = forward(m, x[1], x[3], outer)
	x[0], x[1] = forward(m, x[0], x[1], left)
	x[2], x[3] = forward(m, x[2], x[3], right)
}

func backwardTwice(m modulus, x *[4]reg.VecVirtual, outer, left, right reg.VecVirtual) {
	x[0], x[1] = backwardUnreduced(m, x[0], x[1], left)
	x[2], x[3] = backwardUnreduced(m, x[2], x[3], right)
	x[0], x[2] = backward(m, x[0], x[2], outer)
	x[1], x[3] = backwardUnreduced(m, x[1], x[3], outer)
}

func (s isa) twoLevels(name string, replace doubleButterfly) {
	b.TEXT(name+s.name, b.NOSPLIT, "func(data [][4]float64, quarter int, outer, inner [][4]float64, moduli *[2][32]float64)")
	b.Pragma("noescape")
	data, distance, outer, inner, blocks, m := base("data"), param("quarter"), base("outer"), base("inner"), length("outer"), s.quadModulus()
	triple, left := b.GP64(), b.GP64()
	b.IMUL3Q(operand.U32(quadBytes), distance, distance)
	b.IMUL3Q(operand.U32(3), distance, triple)
	places := []operand.Mem{at(data, 0), {Base: data, Index: distance, Scale: 1}, {Base: data, Index: distance, Scale: 2}, {Base: data, Index: triple, Scale: 1}}
	repeat("block", blocks, func() {
		w, w0, w1 := s.quads(at(outer, 0)), s.quads(at(inner, 0)), s.quads(at(inner, quadBytes))
		b.MOVQ(distance, left)
		b.Label("four")
		var x [4]reg.VecVirtual
		for i, place := range places {
			x[i] = s.load(place)
		}
		replace(m, &x, w, w0, w1)
		for i, place := range places {
			b.VMOVUPD(x[i], place)
		}
		b.ADDQ(operand.U32(s.bytes()), data)
		b.SUBQ(operand.U32(s.bytes()), left)
		b.JNZ(operand.LabelRef("four"))
		b.ADDQ(triple, data)
		b.ADDQ(operand.U32(quadBytes), outer)
		b.ADDQ(operand.U32(2*quadBytes), inner)
	})
	finish()
}

func level(name string, pair butterfly) {
	b.TEXT(name, b.NOSPLIT, "func(data [][4]float64, half int, twiddles [][4]float64, moduli *[2][32]float64)")
	b.Pragma("noescape")
	data, half, twiddles, blocks, m := base("data"), param("half"), base("twiddles"), length("twiddles"), avx2.quadModulus()
	distance, left := b.GP64(), b.GP64()
	b.IMUL3Q(operand.U32(quadBytes), half, distance)
	partner := operand.Mem{Base: data, Index: distance, Scale: 1}
	repeat("block", blocks, func() {
		w := m.load(at(twiddles, 0))
		b.MOVQ(half, left)
		repeat("pair", left, func() {
			first, second := pair(m, m.load(at(data, 0)), m.load(partner), w)
			b.VMOVUPD(first, at(data, 0))
			b.VMOVUPD(second, partner)
			b.ADDQ(operand.U32(quadBytes), data)
		})
		b.ADDQ(distance, data)
		b.ADDQ(operand.U32(quadBytes), twiddles)
	})
	finish()
}

func pointwise() {
	b.TEXT("pointwiseAVX2", b.NOSPLIT, "func(x, y [][4]float64, scale *[4]float64, moduli *[2][32]float64)")
	b.Pragma("noescape")
	x, y, count, m := base("x"), base("y"), length("x"), avx2.quadModulus()
	scale := m.load(at(param("scale"), 0))
	repeat("entry", count, func() {
		b.VMOVUPD(m.mul(m.mul(m.load(at(y, 0)), scale), at(x, 0)), at(x, 0))
		b.ADDQ(operand.U32(quadBytes), x)
		b.ADDQ(operand.U32(quadBytes), y)
	})
	finish()
}

func addProducts() {
	b.TEXT("addProductsAVX2", b.NOSPLIT, "func(sum, x, f [][4]float64, moduli *[2][32]float64)")
	b.Pragma("noescape")
	arrays, count, m := []reg.Register{base("sum"), base("x"), base("f")}, length("sum"), avx2.quadModulus()
	repeat("entry", count, func() {
		sum := m.mul(m.load(at(arrays[1], 0)), at(arrays[2], 0))
		b.VADDPD(at(arrays[0], 0), sum, sum)
		b.VMOVUPD(sum, at(arrays[0], 0))
		for _, array := range arrays {
			b.ADDQ(operand.U32(quadBytes), array)
		}
	})
	finish()
}

func mulAdd() {
	b.TEXT("mulAddAVX2", b.NOSPLIT, "func(dst, x, y, z []float64, moduli *[2][32]float64)")
	b.Pragma("noescape")
	arrays, count, m := []reg.Register{base("dst"), base("x"), base("y"), base("z")}, length("dst"), avx2.quadModulus()
	b.SHRQ(operand.U8(2), count)
	repeat("quad", count, func() {
		sum := m.mul(m.load(at(arrays[1], 0)), m.load(at(arrays[2], 0)))
		b.VADDPD(at(arrays[3], 0), sum, sum)
		m.reduce(sum)
		b.VMOVUPD(sum, at(arrays[0], 0))
		for _, array := range arrays {
			b.ADDQ(operand.U32(quadBytes), array)
		}
	})
	finish()
}
