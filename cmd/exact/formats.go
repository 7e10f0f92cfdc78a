package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
)

// The usual sets of formats. The first of a set is the default.
var (
	reportFormats   = render.Formats(render.Basic, render.Data, render.Report)
	formulaFormats  = slices.Concat(reportFormats, render.Formats(render.Algebra))
	sequenceFormats = slices.Concat(formulaFormats, render.Formats(render.Sequences))
	matrixFormats   = slices.Concat(formulaFormats, render.Formats(render.Entries))
	pictureFormats  = render.Formats(render.Picture, render.Basic, render.Data)
)

func formatNames(formats []render.Format) []string {
	return job.Convert(formats, func(f render.Format) string { return string(f) })
}

// chosenFormat returns the format that --format names, or else the extension of the output.
// An extension for which the command has no format gets text, but never a picture.
func chosenFormat(c *cli.Context, formats []render.Format) (render.Format, error) {
	offered := strings.Join(formatNames(formats), ", ")
	if name := c.String("format"); name != "" {
		format := render.Named(name)
		if !slices.Contains(formats, format) {
			return "", fmt.Errorf("this command has no format %.20q: use %s", strings.ToLower(name), offered)
		}
		return format, nil
	}
	extension := strings.TrimPrefix(filepath.Ext(c.String("output")), ".")
	switch format := render.ByExtension(extension); {
	case slices.Contains(formats, format):
		return format, nil
	case extension == "":
		return formats[0], nil
	case !formats[0].IsPicture():
		terminal.note(fmt.Sprintf("this command has no format %.20q, so it writes text: it has %s", extension, offered))
		return render.Text, nil
	}
	return "", fmt.Errorf("this command has no format %.20q, which the name of the output asks for: change the name, or give --format with one of %s", extension, offered)
}
