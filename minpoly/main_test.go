package minpoly

import (
	"flag"
	"os"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

// The property tests are seeded, unless -rapid.seed says otherwise.
func TestMain(m *testing.M) {
	must.Succeed(flag.Set("rapid.seed", "1"))
	must.Succeed(flag.Set("rapid.nofailfile", "true"))
	os.Exit(m.Run())
}
