package certificate_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/poly"
)

func ExampleCertificate_Verify() {
	m, err := matrix.FromInts([][]int64{{5, 0}, {1, 5}})
	if err != nil {
		log.Fatal(err)
	}
	witness := certificate.Witness{Factor: poly.New(-5, 1), Size: 2, Vector: []*big.Int{big.NewInt(0), big.NewInt(1)}}
	c := certificate.Certificate{Hash: m.Hash(), Dimension: 2, Witnesses: []certificate.Witness{witness}}
	fmt.Println(c.Verify(context.Background(), m))
	witness.Vector[0].SetInt64(1)
	fmt.Println(c.Verify(context.Background(), m))
	// Output:
	// certificate rejected: witness 1: f(M)^1 v is already zero, so it shows no cell of size 2
	// <nil>
}
