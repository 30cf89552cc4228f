//go:build !wasm

package document

import (
	"strings"

	"golang.org/x/net/html/charset"
)

// fromCharset converts a text from the charset with a label, if that is known.
func fromCharset(data []byte, label string) ([]byte, error) {
	encoding, name := charset.Lookup(label)
	// Any text is decoded from these, and with more care.
	if encoding == nil || strings.HasPrefix(name, "utf-") || name == "windows-1252" || name == "replacement" {
		return data, nil
	}
	if converted, err := encoding.NewDecoder().Bytes(data); err == nil {
		return converted, nil
	}
	return data, nil
}
