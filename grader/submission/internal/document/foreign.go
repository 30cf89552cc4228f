package document

import (
	"bytes"
	"path"
	"strings"
)

// This file names the formats that cannot be read, so that a message can say what a file is.

var foreignSignatures = []struct{ prefix, format string }{
	{`{\rtf`, "an RTF document"}, {"\xd0\xcf\x11\xe0", "an old or locked Word or other Office document"},
	{"\x89PNG", "a PNG image"}, {"\xff\xd8\xff", "a JPEG image"}, {"GIF87a", "a GIF image"}, {"GIF89a", "a GIF image"},
	{"II*\x00", "a TIFF image"}, {"MM\x00*", "a TIFF image"}, {"Rar!\x1a", "a RAR archive"}, {"7z\xbc\xaf", "a 7-Zip archive"},
	{"\x1f\x8b", "a gzip archive"}, {"\xfd7zXZ", "an xz archive"},
}

var foreignExtensions = map[string]string{
	".doc": "a Word document in the old format", ".rtf": "an RTF document", ".pages": "a Pages document",
	".xlsx": "an Excel workbook", ".pptx": "a PowerPoint file",
	".png": "a PNG image", ".jpg": "a JPEG image", ".jpeg": "a JPEG image", ".gif": "a GIF image", ".heic": "a HEIC image",
	".bmp": "a BMP image", ".webp": "a WebP image", ".tif": "a TIFF image", ".tiff": "a TIFF image", ".svg": "an SVG image",
	".tar": "a tar archive", ".gz": "a gzip archive", ".rar": "a RAR archive", ".7z": "a 7-Zip archive",
}

// foreignFormat names the format of a file that cannot be read, or returns "".
func foreignFormat(s source) string {
	byName := foreignExtensions[s.extension()]
	for _, signature := range foreignSignatures {
		// Several Office formats share one signature, so there the name says more.
		if bytes.HasPrefix(s.data, []byte(signature.prefix)) && (signature.prefix[0] != 0xd0 || byName == "") {
			return signature.format
		}
	}
	return byName
}

// IsForeign reports whether a file's name ends as that of a known format that cannot be read.
func IsForeign(name string) bool { return foreignExtensions[strings.ToLower(path.Ext(name))] != "" }
