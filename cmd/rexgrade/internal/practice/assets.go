package practice

import (
	"embed"
	"html/template"
	"path"
	"sync"

	"rexgrade/grader/report"
	"rexgrade/grader/text"
)

//go:embed assets
var assets embed.FS

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{"word": text.Word}).ParseFS(assets, "assets/*.html"))
})

// Assets returns the scripts, styles and icon that go beside a page, by their names.
func Assets() map[string][]byte {
	files := map[string][]byte{"report.css": []byte(report.Stylesheet())}
	entries, _ := assets.ReadDir("assets") // what is embedded can be read
	for _, entry := range entries {
		if path.Ext(entry.Name()) != ".html" {
			files[entry.Name()], _ = assets.ReadFile("assets/" + entry.Name())
		}
	}
	return files
}
