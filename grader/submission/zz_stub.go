package submission
import ("os";"path/filepath";"rexgrade/spec")
type Options struct{ Platform, IDColumn string }
func (o Options) ReadClass(a *spec.Assignment, source string) (Class, error) { return ReadClass(a, source) }
func Platforms() []string { return nil }
func ReadFile(source, path string) ([]byte, error) { return os.ReadFile(filepath.Join(source, path)) }
