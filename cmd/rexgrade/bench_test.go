//go:build linux

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"gopkg.in/yaml.v3"

	"rexgrade/cmd/rexgrade/internal/practice"
	"rexgrade/cmd/rexgrade/internal/synthetic"
	"rexgrade/grader"
	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/spec"
)

// A course is a folder with the binary, a synthetic class, and the assignment
// without its solutions: as it is, under closeness, and with predicates that the compiler cannot see through.
type course struct {
	binary, provable, closeness, opaque, class, pairs string
	answers                                           [][2]string // problem and text
	problems                                          []*spec.Problem
	solutions                                         []*regex.Regexp
}

func newCourse(b *testing.B, students int) course {
	root, source := b.TempDir(), string(must(os.ReadFile("testdata/course.yaml")))
	in := func(name string) string { return filepath.Join(root, name) }
	c := course{binary: in("rexgrade"), provable: in("provable.yaml"), closeness: in("close.yaml"), opaque: in("opaque.yaml"), class: in("class"), pairs: in("pairs.tsv")}
	build := exec.Command("go", "build", "-o", c.binary, ".")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	must(build.Output())

	provable := regexp.MustCompile(`(?m)^ *solution:.*\n`).ReplaceAllString(source, "")
	opaque := regexp.MustCompile(`\bw\b`).ReplaceAllString(provable, "v")
	opaque = regexp.MustCompile(`(?m)(expr|predicate): '?`).ReplaceAllString(opaque, "${0}let v = fromBase64(toBase64(w)); ")
	must(0, os.WriteFile(c.provable, []byte(provable), 0o666))
	must(0, os.WriteFile(c.closeness, []byte(provable+"scoring: closeness\n"), 0o666))
	must(0, os.WriteFile(c.opaque, []byte(opaque), 0o666))

	var written struct{ Problems []struct{ Solution string } }
	must(0, yaml.Unmarshal([]byte(source), &written))
	problems, random := must(spec.Parse("course.yaml", []byte(source))).Problems, rand.New(rand.NewPCG(1, 1))
	c.problems = problems
	for i, p := range problems {
		c.solutions = append(c.solutions, must(regex.Parse(written.Problems[i].Solution, p.Notation)))
	}
	must(0, os.Mkdir(c.class, 0o777))
	var pairs bytes.Buffer
	for student := range students {
		var file bytes.Buffer
		for i, p := range problems {
			solution := c.solutions[i]
			answer := synthetic.Answer(solution, p.Alphabet(), random)
			c.answers = append(c.answers, [2]string{p.ID, answer})
			fmt.Fprintf(&file, "%s: %s\n", p.ID, answer)
			fmt.Fprintf(&pairs, "%s\t%s\n", synthetic.Text(solution), answer)
		}
		must(0, os.WriteFile(filepath.Join(c.class, fmt.Sprintf("student-%05d.txt", student)), file.Bytes(), 0o666))
	}
	must(0, os.WriteFile(c.pairs, pairs.Bytes(), 0o666))
	return c
}

// timed runs a whole process, and returns its time and its peak memory in MiB.
func timed(b *testing.B, command ...string) (time.Duration, float64) {
	cmd, start := exec.Command(command[0], command[1:]...), time.Now()
	if err := cmd.Run(); cmd.ProcessState == nil || cmd.ProcessState.ExitCode() > exitFound {
		b.Fatal(command, err)
	}
	return time.Since(start), float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
}

func repeatedly(b *testing.B, command ...string) {
	peak := 0.0
	for b.Loop() {
		_, memory := timed(b, command...)
		peak = max(peak, memory)
	}
	b.ReportMetric(peak, "MiB")
}

func BenchmarkClass(b *testing.B) {
	for _, students := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(students), func(b *testing.B) {
			c := newCourse(b, students)
			repeatedly(b, c.binary, "grade", c.provable, c.class, "--format", "json")
		})
	}
}

