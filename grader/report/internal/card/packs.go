package card

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"sync"

	"rexgrade/grader/internal/parallel"
)

// packSize is how many answers are compressed together. A click unpacks that many, in a few milliseconds.
const packSize = 250

// packLevel is the last at which deflate gains more in size than it costs in time.
const packLevel = 4

// A packer has the memory for one pack after another.
type packer struct {
	plain   markup
	packed  bytes.Buffer
	deflate *flate.Writer
}

var packers = sync.Pool{New: func() any {
	deflate, _ := flate.NewWriter(nil, packLevel) // it fails only on a level that does not exist
	return &packer{deflate: deflate}
}}

// Packs returns a template element for each answer. Past the first pack they are compressed, as
// they are much alike, and a browser then has nothing to parse until one of them is opened.
func (d *Details) Packs() []string {
	d.drawAutomata()
	packs := make([]string, (len(d.views)+packSize-1)/packSize)
	parallel.Each(len(packs), 0, func(i int) {
		p, _ := packers.Get().(*packer)
		defer packers.Put(p)
		packs[i] = p.pack(d.views, i*packSize, min((i+1)*packSize, len(d.views)))
	})
	return packs
}

func (p *packer) pack(views []answerView, from, to int) string {
	p.plain = p.plain[:0]
	for i := from; i < to; i++ {
		p.plain.numbered(`<template id="answer-#">`, i).answer(&views[i]).tag("</template>\n")
	}
	if from == 0 {
		return p.plain.html()
	}
	p.packed.Reset()
	p.deflate.Reset(&p.packed)
	_, _ = p.deflate.Write(p.plain) // a buffer takes all that it is given
	_ = p.deflate.Close()
	var m markup
	m.numbered(`<script type="application/octet-stream" data-before="#">`, to)
	m = base64.StdEncoding.AppendEncode(m, p.packed.Bytes())
	return m.tag("</script>\n").html()
}
