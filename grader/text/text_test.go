package text

import "testing"

func TestDecode(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8": "é·a\nb", "BOM and CRLF": "\ufeffé·a\r\nb", "decomposed": "e\u0301·a\rb", "Windows-1252": "\xe9\xb7a\nb",
		"UTF-16 LE": "\xff\xfe\xe9\x00\xb7\x00a\x00\n\x00b\x00", "UTF-16 BE without a mark": "\x00\xe9\x00\xb7\x00a\x00\n\x00b",
	} {
		if got := Decode([]byte(data)); got != "é·a\nb" {
			t.Errorf("%s: got %q", name, got)
		}
	}
	if got := Decode([]byte("caf\xe9\n(a|ε)")); got != "café\n(a|ε)" {
		t.Errorf("mixed encodings gave %q", got)
	}
}

func TestTextStaysText(t *testing.T) {
	if got := Printable("a\x1b[2J\u009b\u202e\r\n"); got != "a␛[2J\ufffd\ufffd␍\n" {
		t.Errorf("got %q", got)
	}
	if got := Inert("a::b\n  ::error::x ##[group]"); got != "a::b\n  ꞉:error::x #♯[group]" {
		t.Errorf("got %q", got)
	}
	for word, want := range map[string]string{"": "ε", "ε": `"ε"`, "a b": `"a b"`, "ab": "ab"} {
		if got := Word(word); got != want {
			t.Errorf("%q shows as %s", word, got)
		}
	}
}
