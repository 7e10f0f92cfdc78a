package render

import (
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/formula"
)

// Format is the name of an output format.
type Format string

// The formats that other code refers to.
const (
	Text         Format = "text"
	JSON         Format = "json"
	CSV          Format = "csv"
	Markdown     Format = "markdown"
	LaTeX        Format = "latex"
	Fragment     Format = "latex-fragment"
	PARI         Format = "pari"
	SymPy        Format = "sympy"
	Sage         Format = "sage"
	Mathematica  Format = "mathematica"
	BFile        Format = "bfile"
	MatrixMarket Format = "mtx"
	SMS          Format = "sms"
	SVG          Format = "svg"
	PNG          Format = "png"
	PDF          Format = "pdf"
)

// Content is what a result must have, to be written in a format. A command offers the
// formats of the contents that its results have.
type Content int

// The contents.
const (
	Basic     Content = iota // Every result has it.
	Data                     // Rows for a program.
	Report                   // Rows for a reader.
	Algebra                  // An expression for a computer algebra system.
	Sequences                // A sequence of integers.
	Entries                  // A matrix of numbers.
	Picture                  // A figure.
)

type formatEntry struct {
	name    Format
	content Content
	// aliases are other names for --format, and extensions choose the format by the name of a file.
	aliases, extensions []string
	// write is nil if a View alone does not give the format.
	write func(*Printer, View)
}

// formats is the one list of the output formats. Help, completion and the choice by a
// file's name all follow from it.
var formats = []formatEntry{
	{Text, Basic, nil, []string{"txt"}, (*Printer).text},
	{JSON, Basic, nil, nil, nil},
	{CSV, Data, nil, nil, (*Printer).csv},
	{Markdown, Report, []string{"md"}, nil, (*Printer).markdown},
	{LaTeX, Report, []string{"tex"}, nil, (*Printer).latex},
	{Fragment, Report, []string{"fragment"}, nil, (*Printer).fragment},
	{PARI, Algebra, []string{"gp"}, nil, expression(formula.PARI)},
	{SymPy, Algebra, nil, []string{"py"}, expression(formula.SymPy)},
	{Sage, Algebra, nil, nil, expression(formula.Sage)},
	{Mathematica, Algebra, nil, []string{"wl", "m"}, expression(formula.Mathematica)},
	{BFile, Sequences, []string{"b-file"}, nil, (*Printer).bfile},
	{MatrixMarket, Entries, nil, nil, nil},
	{SMS, Entries, nil, nil, nil},
	{SVG, Picture, nil, nil, nil},
	{PNG, Picture, nil, nil, nil},
	{PDF, Picture, nil, nil, nil},
}

// Formats returns the formats of each content in turn.
func Formats(contents ...Content) []Format {
	var list []Format
	for _, content := range contents {
		for _, f := range formats {
			if f.content == content {
				list = append(list, f.name)
			}
		}
	}
	return slices.Clip(list)
}

func findFormat(match func(formatEntry) bool) formatEntry {
	if i := slices.IndexFunc(formats, match); i >= 0 {
		return formats[i]
	}
	return formatEntry{}
}

func (f formatEntry) isCalled(name string) bool {
	return string(f.name) == name || slices.Contains(f.aliases, name)
}

// Named returns the format with this name or alias, in any letter case, or "".
func Named(name string) Format {
	return findFormat(func(f formatEntry) bool { return f.isCalled(strings.ToLower(name)) }).name
}

// ByExtension returns the format that an extension such as ".json" stands for, or "".
// Each name of a format is an extension too.
func ByExtension(extension string) Format {
	word := strings.ToLower(strings.TrimPrefix(extension, "."))
	return findFormat(func(f formatEntry) bool { return f.isCalled(word) || slices.Contains(f.extensions, word) }).name
}

func (f Format) entry() formatEntry {
	return findFormat(func(e formatEntry) bool { return e.name == f })
}

// IsPicture reports whether the format is drawn.
func (f Format) IsPicture() bool { return f.entry().content == Picture }
