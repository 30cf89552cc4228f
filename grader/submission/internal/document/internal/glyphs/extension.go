package glyphs

import "strings"

// extensionNames are the glyphs of TeX's extension font, by their codes.
var extensionNames = strings.Fields(`
	parenleftbig parenrightbig bracketleftbig bracketrightbig floorleftbig floorrightbig ceilingleftbig ceilingrightbig
	braceleftbig bracerightbig angbracketleftbig angbracketrightbig vextendsingle vextenddouble slashbig backslashbig
	parenleftBig parenrightBig parenleftbigg parenrightbigg bracketleftbigg bracketrightbigg floorleftbigg floorrightbigg
	ceilingleftbigg ceilingrightbigg braceleftbigg bracerightbigg angbracketleftbigg angbracketrightbigg slashbigg backslashbigg
	parenleftBigg parenrightBigg bracketleftBigg bracketrightBigg floorleftBigg floorrightBigg ceilingleftBigg ceilingrightBigg
	braceleftBigg bracerightBigg angbracketleftBigg angbracketrightBigg slashBigg backslashBigg slashBig backslashBig
	parenlefttp parenrighttp bracketlefttp bracketrighttp bracketleftbt bracketrightbt bracketleftex bracketrightex
	bracelefttp bracerighttp braceleftbt bracerightbt braceleftmid bracerightmid braceex arrowvertex
	parenleftbt parenrightbt parenleftex parenrightex angbracketleftBig angbracketrightBig unionsqtext unionsqdisplay
	contintegraltext contintegraldisplay circledottext circledotdisplay circleplustext circleplusdisplay circlemultiplytext circlemultiplydisplay
	summationtext producttext integraltext uniontext intersectiontext unionmultitext logicalandtext logicalortext
	summationdisplay productdisplay integraldisplay uniondisplay intersectiondisplay unionmultidisplay logicalanddisplay logicalordisplay
	coproducttext coproductdisplay hatwide hatwider hatwidest tildewide tildewider tildewidest
	bracketleftBig bracketrightBig floorleftBig floorrightBig ceilingleftBig ceilingrightBig braceleftBig bracerightBig
	radicalbig radicalBig radicalbigg radicalBigg radicalbt radicalvertex radicaltp arrowvertexdbl
	arrowtp arrowbt bracehtipdownleft bracehtipdownright bracehtipupleft bracehtipupright arrowdbltp arrowdblbt`)

// extensionSizes are the endings of those names. Each has how far its glyphs hang
// below their origin, less how far they rise above it, in ems. The first match counts.
var extensionSizes = []struct {
	prefix, suffix string
	hang           float64
	piece          bool
}{
	{"", "big", 1.12, false}, {"", "Big", 1.72, false}, {"", "bigg", 2.32, false}, {"", "Bigg", 2.92, false},
	{"", "text", 1, false}, {"", "display", 1.4, false},
	{"bracket", "tp", 1.72, true}, {"bracket", "bt", 1.72, true}, {"paren", "tp", 1.72, true}, {"paren", "bt", 1.72, true},
	{"brace", "tp", 0.9, true}, {"brace", "bt", 0.9, true}, {"brace", "mid", 1.8, true}, {"braceex", "ex", 0.3, true},
	{"", "ex", 0.6, true}, {"vextend", "", 0.6, true},
}

// splitExtensionName returns a name without its size, and that size's index or -1.
func splitExtensionName(name string) (string, int) {
	for i, size := range extensionSizes {
		if strings.HasPrefix(name, size.prefix) && strings.HasSuffix(name, size.suffix) {
			return strings.TrimSuffix(name, size.suffix), i
		}
	}
	return name, -1
}

func hangOf(name string) (hang float64, piece bool) {
	_, i := splitExtensionName(name)
	if i < 0 {
		return 0, false
	}
	return extensionSizes[i].hang, extensionSizes[i].piece
}

func extensionText(name string) string {
	stem, _ := splitExtensionName(name)
	return textOfName(stem)
}
