//go:build !amd64 || purego

package kernel

func supported() []*instructionSet { return nil }
