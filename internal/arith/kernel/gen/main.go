// Command gen writes the assembly of package kernel. Each loop does the operations
// of its portable twin, in the same order. It is a module of its own, which keeps
// avo out of the library's import graph.
package main

import (
	b "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// inverseOffset is the distance in bytes from a modulus to its inverse in kernel.Moduli.
const inverseOffset = 32 * 8

// An isa is one width of vector register.
type isa struct {
	name     string
	lanes    int
	register func() reg.VecVirtual
}

var (
	avx2   = isa{"AVX2", 4, b.YMM}
	avx512 = isa{"AVX512", 8, b.ZMM}

	rounderData, anchorData operand.Mem
	// unitData is 2^52. Added to a smaller integer, it leaves that in the last bits of the float64.
	unitData operand.Mem
)

func main() {
	b.ConstraintExpr("amd64,!purego")
	rounderData = b.ConstData("rounder", operand.F64(3<<51))
	anchorData = b.ConstData("anchor", operand.F64(3<<97))
	unitData = b.ConstData("unit", operand.F64(1<<52))
	for _, vectors := range []int{4, 2, 1} {
		avx2.combine(vectors)
	}
	for _, vectors := range []int{8, 7, 6, 5, 4, 3, 2, 1} {
		avx2.accumulate(vectors)
	}
	for _, vectors := range []int{4, 2} {
		avx512.combine(vectors)
		avx512.accumulate(2 * vectors)
	}
	level("forwardAVX2", forward)
	level("backwardAVX2", backward)
	for _, s := range []isa{avx2, avx512} {
		s.twoLevels("forwardTwice", forwardTwice)
		s.twoLevels("backwardTwice", backwardTwice)
		s.dots()
	}
	pointwise()
	addProducts()
	spread()
	gather()
	mulAdd()
	carry()
	for _, vectors := range []int{1, 2, 4} {
		avx2.run(vectors)
		avx2.pick(vectors)
		avx2.put(vectors)
	}
	for _, vectors := range []int{1, 2} {
		avx512.run(vectors)
		avx512.pick(vectors)
		avx512.put(vectors)
	}
	b.Generate()
}

func param(name string) reg.Register { return b.Load(b.Param(name), b.GP64()) }

func at(base reg.Register, bytes int) operand.Mem { return operand.Mem{Base: base, Disp: bytes} }

// bytes returns the size of a register.
func (s isa) bytes() int { return 8 * s.lanes }

func (s isa) load(from operand.Op) reg.VecVirtual {
	r := s.register()
	b.VMOVUPD(from, r)
	return r
}

func (s isa) broadcast(from operand.Mem) reg.VecVirtual {
	r := s.register()
	b.VBROADCASTSD(from, r)
	return r
}

// repeat runs body count times, count ≥ 1, and leaves count at zero.
func repeat(label string, count reg.Register, body func()) {
	b.Label(label)
	body()
	b.DECQ(count)
	b.JNZ(operand.LabelRef(label))
}

func finish() {
	b.VZEROUPPER()
	b.RET()
}

// A modulus holds the operands of kernel.Reduce and kernel.MulMod.
type modulus struct {
	isa
	p, inverse, rounder operand.Op
}

func (m modulus) reduce(x reg.VecVirtual) {
	q := m.load(m.rounder)
	b.VFMADD231PD(m.inverse, x, q)
	b.VSUBPD(m.rounder, q, q)
	b.VFNMADD231PD(m.p, q, x)
}

// mul returns x·y and overwrites x.
func (m modulus) mul(x reg.VecVirtual, y operand.Op) reg.VecVirtual {
	h := m.register()
	b.VMULPD(y, x, h)
	b.VFMSUB132PD(y, h, x)
	m.reduce(h)
	b.VADDPD(x, h, h)
	return h
}
