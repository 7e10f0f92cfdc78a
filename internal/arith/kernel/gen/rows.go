package main

import (
	"fmt"

	b "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const rowParameters = "dst, src *float64, stride int, rows *int32, coefficients *float64, terms int"

// terms holds the arguments that describe a combination of rows.
type terms struct {
	isa
	src, stride, rows, coefficients, count reg.Register
}

func (s isa) loadTerms() terms {
	t := terms{s, param("src"), param("stride"), param("rows"), param("coefficients"), param("terms")}
	b.SHLQ(operand.U8(3), t.stride)
	return t
}

// each runs body for every term, with its coefficient in all lanes and the address of its row.
func (t terms) each(body func(coefficient reg.VecVirtual, row reg.Register)) {
	j, row := b.GP64(), b.GP64()
	b.XORQ(j, j)
	b.Label("term")
	b.MOVLQSX(operand.Mem{Base: t.rows, Index: j, Scale: 4}, row)
	b.IMULQ(t.stride, row)
	b.ADDQ(t.src, row)
	body(t.broadcast(operand.Mem{Base: t.coefficients, Index: j, Scale: 8}), row)
	b.INCQ(j)
	b.CMPQ(j, t.count)
	b.JLT(operand.LabelRef("term"))
}

// A wideSum holds the exact sums of kernel.wideSum, for adjacent vectors at dst.
type wideSum struct {
	isa
	dst             reg.Register
	anchor, rounder reg.VecVirtual
	high, low       []reg.VecVirtual
}

func (s isa) newWideSum(dst reg.Register, vectors int) wideSum {
	return wideSum{s, dst, s.broadcast(anchorData), s.broadcast(rounderData), make([]reg.VecVirtual, vectors), make([]reg.VecVirtual, vectors)}
}

func (w wideSum) start() {
	for v := range w.high {
		w.high[v], w.low[v] = w.load(w.anchor), w.load(at(w.dst, v*w.bytes()))
	}
}

func (w wideSum) add(v int, a, x reg.VecVirtual) {
	lost := w.load(w.high[v])
	b.VFMADD231PD(x, a, w.high[v])
	b.VSUBPD(w.high[v], lost, lost)
	b.VFMADD231PD(x, a, lost)
	b.VADDPD(lost, w.low[v], w.low[v])
}

// store writes the reduced sums, and moves dst past them.
func (w wideSum) store(moduli reg.Register) {
	for v, high := range w.high {
		m := modulus{w.isa, at(moduli, v*w.bytes()), at(moduli, v*w.bytes()+inverseOffset), w.rounder}
		b.VSUBPD(w.anchor, high, high)
		m.reduce(high)
		b.VADDPD(high, w.low[v], w.low[v])
		m.reduce(w.low[v])
		b.VMOVUPD(w.low[v], at(w.dst, v*w.bytes()))
	}
	b.ADDQ(operand.U32(len(w.high)*w.bytes()), w.dst)
}

func (s isa) combine(vectors int) {
	b.TEXT(fmt.Sprintf("combine%d%s", vectors*s.lanes, s.name), b.NOSPLIT, "func("+rowParameters+", chunks int, moduli *float64)")
	b.Pragma("noescape")
	dst, t, chunks, moduli := param("dst"), s.loadTerms(), param("chunks"), param("moduli")
	sum := s.newWideSum(dst, vectors)
	repeat("chunk", chunks, func() {
		sum.start()
		t.each(func(a reg.VecVirtual, row reg.Register) {
			for v := range vectors {
				sum.add(v, a, s.load(at(row, v*s.bytes())))
			}
		})
		sum.store(moduli)
		b.ADDQ(operand.U32(vectors*s.bytes()), t.src)
	})
	finish()
}

func (s isa) dots() {
	const lanes = 16
	b.TEXT("dots"+s.name, b.NOSPLIT, "func(dst, rows []float64, stride int, x []float64, moduli *[2][32]float64)")
	b.Pragma("noescape")
	dst, count, row, stride, x, end, moduli := base("dst"), length("dst"), base("rows"), param("stride"), base("x"), length("x"), param("moduli")
	b.SHRQ(operand.U8(4), count)
	b.SHLQ(operand.U8(3), stride)
	b.SHLQ(operand.U8(3), end)
	sum, offset := s.newWideSum(dst, lanes/s.lanes), b.GP64()
	repeat("row", count, func() {
		sum.start()
		b.XORQ(offset, offset)
		b.Label("term")
		for v := range sum.high {
			entry := func(base reg.Register) reg.VecVirtual {
				return s.load(operand.Mem{Base: base, Index: offset, Scale: 1, Disp: v * s.bytes()})
			}
			sum.add(v, entry(row), entry(x))
		}
		b.ADDQ(operand.U32(8*lanes), offset)
		b.CMPQ(offset, end)
		b.JLT(operand.LabelRef("term"))
		sum.store(moduli)
		b.ADDQ(stride, row)
	})
	finish()
}

func (s isa) accumulate(vectors int) {
	b.TEXT(fmt.Sprintf("accumulate%d%s", vectors*s.lanes, s.name), b.NOSPLIT, "func("+rowParameters+")")
	b.Pragma("noescape")
	dst, t, size := param("dst"), s.loadTerms(), 8*s.lanes
	sums := make([]reg.VecVirtual, vectors)
	for v := range sums {
		sums[v] = s.load(at(dst, v*size))
	}
	t.each(func(a reg.VecVirtual, row reg.Register) {
		for v, sum := range sums {
			b.VFMADD231PD(at(row, v*size), a, sum)
		}
	})
	for v, sum := range sums {
		b.VMOVUPD(sum, at(dst, v*size))
	}
	finish()
}

func carry() {
	b.TEXT("carryAVX2", b.NOSPLIT, "func(row []float64, rounder, unit float64)")
	b.Pragma("noescape")
	row, count := base("row"), length("row")
	spread := func(name string) reg.VecVirtual {
		argument, err := b.Param(name).Resolve()
		if err != nil {
			panic(err)
		}
		return avx2.broadcast(argument.Addr)
	}
	rounder, unit, previous := spread("rounder"), spread("unit"), b.YMM()
	b.VXORPD(previous, previous, previous)
	b.SHRQ(operand.U8(2), count)
	repeat("quad", count, func() {
		y, excess, in := avx2.load(at(row, 0)), b.YMM(), b.YMM()
		b.VADDPD(rounder, y, excess)
		b.VSUBPD(rounder, excess, excess)
		b.VSUBPD(excess, y, y)
		b.VPERMPD(operand.U8(0b10_01_00_11), excess, excess) // Each moves one lane up, and the top one to lane 0,
		b.VBLENDPD(operand.U8(1), previous, excess, in)      // where the next four limbs take it from.
		b.VFMADD231PD(unit, in, y)
		b.VMOVUPD(y, at(row, 0))
		b.VMOVUPD(excess, previous)
		b.ADDQ(operand.U32(quadBytes), row)
	})
	finish()
}
