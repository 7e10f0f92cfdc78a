package main

import (
	"encoding/json"
	"math/big"

	"github.com/exact-webs/exact/minpoly"
)

// A result holds the fields of our documents that the peers can answer too.
type result struct {
	Coefficients []string
	Factors      []storedFactor
	Invariants   []struct{ Coefficients []string }
	Entries      []struct{ Value string }
	Eigenvalues  []struct {
		Blocks []minpoly.Block
		Roots  []map[string]*big.Rat
	}
	Chains []struct {
		storedFactor
		Vectors []json.RawMessage
	}
	Points []struct {
		At    struct{ Coefficients []string }
		Cells []minpoly.Block
	}
}

// A storedFactor is the part of a document that holds a monic integer polynomial.
type storedFactor struct {
	Factor struct{ Coefficients []string }
}

func resultOf(document []byte) (result, error) {
	var stored struct{ Result result }
	err := json.Unmarshal(document, &stored)
	return stored.Result, err
}
