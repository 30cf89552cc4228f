package review

import (
	"net/http"
	"regexp"
	"strings"
	"testing"
)

func TestOnlyThePageGetsIn(t *testing.T) {
	c := serve(t, configure(t, smallClass))
	for _, path := range []string{"/", "/queue", "/WRONG/queue", strings.TrimSuffix(c.path, "/") + "A/queue", c.path[:9] + "/", "/original/00/0/0"} {
		c.refuses(c.get(path), http.StatusForbidden, "Open ")
	}
	for header, values := range map[string][]string{"Origin": {"http://127.0.0.1:8001", "null"}, "Sec-Fetch-Site": {"same-site", "cross-site"}} {
		for _, value := range values {
			for _, r := range []*http.Request{c.request(http.MethodGet, "queue", ""), c.request(http.MethodPost, "accept-rest", "{}")} {
				r.Header.Set(header, value)
				c.refuses(c.send(r), http.StatusForbidden, "other pages")
			}
		}
	}
	renamed := c.request(http.MethodGet, "queue", "")
	renamed.Host = "rebound.example:8000"
	c.refuses(c.send(renamed), http.StatusForbidden, "only to localhost")

	page := c.get("")
	c.has(page.Body.String(), "3 students")
	c.has(page.Header().Get("Content-Security-Policy"), "default-src 'none'", "frame-ancestors 'none'")
	c.has(page.Header().Get("Referrer-Policy"), "no-referrer")
	if serve(t, c.Config).path == c.path {
		t.Error("two servers have one token")
	}
}

func TestAStudentsMarkupStaysText(t *testing.T) {
	const name, script = `<img src=x onerror=go()>"#%`, "<script>go()</script>"
	c := serve(t, configure(t, map[string]string{
		name + "/a.txt":    "one: (" + script,
		name + "/b.svg":    "<svg>" + script + "</svg>",
		name + "/c.html":   "<p>seen &lt;script></p>" + script,
		name + "/d.png":    "<html>" + script,
		name + "/e" + name: "\x89PNG\r\n\x1a\n" + script,
		name + "/f.pdf":    "%PDF-1.4\n" + script,
		"student-02.txt":   "one: a",
	}))
	key := c.queue().Answers[0].Key
	c.has(c.open(key).HTML, "&lt;img src=x")
	c.lacks(c.open(key).HTML, "<img", "<script")
	for _, number := range []string{"0", "1", "2", "3", "99", "-1"} {
		view := c.html("file/" + key + "?for=" + key + "&number=" + number)
		c.has(view, "&lt;img src=x")
		c.lacks(view, "<img", "<script", "<svg", "<iframe", "/original/")
	}
	c.has(c.html("file/"+key+"?for="+key+"&number=1"), "&lt;svg&gt;&lt;script&gt;")
	c.has(c.html("file/"+key+"?for="+key+"&number=2"), "seen &lt;script&gt;")
	for number, want := range map[string]string{"4": "image/png", "5": "application/pdf"} {
		address := regexp.MustCompile(`/original/[^"#]+`).FindString(c.html("file/" + key + "?for=" + key + "&number=" + number))
		c.lacks(address, c.path)
		header := c.get(address).Header()
		c.has(header.Get("Content-Type")+header.Get("X-Content-Type-Options"), want+"nosniff")
		c.refuses(c.get(strings.TrimSuffix(address, number)+"1"), http.StatusForbidden, "from the review page")
	}
	if !c.decide(key, form{Comment: script}).Answers[0].Done {
		t.Error("the decision does not apply")
	}
	c.lacks(c.open(key).HTML+c.html("finish"), "<img", "<script")
}
