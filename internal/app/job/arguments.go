package job

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/work"
)

// DefaultDigits is the number of significant digits unless a request says otherwise.
const DefaultDigits = 20

// MaxArgumentBits bounds a rational that is given as an argument.
const MaxArgumentBits = 1 << 19

// ParseRational reads an argument and rewrites it in canonical form.
func ParseRational(name string, text *string) (*big.Rat, error) {
	n, err := number.Parse(strings.TrimSpace(*text))
	if err == nil {
		err = work.AtMost(n.Bits(), MaxArgumentBits, "its size in bits", "use a shorter number")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	x := n.Rat()
	*text = number.Text(x)
	return x, nil
}
