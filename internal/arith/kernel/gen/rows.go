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

func (s isa) combine(vectors int) {
	b.TEXT(fmt.Sprintf("combine%d%s", vectors*s.lanes, s.name), b.NOSPLIT, "func("+rowParameters+", chunks int, moduli *float64)")
	b.Pragma("noescape")
	dst, t, chunks, moduli := param("dst"), s.loadTerms(), param("chunks"), param("moduli")
	anchor, rounder := s.broadcast(anchorData), s.broadcast(rounderData)
	size := 8 * s.lanes
	repeat("chunk", chunks, func() {
		high, low := make([]reg.VecVirtual, vectors), make([]reg.VecVirtual, vectors)
		for v := range vectors {
			high[v], low[v] = s.load(anchor), s.load(at(dst, v*size))
		}
		t.each(func(a reg.VecVirtual, row reg.Register) {
			for v := range vectors {
				x, lost := s.load(at(row, v*size)), s.load(high[v])
				b.VFMADD231PD(x, a, high[v])
				b.VSUBPD(high[v], lost, lost)
				b.VFMADD231PD(x, a, lost)
				b.VADDPD(lost, low[v], low[v])
			}
		})
		for v := range vectors {
			m := modulus{s, at(moduli, v*size), at(moduli, v*size+inverseOffset), rounder}
			b.VSUBPD(anchor, high[v], high[v])
			m.reduce(high[v])
			b.VADDPD(high[v], low[v], low[v])
			m.reduce(low[v])
			b.VMOVUPD(low[v], at(dst, v*size))
		}
		b.ADDQ(operand.U32(vectors*size), dst)
		b.ADDQ(operand.U32(vectors*size), t.src)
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
