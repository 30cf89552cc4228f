package bundle

import (
	"bytes"
	"compress/gzip"
	"debug/buildinfo"
	"debug/elf"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"strings"
)

// classroomLimit is the largest compressed bundle that Classroom 50's runner fetches.
const classroomLimit = 10 << 20

const howToGetOne = "--binary PATH takes the rexgrade of the linux_amd64 release archive"

// readBinary returns the binary for a bundle, which runs on linux/amd64.
func readBinary(o Options) (binary []byte, warnings []string, err error) {
	path := o.Binary
	if path == "" {
		if path, err = os.Executable(); err != nil {
			return nil, nil, err
		}
	}
	if binary, err = os.ReadFile(path); err != nil {
		return nil, nil, err
	}
	info, err := buildinfo.Read(bytes.NewReader(binary))
	if err != nil || !strings.HasPrefix(info.Path, "rexgrade/") ||
		!slices.Contains(info.Settings, debug.BuildSetting{Key: "GOOS", Value: "linux"}) ||
		!slices.Contains(info.Settings, debug.BuildSetting{Key: "GOARCH", Value: "amd64"}) {
		return nil, nil, fmt.Errorf("%s is not rexgrade for linux/amd64, which is what the bundle runs on; %s", path, howToGetOne)
	}
	file, err := elf.NewFile(bytes.NewReader(binary))
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	if slices.ContainsFunc(file.Progs, func(p *elf.Prog) bool { return p.Type == elf.PT_INTERP }) {
		warnings = append(warnings, fmt.Sprintf("%s is not static, so it runs only where the C library is no older than here; %s", path, howToGetOne))
	}
	if o.Platform == "classroom50" {
		var packed bytes.Buffer
		packer := gzip.NewWriter(&packed)
		_, err = packer.Write(binary)
		if err = errors.Join(err, packer.Close()); packed.Len() > classroomLimit {
			warnings = append(warnings, fmt.Sprintf("compressed, %s is over the 10 MiB that Classroom 50 fetches, so it will refuse this bundle; %s", path, howToGetOne))
		}
	}
	return binary, warnings, err
}
