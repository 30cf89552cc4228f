package review

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"time"
)

const (
	pdfType = "application/pdf"
	// originalPolicy lets only the page frame a student's file, and lets the file load nothing.
	originalPolicy = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'self'"
)

// inlineTypes are the only types in which a browser is given a student's bytes.
var inlineTypes = []string{pdfType, "image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp"}

// inlineType returns the type of a PDF or a photo, or "". It goes by the contents, never by the name.
func inlineType(data []byte) string {
	sniffed := http.DetectContentType(data)
	isText := !bytes.Contains(data, []byte{0})
	if !slices.Contains(inlineTypes, sniffed) || sniffed == "image/bmp" && isText { // any text may start with BM
		return ""
	}
	return sniffed
}

// originalPath returns the address of a student's file. A PDF can learn
// its own address, so that holds a ticket to this one file, and not the token.
func (s *site) originalPath(student, file int) string {
	mac := hmac.New(sha256.New, []byte(s.token))
	mac.Write(fmt.Appendf(nil, "%d/%d", student, file))
	return fmt.Sprintf("/original/%x/%d/%d", mac.Sum(nil), student, file)
}

func (s *site) serveOriginal(w http.ResponseWriter, r *http.Request) {
	student, _ := strconv.Atoi(r.PathValue("student")) // only the numbers of a real file have a ticket
	file, _ := strconv.Atoi(r.PathValue("file"))
	if !isSameSecret(r.URL.Path, s.originalPath(student, file)) {
		http.Error(w, "Open this file from the review page.", http.StatusForbidden)
		return
	}
	data, err := s.ReadFile(s.filesOf(student)[file])
	if err != nil || inlineType(data) == "" {
		http.Error(w, "This file is no longer a PDF or a photo.", http.StatusNotFound)
		return
	}
	w.Header().Set("Content-Type", inlineType(data))
	w.Header().Set("Content-Security-Policy", originalPolicy)
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(data))
}