// asJFLAP writes the course with a DFA asked for in each problem, and a synthetic class with a JFLAP file for each answer.
func (c course) asJFLAP(b *testing.B, students int) (assignment, class string) {
	root, random := b.TempDir(), rand.New(rand.NewPCG(1, 1))
	assignment, class = filepath.Join(root, "automata.yaml"), filepath.Join(root, "class")
	source := regexp.MustCompile(`(?m)^( *)- id:.*\n`).ReplaceAll(must(os.ReadFile(c.provable)), []byte("${0}${1}  answer: dfa\n"))
	must(0, os.WriteFile(assignment, source, 0o666))
	for i, p := range c.problems {
		minimal := must(automaton.Compile(c.solutions[i], p.Alphabet())).Minimize()
		for student := range students {
			folder := filepath.Join(class, fmt.Sprintf("student-%05d", student))
			must(0, os.MkdirAll(folder, 0o777))
			must(0, os.WriteFile(filepath.Join(folder, p.ID+".jff"), synthetic.Automaton(minimal, random).JFLAP(), 0o666))
		}
	}
	return assignment, class
}

// BenchmarkJFLAP grades 20,000 JFLAP files and 20,000 regexps in turn. The files may take three times as long.
func BenchmarkJFLAP(b *testing.B) {
	const students = 1000
	c := newCourse(b, students)
	assignment, class := c.asJFLAP(b, students)
	out := filepath.Join(b.TempDir(), "result.json")
	var wall, cpu [2]time.Duration
	for b.Loop() {
		for i, inputs := range [][2]string{{c.provable, c.class}, {assignment, class}} {
			cmd, start := exec.Command(c.binary, "grade", inputs[0], inputs[1], "--format", "json", "--out", out), time.Now()
			must(0, cmd.Run())
			wall[i] += time.Since(start)
			cpu[i] += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
		}
	}
	var result grader.Result
	must(0, json.Unmarshal(must(os.ReadFile(out)), &result))
	for _, s := range result.Students {
		for _, a := range s.Answers {
			if a.Status != grader.Correct && a.Status != grader.Wrong {
				b.Fatalf("a JFLAP file is %s: %s", a.Status, a.Message)
			}
		}
	}
	b.ReportMetric(cpu[0].Seconds()/float64(b.N), "regexps-cpu-s")
	b.ReportMetric(cpu[1].Seconds()/float64(b.N), "jflap-cpu-s")
	b.ReportMetric(cpu[1].Seconds()/cpu[0].Seconds(), "cpu-ratio")
	b.ReportMetric(wall[1].Seconds()/wall[0].Seconds(), "wall-ratio")
}

// BenchmarkPeer runs dk.brics.automaton and rexgrade in turn on one class: the default job, the
// same with opaque predicates, and the class page with closeness and diagnoses.
func BenchmarkPeer(b *testing.B) {
	const jar = "/usr/share/java/automaton.jar"
	classes := b.TempDir()
	if err := exec.Command("javac", "-cp", jar, "-d", classes, "testdata/Peer.java").Run(); err != nil {
		b.Skip("this needs a JDK and Debian's libautomaton-java")
	}
	c := newCourse(b, 1000)
	out := filepath.Join(b.TempDir(), "out")
	jobs := [...]struct{ name, assignment, format string }{{"json", c.provable, "json"}, {"opaque", c.opaque, "json"}, {"page", c.closeness, "html"}}
	var theirs time.Duration
	var ours [len(jobs)]time.Duration
	for b.Loop() {
		took, _ := timed(b, "java", "-cp", jar+":"+classes, "Peer", c.pairs)
		theirs += took
		for i, job := range jobs {
			took, _ = timed(b, c.binary, "grade", job.assignment, c.class, "--format", job.format)
			ours[i] += took
		}
	}
	b.ReportMetric(theirs.Seconds()/float64(b.N), "peer-s")
	for i, job := range jobs {
		b.ReportMetric(theirs.Seconds()/ours[i].Seconds(), job.name+"-times-as-fast")
	}
	timed(b, c.binary, "grade", c.closeness, c.class, "--format", "html", "--out", out)
	b.ReportMetric(float64(must(os.Stat(out)).Size())/1e6, "page-MB")
}

// BenchmarkOpaque also holds the tested verdicts and scores against the proved ones.
func BenchmarkOpaque(b *testing.B) {
	c := newCourse(b, 1000)
	var proved, tested grader.Result
	out := filepath.Join(b.TempDir(), "tested.json")
	repeatedly(b, c.binary, "grade", c.opaque, c.class, "--format", "json", "--out", out)
	must(0, json.Unmarshal(must(os.ReadFile(out)), &tested))
	must(0, json.Unmarshal(must(exec.Command(c.binary, "grade", c.provable, c.class, "--format", "json").Output()), &proved))
	var wrong, found, sum, worst float64
	for i, s := range proved.Students {
		for j, a := range s.Answers {
			if other := tested.Students[i].Answers[j]; a.Status == grader.Wrong {
				if wrong++; other.Status == grader.Wrong {
					gap := max(a.Score-other.Score, other.Score-a.Score)
					found, sum, worst = found+1, sum+gap, max(worst, gap)
				}
			}
		}
	}
	b.ReportMetric(wrong, "wrong")
	b.ReportMetric(found, "found")
	b.ReportMetric(sum/found, "mean-gap")
	b.ReportMetric(worst, "worst-gap")
}

