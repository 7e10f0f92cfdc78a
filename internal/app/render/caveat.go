package render

import "slices"

// WithCaveat returns the view with a sentence added to each form of it that states a verdict.
func (v View) WithCaveat(sentence string) View {
	if write := v.Text; write != nil {
		v.Text = func(p *Printer) {
			write(p)
			p.Line(sentence)
		}
	}
	if v.Summary != nil {
		v.Summary = append(slices.Clip(v.Summary), sentence)
	}
	return v
}
