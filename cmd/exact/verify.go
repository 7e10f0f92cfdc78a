package main

import (
	"context"
	"errors"
	"io"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/certificates"
	"github.com/exact-webs/exact/internal/app/matrices/exceptional"
	"github.com/exact-webs/exact/internal/app/matrices/source"
)

func certificateFlag() cli.Flag {
	return stringFlag("certificate", "", "write exact witnesses of the largest cells to `FILE`, for exact verify")
}

// A certifiable request analyses a matrix.
type certifiable interface {
	CheckOne() error
	Moved(path, dir string) source.Analysed
}

func writeCertificate(ctx context.Context, c *cli.Context, request job.Request) error {
	path := c.String("certificate")
	if path == "" {
		return nil
	}
	var certificate job.Request
	switch r := request.(type) {
	case certifiable:
		certificate = &certificates.Certificate{
			Analysed: r.Moved(c.Args().First(), filepath.Dir(path)), Complete: c.Bool("complete"),
		}
	case *exceptional.Request:
		named := source.Analysed{Source: r.Source}
		certificate = &certificates.List{Source: named.Moved(c.Args().First(), filepath.Dir(path)).Source}
	default:
		return nil
	}
	result, err := certificate.Run(ctx)
	if err != nil {
		return err
	}
	return deliver(path, func(w io.Writer) error { return job.WriteDocument(w, certificate, result) })
}

func verifyCommand() *cli.Command {
	return command{
		name: "verify", arguments: "CERTIFICATE [SOURCE]", usage: "check a certificate by plain integer arithmetic",
		description: "Without SOURCE, the matrix is the one that the certificate names.\n\n" +
			examples("exact verify cells.json", "exact verify cells.json colored:7"),
		formats: reportFormats, flags: []cli.Flag{atFlag(), setFlag()},
		request: func(c *cli.Context) (job.Request, error) {
			args, err := arguments(c, 1, 2)
			r := &certificates.Verify{Certificate: c.Args().First()}
			if len(args) == 2 {
				r.Matrix = new(namedSource(c, args[1]))
			} else if err == nil && (c.IsSet("at") || c.IsSet("set") || ruleLine(c) != source.Line{}) {
				err = errors.New("--at, --set and the flags of a rule belong to a SOURCE: name one after the certificate")
			}
			return r, err
		},
	}.build()
}
