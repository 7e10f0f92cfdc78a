package main

import (
	b "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const quadBytes = 32

func quadModulus() modulus {
	moduli := param("moduli")
	return modulus{avx2, avx2.load(at(moduli, 0)), avx2.load(at(moduli, inverseOffset)), avx2.broadcast(rounderData)}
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
	sum := m.register()
	b.VADDPD(y, x, sum)
	b.VSUBPD(y, x, x)
	m.reduce(sum)
	return sum, m.mul(x, w)
}

func level(name string, pair butterfly) {
	b.TEXT(name, b.NOSPLIT, "func(data [][4]float64, half int, twiddles [][4]float64, moduli *[2][32]float64)")
	b.Pragma("noescape")
	data, half, twiddles, blocks, m := base("data"), param("half"), base("twiddles"), length("twiddles"), quadModulus()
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
	x, y, count, m := base("x"), base("y"), length("x"), quadModulus()
	scale := m.load(at(param("scale"), 0))
	repeat("entry", count, func() {
		b.VMOVUPD(m.mul(m.mul(m.load(at(y, 0)), scale), at(x, 0)), at(x, 0))
		b.ADDQ(operand.U32(quadBytes), x)
		b.ADDQ(operand.U32(quadBytes), y)
	})
	finish()
}

func mulAdd() {
	b.TEXT("mulAddAVX2", b.NOSPLIT, "func(dst, x, y, z []float64, moduli *[2][32]float64)")
	b.Pragma("noescape")
	arrays, count, m := []reg.Register{base("dst"), base("x"), base("y"), base("z")}, length("dst"), quadModulus()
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