func BenchmarkCheck(b *testing.B) {
	c := newCourse(b, 100)
	var times []time.Duration
	for b.Loop() {
		took, _ := timed(b, c.binary, "check", c.closeness, filepath.Join(c.class, fmt.Sprintf("student-%05d.txt", len(times)%100)))
		times = append(times, took)
	}
	reportPercentile(b, times)
}

func reportPercentile(b *testing.B, times []time.Duration) {
	slices.Sort(times)
	b.ReportMetric(times[len(times)*95/100].Seconds()*1000, "p95-ms")
}

func BenchmarkGen(b *testing.B) {
	const words = 10_000_000
	c := newCourse(b, 0)
	b.Setenv("GOMAXPROCS", "1")
	repeatedly(b, c.binary, "gen", "0|1(0|1)*", "-n", fmt.Sprint(words))
	b.ReportMetric(words*float64(b.N)/b.Elapsed().Seconds()/1e6, "Mwords/s")
}

// BenchmarkPractice asks the practice page about a class's answers, one by one over HTTP.
func BenchmarkPractice(b *testing.B) {
	c := newCourse(b, 100)
	a, listener := must(spec.Load(c.provable)), must(net.Listen("tcp", "127.0.0.1:0"))
	server := practice.NewServer(a, must(grader.New(a)), nil, listener.Addr(), func(warning string) { b.Error(warning) })
	go func() { _ = server.Serve(listener) }()
	defer func() { _ = server.Close() }()
	var times []time.Duration
	for b.Loop() {
		for _, answer := range c.answers {
			body, start := must(json.Marshal(map[string]string{"problem": answer[0], "answer": answer[1]})), time.Now()
			reply, err := http.Post("http://"+listener.Addr().String()+"/check", "application/json", bytes.NewReader(body))
			must(0, err)
			must(io.Copy(io.Discard, reply.Body))
			if must(0, reply.Body.Close()); reply.StatusCode != http.StatusOK {
				b.Fatal(reply.Status)
			}
			times = append(times, time.Since(start))
		}
	}
	reportPercentile(b, times)
}

// BenchmarkCostly checks submissions that give a costly regexp for each of 20 problems, and of 100.
func BenchmarkCostly(b *testing.B) {
	c := newCourse(b, 1)
	head, problems, _ := strings.Cut(string(must(os.ReadFile(c.provable))), "problems:\n")
	long, source := filepath.Join(b.TempDir(), "long.yaml"), head+"scoring: closeness\nproblems:\n"+problems
	for _, copied := range "bcde" {
		source += strings.ReplaceAll(problems, "- id: ", "- id: "+string(copied)+"-")
	}
	must(0, os.WriteFile(long, []byte(source), 0o666))
	for name, text := range map[string]string{
		"states":   "Σ*@Σ{40}",
		"largest":  "Σ*@Σ{15}",
		"subsets":  "((Σ?){400}@){400}",
		"nodes":    "((@|Σ*){300}){800}",
		"long":     "(@{999}){990}",
		"chain":    "(Σ{999}){95}Σ*",
		"cycles":   "(Σ{313})*|(Σ{311})*",
		"stars":    strings.Repeat("(Σ|@", 999) + strings.Repeat(")*", 999),
		"wide":     strings.Repeat("Σ*@Σ|", 30_000) + "@",
		"readings": strings.Repeat("(Σ.@+Σ+?@)*", 15_000),
	} {
		for kind, assignment := range map[string]string{"provable": c.closeness, "opaque": c.opaque, "hundred": long} {
			folder := b.TempDir()
			for _, p := range must(spec.Load(assignment)).Problems {
				answer := strings.ReplaceAll(text, "@", string(p.Alphabet().Symbols()[0]))
				must(0, os.WriteFile(filepath.Join(folder, p.ID+".txt"), []byte(answer), 0o666))
			}
			b.Run(name+"/"+kind, func(b *testing.B) { repeatedly(b, c.binary, "check", assignment, folder) })
		}
	}
}
