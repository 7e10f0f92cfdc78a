package main

import (
	b "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const primeBits = 46

func spread() {
	maskData := b.ConstData("mask", operand.U64(1<<primeBits-1))
	b.TEXT("spreadAVX2", b.NOSPLIT, "func(dst [][4]float64, words *uint, gaps *[4]float64)")
	b.Pragma("noescape")
	dst, count, words := base("dst"), length("dst"), param("words")
	gaps, unit, mask := avx2.load(at(param("gaps"), 0)), avx2.broadcast(unitData), avx2.broadcast(maskData)
	repeat("word", count, func() {
		low, high := avx2.broadcast(at(words, 0)), b.YMM()
		b.VPSRLQ(operand.U8(primeBits), low, high)
		b.VPAND(mask, low, low)
		for _, part := range []reg.VecVirtual{low, high} {
			b.VPOR(unit, part, part)
			b.VSUBPD(unit, part, part)
		}
		b.VFMADD231PD(gaps, high, low)
		b.VMOVUPD(low, at(dst, 0))
		b.ADDQ(operand.U32(quadBytes), dst)
		b.ADDQ(operand.U32(8), words)
	})
	finish()
}

// gather keeps the sum in three registers, and moves them down by a word after each term.
func gather() {
	b.TEXT("gatherAVX2", b.NOSPLIT, "func(out *uint, terms [][4]float64, offsets *[4]uint64, weights *[21][3]uint64)")
	b.Pragma("noescape")
	out, terms, count, weights := param("out"), base("terms"), length("terms"), param("weights")
	offsets := param("offsets")
	sum, q, high, low := [3]reg.Register{b.GP64(), b.GP64(), b.GP64()}, b.GP64(), b.GP64(), b.GP64()
	for _, word := range sum {
		b.XORQ(word, word)
	}
	repeat("term", count, func() {
		b.MOVQ(operand.U64(1<<(primeBits-1)), q)
		for l := range 4 {
			b.VCVTTSD2SIQ(at(terms, 8*l), reg.RDX)
			b.ADDQ(at(offsets, 8*l), reg.RDX)
			b.ADDQ(reg.RDX, q)
			b.MULXQ(at(weights, 24*l), low, high)
			b.ADDQ(low, sum[0])
			b.ADCQ(high, sum[1])
			b.ADCQ(operand.U8(0), sum[2])
			b.MULXQ(at(weights, 24*l+8), low, high)
			b.IMULQ(at(weights, 24*l+16), reg.RDX)
			b.ADDQ(reg.RDX, high)
			b.ADDQ(low, sum[1])
			b.ADCQ(high, sum[2])
		}
		b.SHRQ(operand.U8(primeBits), q)
		b.LEAQ(operand.Mem{Base: q, Index: q, Scale: 2}, q)
		multiple := operand.Mem{Base: weights, Index: q, Scale: 8, Disp: 24 * 4}
		b.ADDQ(multiple, sum[0])
		b.ADCQ(multiple.Offset(8), sum[1])
		b.ADCQ(multiple.Offset(16), sum[2])
		b.MOVQ(sum[0], at(out, 0))
		b.MOVQ(sum[1], sum[0])
		b.MOVQ(sum[2], sum[1])
		b.XORQ(sum[2], sum[2])
		b.ADDQ(operand.U32(8), out)
		b.ADDQ(operand.U32(quadBytes), terms)
	})
	b.MOVQ(sum[0], at(out, 0))
	b.MOVQ(sum[1], at(out, 8))
	b.RET()
}
