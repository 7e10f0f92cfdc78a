package work

import "errors"

// ErrInternal marks a failed consistency check: a fault of the program or the machine.
var ErrInternal = errors.New("internal check failed, please report it")
