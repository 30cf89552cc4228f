package document

import (
	"archive/zip"
	"errors"
	"strings"
	"testing"
)

// officeZip makes an archive of parts, given by their names.
func officeZip(parts map[string]string) string {
	var data strings.Builder
	archive := zip.NewWriter(&data)
	for name, content := range parts {
		w, _ := archive.CreateHeader(&zip.FileHeader{Name: name}) // writing to memory cannot fail
		_, _ = w.Write([]byte(content))
	}
	_ = archive.Close()
	return data.String()
}

// officeReader returns a reader of what pack makes of its source.
func officeReader(read reader, pack func(string) string) reader {
	return func(s source) ([]Block, error) {
		s.data = []byte(pack(string(s.data)))
		return read(s)
	}
}

func TestOfficeLimits(t *testing.T) {
	for format, read := range map[string]reader{"Word document": readDocxBody, "OpenDocument text": readODTBody} {
		expectOutlines(t, read, [][2]string{
			{strings.Repeat(" ", maxOfficeBytes), "the " + format + " is over the limit of 16 MiB"},
			{strings.Repeat("<a>", maxMarkupDepth), errMarkupDepth.Error()},
			{"<a>", "the " + format + " is damaged: its part"},
		})
		budget := 100_000
		_, err := read(source{data: []byte(strings.Repeat("<a/>", 10_000)), budget: &budget})
		if !errors.Is(err, ErrSteps) {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

func TestOfficePicturesAreNotUnpacked(t *testing.T) {
	parts := docxParts(docxP("", docxR("", "a")), "", "")
	parts["word/media/image1.png"] = strings.Repeat("x", testBudget)
	expectOutlines(t, readDocx, [][2]string{{officeZip(parts), "text a"}})
}

func TestSymbolFont(t *testing.T) {
	got := flowGlyphs("Sel*\uf0c8\uf0c6\uf0b7\uf0d7\uf07c\uf0fe\uf080", "symbol")
	if got != "Σελ*∪∅•⋅|⎭"+Unread {
		t.Errorf("got %s", got)
	}
}
