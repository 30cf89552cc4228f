package records

import (
	"reflect"
	"testing"
)

func TestAStrayQuoteSpoilsOnlyItsField(t *testing.T) {
	var got [][]string
	for _, record := range Split("a,\"b,\"\"c\"\"\nd\",\r\ne,\"f\ng,\"h\"", ',') {
		var row []string
		for _, field := range record {
			row = append(row, field.Text+map[bool]string{true: "!"}[field.Unclosed])
		}
		got = append(got, row)
	}
	if want := [][]string{{"a", "b,\"c\"\nd", ""}, {"e", `"f!`}, {"g", "h"}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %q", got)
	}
}
