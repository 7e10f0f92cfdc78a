package needs

import (
	"runtime"
	"testing"
)

// A recorder notes how a test ends.
type recorder struct {
	testing.TB
	end string
}

func (r *recorder) stop(end string) {
	r.end = end
	runtime.Goexit()
}

func (r *recorder) Skip(...any)           { r.stop("skipped") }
func (r *recorder) Skipf(string, ...any)  { r.stop("skipped") }
func (r *recorder) Fatalf(string, ...any) { r.stop("failed") }

func TestWhatIsMissingFailsOnlyInCI(t *testing.T) {
	for ci, want := range map[string]string{"": "skipped", "1": "failed"} {
		t.Setenv("EXACT_CI", ci)
		for name, need := range map[string]func(testing.TB){
			"program": func(t testing.TB) { Program(t, "no-such-program") },
			"module":  func(t testing.TB) { Python(t, "json", "no_such_module") },
		} {
			r, done := &recorder{TB: t}, make(chan struct{})
			go func() {
				defer close(done)
				need(r)
			}()
			<-done
			if r.end != want {
				t.Errorf("a missing %s with EXACT_CI=%q: %q, want %q", name, ci, r.end, want)
			}
		}
	}
}
