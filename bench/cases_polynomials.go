package main

import "fmt"

var colored7, colored9 = model("colored:7"), model("colored:9")

func init() {
	swinnertonDyer := companion(8)
	add(
		polynomial("minpoly", "colored:7", colored7, true),
		polynomial("charpoly", "colored:7", colored7, true),
		polynomial("charpoly", "dense 400 × 400, entries up to 99", dense(400, 99, 0), false),
		polynomial("charpoly", "dense 100 × 100, entries up to 99", dense(100, 99, 0), false),
		polynomial("charpoly", "dense 40 × 40, entries of 2000 bits", dense(40, 1, 2000), false),
		polynomial("charpoly", "dense 30 × 30, entries up to 99", dense(30, 99, 0), false),
		benchmark{
			name: "factors, Swinnerton-Dyer of degree 256", input: swinnertonDyer,
			arguments: []string{"minpoly", swinnertonDyer.path(), "--format", "bfile"},
			peers:     []peer{flint("factor", swinnertonDyer), pari("PARI", fmt.Sprintf("factors(%q)", swinnertonDyer.path()))},
		},
		benchmark{
			name: "minpoly, colored:9", input: colored9,
			arguments: []string{"minpoly", colored9.path(), "--format", "bfile"},
			peers:     []peer{linbox("minpoly", "sparse", colored9)},
		},
	)
}

// polynomial gives every peer each of its ways to do a job on a matrix file.
func polynomial(job, name string, in input, sparse bool) benchmark {
	peers := []peer{linbox(job, "dense", in), flint(job, in), pari("PARI", fmt.Sprintf("show(%s(sms(%q)))", job, in.path()))}
	if sparse {
		peers = append([]peer{linbox(job, "sparse", in)}, peers...)
	}
	return benchmark{name: job + ", " + name, input: in, arguments: []string{job, in.path(), "--format", "bfile"}, peers: peers}
}
