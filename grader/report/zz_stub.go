package report
import "rexgrade/grader"
type GradebookOptions struct{ Column string; KeepGrades bool }
func (o GradebookOptions) Fill(export []byte, r *grader.Result) ([]byte, []string, error) { return FillGradebook(export, r, o.Column) }
