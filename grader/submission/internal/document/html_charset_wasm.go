package document

import (
	"fmt"
	"slices"
	"strings"
)

// fromCharset refuses the rarer charsets in a browser, where their tables would be a tenth of the download.
func fromCharset(data []byte, label string) ([]byte, error) {
	label = strings.ToLower(label)
	if strings.HasPrefix(label, "utf-") || slices.Contains([]string{"windows-1252", "iso-8859-1", "latin1", "us-ascii"}, label) {
		return data, nil
	}
	return nil, fmt.Errorf("this page cannot read HTML in the charset %s, although your instructor's rexgrade can; to check it here, save it as UTF-8", label)
}
