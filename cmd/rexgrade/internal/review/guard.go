package review

import (
	"crypto/subtle"
	"net/http"
	"slices"
	"strings"

	"rexgrade/cmd/rexgrade/internal/loopback"
)

const pagePolicy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; " +
	"frame-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// isFromElsewhere reports whether a page of another origin has made a request. Another port is another origin.
func isFromElsewhere(r *http.Request) bool {
	origin := r.Header.Get("Origin")
	if origin != "" && origin != "http://"+r.Host {
		return true
	}
	return !slices.Contains([]string{"", "none", "same-origin"}, r.Header.Get("Sec-Fetch-Site"))
}

func isSameSecret(a, b string) bool { return subtle.ConstantTimeCompare([]byte(a), []byte(b)) == 1 }

// guarded returns the site behind its checks. The token is in the path, as a cookie would go to every port.
func (s *site) guarded() http.Handler {
	page := http.StripPrefix("/"+s.token, s.routes())
	originals := http.NewServeMux()
	originals.HandleFunc("GET /original/{ticket}/{student}/{file}", s.serveOriginal)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", pagePolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "no-referrer")
		header.Set("Cache-Control", "no-store")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		first, _, hasMore := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
		switch {
		case !loopback.Is(r.Host):
			http.Error(w, "This page is served only to localhost.", http.StatusForbidden)
		case isFromElsewhere(r):
			http.Error(w, "This page takes no requests from other pages. Paste its address into the address bar.", http.StatusForbidden)
		case first == "original":
			originals.ServeHTTP(w, r)
		case !isSameSecret(first, s.token):
			http.Error(w, "Open the whole address that rexgrade review has printed. It is new at each start.", http.StatusForbidden)
		case !hasMore:
			http.Redirect(w, r, "/"+s.token+"/", http.StatusFound)
		default:
			page.ServeHTTP(w, r)
		}
	})
}
