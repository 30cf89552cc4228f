package page

import (
	"fmt"
	"slices"
)

// A histogram has a bar for each tenth of the points, and one for full marks.
type histogram struct {
	Bars []bar
}

type bar struct {
	X, Y, Height, Count int
	Range               string
}

func newHistogram(scores []float64, most float64) histogram {
	const tenths, pitch, tallest, top = 10, 30, 70, 16
	counts := make([]int, tenths+1)
	for _, score := range scores {
		if score >= most {
			counts[tenths]++
		} else {
			counts[min(int(tenths*score/most), tenths-1)]++
		}
	}
	var h histogram
	for i, count := range counts {
		height := (count*tallest + slices.Max(counts) - 1) / max(slices.Max(counts), 1)
		b := bar{i*pitch + 2, top + tallest - height, height, count, fmt.Sprintf("%d%% to under %d%%", 10*i, 10*i+10)}
		if i == tenths {
			b.Range = "full marks"
		}
		h.Bars = append(h.Bars, b)
	}
	return h
}
