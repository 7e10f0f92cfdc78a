package bigmul

import (
	"context"
	"crypto/sha256"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// worthStoring reports whether there is a work directory, and x is too long to convert at once.
func worthStoring(ctx context.Context, x *big.Int) bool {
	return x.BitLen() >= 1<<13 && run.From(ctx).WorkDir != ""
}

func textKey(x *big.Int) string {
	return fmt.Sprintf("digits of the integer with sign %d and SHA-256 %x", x.Sign(), sha256.Sum256(x.Bytes()))
}

// StoreText leaves the digits of a long x in the work directory, for StoredText.
func StoreText(ctx context.Context, x *big.Int) error {
	if !worthStoring(ctx, x) {
		return nil
	}
	return work.Save(ctx, textKey(x), []byte(Text(x)))
}

// StoredText is Text, but takes the digits from the work directory if it has them.
func StoredText(ctx context.Context, x *big.Int) (string, error) {
	if worthStoring(ctx, x) {
		if text, ok, err := work.Load(ctx, textKey(x)); ok || err != nil {
			return string(text), err
		}
	}
	return Text(x), nil
}
