package review

import "testing"

func TestAChosenFileStaysOpenForOneStudent(t *testing.T) {
	const photo = "\x89PNG\r\n\x1a\n"
	c := serve(t, configure(t, map[string]string{
		"student-01/front.png": photo, "student-01/rear.png": photo, "student-02/front.png": photo, "student-02/rear.png": photo,
	}))
	rows := c.queue().Answers
	chosen := "?number=1&for=" + rows[0].Key
	c.has(c.html("file/"+rows[1].Key+chosen), `"true">rear.png`)
	c.has(c.html("file/"+rows[len(rows)-1].Key+chosen), `"true">front.png`)
}
