package review

import (
	"fmt"
	"strings"
	"testing"
)

func TestPairs(t *testing.T) {
	files := map[string]string{
		"student-01.txt": "one: abba\ntwo: aab\nthree: ab", "student-02.txt": "one: a(bb)a\ntwo: (aa)b\nthree: (a)b", // the same languages
		"student-03.txt": "one: bab*\ntwo: bb*\nthree: b*", "student-04.txt": "one: bab*\ntwo: bb*\nthree: b*", // the same texts
		"student-05.txt": "one: bbb\ntwo: ba\nthree: bb", "student-06.txt": "one: bbb\ntwo: ba\nthree: bb", // one group
		"student-07.txt": "one: bbbb\ntwo: aaa", "student-08.txt": "one: bbbb\ntwo: aaa", // two mistakes only
	}
	for i := 10; i < 30; i++ {
		files[fmt.Sprintf("student-%d.txt", i)] = "one: a*\ntwo: b\nthree: a" // common mistakes
	}
	config := configure(t, files)
	for _, i := range []int{4, 5} {
		config.Automatic.Students[i].Group, config.Automatic.Students[i].Name = true, "Group 1"
	}
	c := serve(t, config)
	shown := c.html("pairs")
	c.has(shown, "a pointer, not evidence", "student-01", "student-02", "student-03", "student-04", "the text", "the language")
	c.lacks(shown, "student-05", "student-06", "student-07", "student-1", "student-2")
	if strings.Index(shown, "student-03") > strings.Index(shown, "student-01") {
		t.Error("the same text should come before the same language")
	}
}
