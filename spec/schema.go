package spec

import _ "embed" // for the schema

//go:embed assignment.schema.json
var schema string

// Schema returns the JSON Schema of an assignment file, for editors.
func Schema() string { return schema }
