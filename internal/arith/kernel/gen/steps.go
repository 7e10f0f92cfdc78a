package main

import (
	"fmt"
	"math/bits"

	b "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// rowModuli returns the modulus of each vector of a row, held in registers.
func (s isa) rowModuli(vectors int) []modulus {
	moduli, rounder := param("moduli"), s.broadcast(rounderData)
	row := make([]modulus, vectors)
	for v := range row {
		p := s.load(at(moduli, v*s.bytes()))
		inverse := s.load(at(moduli, v*s.bytes()+inverseOffset))
		row[v] = modulus{isa: s, p: p, inverse: inverse, rounder: rounder}
	}
	return row
}

// rowAt returns the address of the row of a table whose number is at index.
func (s isa) rowAt(table reg.Register, index operand.Mem, vectors int) reg.Register {
	row := b.GP64()
	b.MOVLQSX(index, row)
	b.SHLQ(operand.U8(bits.TrailingZeros(uint(vectors*s.bytes()))), row)
	b.ADDQ(table, row)
	return row
}

// fetcher returns the code that, at one in every pace steps, asks for a row of src and one of dst.
func (s isa) fetcher(vectors int) func() {
	const line = 64
	dst, index, left, wait := base("dst"), base("rows"), length("rows"), param("pace")
	return func() {
		b.DECQ(wait)
		b.JNZ(operand.LabelRef("fetched"))
		b.DECQ(left)
		b.JS(operand.LabelRef("fetched"))
		b.Load(b.Param("pace"), wait)
		row := s.rowAt(base("src"), at(index, 0), vectors)
		for offset := 0; offset < vectors*s.bytes(); offset += line {
			b.PREFETCHT1(at(row, offset))
			b.PREFETCHT1(at(dst, offset))
		}
		b.ADDQ(operand.U8(4), index)
		b.ADDQ(operand.U32(vectors*s.bytes()), dst)
		b.Label("fetched")
	}
}

func (s isa) run(vectors int) {
	name := fmt.Sprintf("run%d%s", vectors*s.lanes, s.name)
	b.TEXT(name, b.NOSPLIT, "func(table, weights []float64, steps *[4]int32, count int, moduli *[2][32]float64, "+
		"src, dst []float64, rows []int32, pace int)")
	b.Pragma("noescape")
	table, weights, step, count := base("table"), base("weights"), param("steps"), param("count")
	moduli := s.rowModuli(vectors)
	fetch := s.fetcher(vectors)
	repeat("step", count, func() {
		fetch()
		to := s.rowAt(table, at(step, 0), vectors)
		from := s.rowAt(table, at(step, 4), vectors)
		plus := s.rowAt(table, at(step, 8), vectors)
		each := func(term func(v int, x reg.VecVirtual) reg.VecVirtual) {
			for v := range vectors {
				x := term(v, s.load(at(from, v*s.bytes())))
				b.VADDPD(at(plus, v*s.bytes()), x, x)
				b.VMOVUPD(x, at(to, v*s.bytes()))
			}
		}
		b.CMPL(at(step, 12), operand.U8(0))
		b.JGE(operand.LabelRef("weighted"))
		each(func(_ int, x reg.VecVirtual) reg.VecVirtual { return x })
		b.JMP(operand.LabelRef("next"))
		b.Label("weighted")
		weight := s.rowAt(weights, at(step, 12), vectors)
		each(func(v int, x reg.VecVirtual) reg.VecVirtual {
			return moduli[v].mul(x, s.load(at(weight, v*s.bytes())))
		})
		b.Label("next")
		b.ADDQ(operand.U8(16), step)
	})
	finish()
}

func (s isa) pick(vectors int) {
	name := fmt.Sprintf("pick%d%s", vectors*s.lanes, s.name)
	b.TEXT(name, b.NOSPLIT, "func(dst, src []float64, rows []int32, moduli *[2][32]float64)")
	b.Pragma("noescape")
	dst, src, index, count := base("dst"), base("src"), base("rows"), length("rows")
	moduli := s.rowModuli(vectors)
	repeat("row", count, func() {
		row := s.rowAt(src, at(index, 0), vectors)
		for v, m := range moduli {
			x := s.load(at(row, v*s.bytes()))
			m.reduce(x)
			b.VMOVUPD(x, at(dst, v*s.bytes()))
		}
		b.ADDQ(operand.U8(4), index)
		b.ADDQ(operand.U32(vectors*s.bytes()), dst)
	})
	finish()
}

func (s isa) put(vectors int) {
	name := fmt.Sprintf("put%d%s", vectors*s.lanes, s.name)
	b.TEXT(name, b.NOSPLIT, "func(dst, src []float64, to, from []int32, moduli *[2][32]float64)")
	b.Pragma("noescape")
	dst, src, to, from, count := base("dst"), base("src"), base("to"), base("from"), length("from")
	moduli := s.rowModuli(vectors)
	repeat("row", count, func() {
		sum, row := s.rowAt(dst, at(to, 0), vectors), s.rowAt(src, at(from, 0), vectors)
		for v, m := range moduli {
			x := s.load(at(row, v*s.bytes()))
			b.VADDPD(at(sum, v*s.bytes()), x, x)
			m.reduce(x)
			b.VMOVUPD(x, at(sum, v*s.bytes()))
		}
		b.ADDQ(operand.U8(4), to)
		b.ADDQ(operand.U8(4), from)
	})
	finish()
}
