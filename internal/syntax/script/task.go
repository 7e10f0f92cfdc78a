package script

import (
	"context"
	"strconv"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/number"
)

// A Task tells which questions a command answers, besides those about eigenvalues and cells.
type Task struct {
	// Exponential is set for exp(tM). Time is the value of t, if it has one.
	Exponential bool
	Time        string
	// Powers is set for all powers at once, and Power for one.
	Powers bool
	Power  *int
	// Former asks for the reading of notation.AsFormerly.
	Former bool
}

type taskKey struct{}

// Answering returns a context in which a matrix may stand with the question of a task.
func Answering(ctx context.Context, t Task) context.Context {
	return context.WithValue(ctx, taskKey{}, t)
}

// TaskOf returns the task that Answering has set.
func TaskOf(ctx context.Context) Task {
	t, _ := ctx.Value(taskKey{}).(Task)
	return t
}

// isTime reports whether a factor in an exponent is the t of the task.
func (t Task) isTime(factor string) bool {
	if factor == "" || namesTime(factor) {
		return true
	}
	given, errGiven := number.Parse(t.Time)
	asked, errAsked := number.Parse(factor)
	return errGiven == nil && errAsked == nil && asked.Bits() < maxLine && given.Rat().Cmp(asked.Rat()) == 0
}

// isPower reports whether an exponent is one that the task has.
func (t Task) isPower(exponent string) bool {
	n, err := strconv.Atoi(exponent)
	if err != nil {
		return (t.Powers || t.Power != nil) && among(exponent, " n k m p j l r s t N ")
	}
	return t.Powers && n >= 0 || t.Power != nil && *t.Power == n
}

// namesTime reports whether people give a name to a time, and hardly to a matrix or a constant. The
// word "it" is none, since it may be a product.
func namesTime(word string) bool {
	name := expression.Name(word)
	isLetter := smallName().MatchString(word) && expression.IsLetter(expression.Symbol(name))
	return isLetter && !expression.IsReserved(name) || among(word, timeWords)
}

const timeWords = " T Ts dt dx dz dtau ts tf tt tmax tend tfinal tval time timestep time_step step duration "

var smallName = pattern(`^(?:\\?\p{Ll}[\p{Ll}_]*\d?|\\\[\pL+\])$`)
