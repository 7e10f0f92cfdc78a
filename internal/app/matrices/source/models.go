package source

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/transfer"
)

// A model is a family of matrices that a source can name, as in colored:7.
type model struct {
	// form is the name, and a letter for each size.
	form, help string
	build      builder
}

// A builder returns the matrix of the given sizes, and tells the source its origin.
type builder func(ctx context.Context, l loader, sizes []int) (found, error)

// models is the one list of the models. Help, messages and completion follow from it.
var models = slices.Concat(rationalModels, parametricModels)

var rationalModels = []model{
	{"colored:N", "the colored matrix on the states reachable from S_1, for odd N", coloredModel},
	{"colored-piece:N:D", "its piece of depth D, from 1 to (N+1)/2", pieceModel},
	{"colored-odd:N", "its factor T^odd, on the states of both kinds of row", oddModel},
	{"colored-even:N", "its factor T^even, on the same states", evenModel},
	{"colored-full:N", "the colored matrix on all states", fullModel},
	{"lieb:N", "Lieb's matrix with straight edges", liebModel(transfer.Straight)},
	{"lieb-periodic:N", "Lieb's matrix with periodic edges", liebModel(transfer.Periodic)},
}

var parametricModels = []model{
	{"open:M", "T^2 a^(2V) on M sites", channelModel(transfer.OpenChannel, 1)},
	{"closed:N", "the two-row matrix T_2(a) on 2N periodic sites", channelModel(transfer.ClosedChannel, 2)},
	{"link:N", "the Temperley-Lieb sum on the link states of N sites, with the loop weight beta", linkModel},
	{"link-periodic:N", "the same sum on a ring of N sites, without defects", periodicLinkModel},
	{"link-transfer:N", "the product of 1 + u e_i on the link states: over odd i, then over even i", linkTransferModel},
}

// Models returns the form of each model, such as "colored:N", and what it is.
func Models() iter.Seq2[string, string] { return describe(models) }

// ParametricModels returns those of the models that have a parameter.
func ParametricModels() iter.Seq2[string, string] { return describe(parametricModels) }

func describe(models []model) iter.Seq2[string, string] {
	return func(yield func(form, help string) bool) {
		for _, m := range models {
			if !yield(m.form, m.help) {
				return
			}
		}
	}
}

func modelNames() string {
	forms := job.Convert(models, func(m model) string { return m.form })
	last := len(forms) - 1
	return strings.Join(forms[:last], ", ") + " or " + forms[last]
}

func liebModel(edges transfer.Edges) builder {
	return func(ctx context.Context, l loader, sizes []int) (found, error) {
		m, err := transfer.Lieb(ctx, sizes[0], edges)
		l.label = func(i int) string { return transfer.StateLabel(sizes[0], i) }
		return ready{newRational(m, l.status)}, err
	}
}

// channelParameter is that of open:M and closed:N.
const channelParameter = "a"

func channelModel(build func(context.Context, int) (matrix.Laurent, error), sitesPerN int) builder {
	return func(ctx context.Context, l loader, sizes []int) (found, error) {
		m, err := build(ctx, sizes[0])
		l.parameter = channelParameter
		l.label = func(i int) string { return transfer.StateLabel(sitesPerN*sizes[0], i) }
		return laurent{m}, err
	}
}

// A ModelCall is a model with its sizes.
type ModelCall struct {
	Name  string
	Sizes []int
	build builder
}

// String returns the canonical form, such as "colored:7".
func (c ModelCall) String() string {
	return c.Name + ":" + strings.Join(job.Convert(c.Sizes, strconv.Itoa), ":")
}

// hasSectors reports whether the model can be held to a number of defects.
func (c ModelCall) hasSectors() bool { return c.Name == "link" || c.Name == "link-transfer" }

// findModel returns the model whose name and colon start the source, or nil.
func findModel(source string) *model {
	name, _, found := strings.Cut(source, ":")
	for i, m := range models {
		if found && strings.HasPrefix(m.form, name+":") {
			return &models[i]
		}
	}
	return nil
}

// ParseModel splits "colored:7". A source that is no model gives a call without a name.
func ParseModel(source string) (ModelCall, error) {
	m := findModel(source)
	if m == nil {
		return ModelCall{}, nil
	}
	count := strings.Count(m.form, ":")
	words := strings.SplitN(source, ":", count+1)
	call := ModelCall{Name: words[0], build: m.build}
	for _, word := range words[1:] {
		if n, err := strconv.Atoi(word); err == nil {
			call.Sizes = append(call.Sizes, n)
		}
	}
	switch {
	case len(call.Sizes) == count:
		return call, nil
	case count == 1:
		return ModelCall{}, fmt.Errorf("the width in %s must be a whole number of usual size, as in %s:3", textfile.Quote(source), call.Name)
	}
	return ModelCall{}, fmt.Errorf("%s must have the form %s, with whole numbers of usual size", textfile.Quote(source), m.form)
}
