package golden

import "testing"

// BenchmarkRequests is for profiles; bench/ compares with other programs.
func BenchmarkRequests(b *testing.B) {
	for _, c := range []struct{ name, kind, request string }{
		{"partition", "partition", `{"rows": 1000, "cols": 1000}`},
		{"table", "table", `{"command": "partition", "rows": "1..100", "cols": "2..100:2"}`},
		{"charpoly", "charpoly", `{"source": "colored:7"}`},
		{"minpoly", "minpoly", `{"source": "colored:7"}`},
		{"jordan", "jordan", `{"source": "colored:9"}`},
		{"limit", "limit", `{"function": "probability", "boundary": "open-closed", "tau": "1", "digits": 1000}`},
		{"alpha", "dimers", `{"rows": 100, "cols": 100, "alpha": true}`},
		{"family", "minpoly", `{"source": "open:8"}`},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Compute(b.Context(), c.kind, []byte(c.request), "."); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
