package report

import (
	"bytes"
	"fmt"
	"html"
	"image/color"
	"math"
	"os"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// colors are Okabe and Ito's, which most readers can tell apart. Peers are grey.
var colors = map[string]color.Color{
	"heap": color.RGBA{0, 114, 178, 255}, "quick": color.RGBA{213, 94, 0, 255},
	"worstcase": color.RGBA{0, 158, 115, 255}, "amortized": color.RGBA{204, 121, 167, 255},
	"heap/4": color.RGBA{0, 114, 178, 255}, "heap/16": color.RGBA{86, 180, 233, 255}, "heap/2": color.RGBA{230, 159, 0, 255},
	"heap/paged": color.RGBA{86, 180, 233, 255}, "worstcase/paged": color.RGBA{130, 215, 180, 255},
	"hand": color.Gray{0}, "container/heap": color.Gray{110}, "gods": color.Gray{175},
}

// label spells out the names that a chart's reader could not guess.
func label(contender string) string {
	if contender == "hand" {
		return "hand-written"
	}
	return strings.Replace(contender, "/paged", " -paged", 1)
}

// chart is a chart in the style of the docs.
type chart struct {
	*plot.Plot
	legend plot.Legend
	title  string
}

func newChart(title, x, y string) *chart {
	plot.DefaultFont = font.Font{Typeface: "Liberation", Variant: "Sans"}
	plotter.DefaultFont = plot.DefaultFont
	c := &chart{plot.New(), plot.NewLegend(), title}
	c.Title.Text, c.X.Label.Text, c.Y.Label.Text = "\n"+title, x, y // the blank line is a margin
	c.Title.Padding = 8
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = color.Gray{230}, color.Gray{230}
	c.Add(grid)
	c.legend.Top, c.legend.Left, c.legend.Padding = true, true, 3
	return c
}

// save writes the chart as SVG, with its legend in a margin where no line can run.
func (c *chart) save(path string) error {
	const width, height, margin = 650, 320, 135
	svg := vgsvg.New(width, height)
	page := draw.New(svg)
	page.SetColor(color.White)
	page.Fill(page.Rectangle.Path())
	c.Draw(draw.Crop(page, 0, -margin-10, 0, 0))
	c.legend.Draw(draw.Crop(page, width-margin, 0, 0, -45))
	var out bytes.Buffer
	if _, err := svg.WriteTo(&out); err != nil {
		return err
	}

	// The title is for screen readers. Few machines have the font that the text was measured in.
	text := strings.Replace(out.String(), "\n<g ", "\n<title>"+html.EscapeString(c.title)+"</title>\n<g ", 1)
	text = strings.ReplaceAll(text, "font-family:Liberation Sans;", "font-family:Liberation Sans,Arial,Helvetica,sans-serif;")
	return os.WriteFile(path, []byte(text), 0o666)
}

func (c *chart) line(name string, points plotter.XYs) error {
	line, marks, err := plotter.NewLinePoints(points)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	line.Color, line.Width = colors[name], 1.75
	marks.Color, marks.Shape, marks.Radius = colors[name], draw.CircleGlyph{}, 2.25
	if _, peer := colors[name].(color.Gray); peer {
		line.Dashes = []vg.Length{4, 3}
	}
	c.Add(line, marks)
	c.legend.Add(label(name), line)
	return nil
}

func (c *chart) logY(values ...float64) {
	c.Y.Scale, c.Y.Min, c.Y.Max, c.Y.Tick.Marker = plot.LogScale{}, values[0], values[len(values)-1], ticks(values...)
}

func ticks(values ...float64) (marks plot.ConstantTicks) {
	for _, value := range values {
		marks = append(marks, plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'f', -1, 64)})
	}
	return marks
}

func (c *chart) sizesOnX(sizes []int) {
	var marks plot.ConstantTicks
	for _, size := range sizes {
		marks = append(marks, plot.Tick{Value: math.Log2(float64(size)), Label: power(size)})
	}
	c.X.Tick.Marker = marks
}

func (r *Results) timeChart() (*chart, error) {
	c := newChart("uint32: time for one Push and one Pop (lower is better)", "elements", "nanoseconds, log scale")
	sizes := []int{1 << 6, 1 << 10, 1 << 13, 1 << 16, 1 << 18, 1 << 20, 1 << 22}
	c.sizesOnX(sizes)
	c.logY(5, 10, 20, 50, 100, 200, 500, 1000, 2000)
	for _, name := range []string{"gods", "container/heap", "amortized", "worstcase", "hand", "heap", "quick"} {
		var points plotter.XYs
		for _, size := range sizes {
			if rounds := r.headlineTime("uint32", size, name); rounds != nil {
				points = append(points, plotter.XY{X: math.Log2(float64(size)), Y: rounds.median()})
			}
		}
		if err := c.line(name, points); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func (r *Results) movesChart() (*chart, error) {
	c := newChart("Random keys: moves for one Pop (lower is better)", "elements", "writes to the array")
	rows := where(r.Counts, func(c Count) bool { return c.Keys == "random" && c.Operation == "Pop" })
	c.sizesOnX(column(rows, func(c Count) int { return c.Size }))
	c.Y.Min, c.Y.Max, c.Y.Tick.Marker = 0, 60, ticks(0, 10, 20, 30, 40, 50, 60)
	for _, name := range []string{"container/heap", "heap/2", "heap/4", "amortized", "heap/16"} {
		var points plotter.XYs
		for _, row := range where(rows, func(c Count) bool { return c.Contender == name }) {
			points = append(points, plotter.XY{X: math.Log2(float64(row.Size)), Y: row.Moves})
		}
		if err := c.line(name, points); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func (r *Results) latencyChart() (*chart, error) {
	c := newChart("One Push of 2^20 random keys, clock included (lower is better)", "", "nanoseconds, log scale")
	c.NominalX("median", "99.9th percentile", "slowest,\nafter Grow", "slowest,\nwithout Grow")
	c.X.Min, c.X.Max = -0.5, 3.5

	// A bar starts at zero, which a log axis lacks, so the bars are logarithms on a plain axis.
	var marks plot.ConstantTicks
	for exponent := range 9 {
		marks = append(marks, plot.Tick{Value: float64(exponent), Label: fmt.Sprintf("%.0f", math.Pow10(exponent))})
	}
	c.Y.Min, c.Y.Max, c.Y.Tick.Marker = 0, 8, marks

	const width = 11
	names := []string{"container/heap", "hand", "heap", "heap/paged", "worstcase", "worstcase/paged", "quick", "amortized"}
	for i, name := range names {
		rows := where(r.Latencies, func(l Latency) bool { return l.Keys == "random" && l.Contender == name })
		if len(rows) != 2 {
			return nil, fmt.Errorf("the results lack the latency of %s; run make bench-full", name)
		}
		grown, ungrown := rows[0], rows[1]
		var heights plotter.Values
		for _, nanoseconds := range []float64{grown.P50, grown.P999, grown.Max, ungrown.Max} {
			heights = append(heights, math.Log10(nanoseconds))
		}
		bars, err := plotter.NewBarChart(heights, width)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		bars.Color, bars.LineStyle.Width = colors[name], 0
		bars.Offset = width * (vg.Length(i) - vg.Length(len(names)-1)/2)
		c.Add(bars)
		c.legend.Add(label(name), bars)
	}
	return c, nil
}
