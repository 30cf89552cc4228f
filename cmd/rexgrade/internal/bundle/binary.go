package bundle

import (
	"bytes"
	"compress/gzip"
	"debug/buildinfo"
	"debug/elf"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
)

// classroomLimit is the largest compressed bundle that Classroom 50's runner fetches.
const classroomLimit = 10 << 20

// templateLimit is the largest file that a template repository on GitHub is reported to take.
const templateLimit = 10 * megabyte

const megabyte = 1_000_000

// A repository holds the binary compressed. Earlier bundles held it as it is.
const (
	packedBinary   = ".rexgrade/rexgrade.gz"
	unpackedBinary = ".rexgrade/rexgrade"
)

const howToGetOne = "--binary PATH takes the rexgrade of the linux_amd64 release archive"

// readBinary returns the binary for a bundle, which runs on linux/amd64.
func readBinary(o Options) (binary []byte, warnings []string, err error) {
	path := o.Binary
	if path == "" {
		path, err = os.Executable()
		if err != nil {
			return nil, nil, err
		}
	}
	binary, err = os.ReadFile(path)
	if err != nil {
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
	return binary, warnings, nil
}

// binaryFile returns the file of a bundle that holds the binary, and a warning if the platform may refuse its size.
func binaryFile(binary []byte, platform string) (file File, warnings []string, err error) {
	file = File{Name: "rexgrade", Data: binary, Mode: executable}
	if platform == "gradescope" {
		return file, nil, nil
	}
	packed, err := compress(binary)
	if err != nil {
		return File{}, nil, err
	}
	if isRepository(platform) {
		file = File{Name: packedBinary, Data: packed, Mode: plain}
	}
	return file, sizeWarnings(len(packed), platform), nil
}

// sizeWarnings says whether a compressed binary of some size is too large for a platform.
func sizeWarnings(size int, platform string) []string {
	switch {
	case platform == "classroom50" && size > classroomLimit:
		return []string{fmt.Sprintf("compressed, the binary is over the %d MiB that Classroom 50 fetches, so it will refuse this bundle; %s",
			classroomLimit>>20, howToGetOne)}
	case platform == "github" && size > templateLimit:
		return []string{fmt.Sprintf("even compressed, the binary is over %d MB, and GitHub may refuse a template repository with such a file; %s",
			templateLimit/megabyte, howToGetOne)}
	}
	return nil
}

// compress returns data in gzip's format. The same data always gives the same bytes.
func compress(data []byte) ([]byte, error) {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err := packer.Write(data)
	err = errors.Join(err, packer.Close())
	return packed.Bytes(), err
}

// Leftovers warns of the uncompressed binary, if an earlier bundle has left that in a folder.
func Leftovers(folder, platform string) []string {
	path := filepath.Join(folder, unpackedBinary)
	_, err := os.Lstat(path)
	if err != nil || !isRepository(platform) {
		return nil
	}
	return []string{fmt.Sprintf("%s is left from an earlier bundle and is no longer used; delete it, since a template repository may refuse so large a file", path)}
}
