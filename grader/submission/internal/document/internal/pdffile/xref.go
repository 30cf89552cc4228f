package pdffile

import (
	"bytes"
	"maps"
	"slices"
)

// A location is where an object is: at an offset of the file, or in the object stream numbered pack.
type location struct {
	offset, pack int
	free         bool
}

// readTables follows the chain of cross-reference tables from the newest, and reports whether all were read.
func (f *File) readTables() bool {
	last := bytes.LastIndex(f.data, []byte("startxref"))
	if last < 0 {
		return false
	}
	seen := map[int]bool{}
	for queue := []Value{f.scannerAt(last + len("startxref")).value(0)}; len(queue) > 0; queue = queue[1:] {
		offset := queue[0].Int()
		if offset == 0 || seen[offset] {
			continue
		}
		seen[offset] = true
		trailer := f.readTable(offset)
		if trailer.Kind != Dict {
			return false
		}
		if f.trailer.Kind == Null {
			f.trailer = trailer
		}
		queue = append(queue, trailer.Key("Prev"))
	}
	clear(f.objects) // Some may have been asked for before they were listed.
	return true
}

// readTable reads one table in either form, and returns its trailer.
func (f *File) readTable(offset int) Value {
	s := f.scannerAt(offset)
	keyword := s.value(0)
	if !keyword.Is("xref") {
		return f.readTableStream(offset)
	}
	var free []int
	for first := s.value(0); first.Kind == Number; first = s.value(0) {
		for i := range s.value(0).Int() {
			at, _, use := s.value(0), s.value(0), s.value(0)
			switch {
			case use.Is("n") && at.Int() > 0:
				f.list(first.Int()+i, location{offset: at.Int()})
			case use.Kind == Keyword:
				free = append(free, first.Int()+i)
			default:
				return Value{}
			}
		}
	}
	trailer := s.value(0)
	// Word lists packed objects as free, and then again in a stream.
	if hybrid := trailer.Key("XRefStm"); hybrid.Kind == Number {
		f.readTableStream(hybrid.Int())
	}
	for _, number := range free {
		f.list(number, location{free: true})
	}
	return trailer
}

func (f *File) readTableStream(offset int) Value {
	const widestField = 8
	table := f.readObject(f.scannerAt(offset))
	data, err := table.Data()
	var widths [3]int
	for i := range widths {
		widths[i] = min(max(table.Key("W").Index(i).Int(), 0), widestField)
	}
	rowWidth := widths[0] + widths[1] + widths[2]
	if err != nil || rowWidth == 0 {
		return Value{}
	}
	ranges := table.Key("Index").Items()
	if ranges == nil {
		ranges = []Value{{}, table.Key("Size")}
	}
	for ; len(ranges) >= 2; ranges = ranges[2:] {
		for i := range min(ranges[1].Int(), len(data)/rowWidth) {
			use, where := bigEndian(data[:widths[0]]), bigEndian(data[widths[0]:][:widths[1]])
			data = data[rowWidth:]
			at := location{free: true}
			if use == 2 {
				at = location{pack: where}
			} else if (use == 1 || widths[0] == 0) && where > 0 {
				at = location{offset: where}
			}
			f.list(ranges[0].Int()+i, at)
			if !f.spend(1) {
				return Value{}
			}
		}
	}
	return table
}

func bigEndian(field []byte) int {
	n := 0
	for _, b := range field {
		n = n<<8 | int(b)
	}
	return n
}

// list records where an object is, unless a newer table has done so.
func (f *File) list(number int, at location) {
	f.spend(objectSteps)
	if _, listed := f.locations[number]; !listed {
		f.locations[number] = at
	}
}

// locationsHold reports whether each object is at the offset that the tables give.
func (f *File) locationsHold() bool {
	for _, number := range slices.Sorted(maps.Keys(f.locations)) {
		at := f.locations[number]
		if at.free || at.pack != 0 {
			continue
		}
		id, ok := f.scannerAt(at.offset).objectHeader()
		if !ok || id.number != number || !f.spend(objectSteps) {
			return false
		}
	}
	return true
}

// rebuildTables finds the objects by reading the file from its start. The last of each number counts.
func (f *File) rebuildTables() error {
	var packs []int
	var numbers [2]int // the offsets of the last two tokens
	for s := f.scannerAt(0); s.at < len(f.data); {
		start := s.at
		token := s.token()
		if !f.spend(tokenSteps + (s.at-start)/bytesPerStep) {
			return ErrDamaged
		}
		var object Value
		switch {
		case token.Is("trailer"):
			object = s.value(0)
		case token.Is("obj"):
			id, ok := f.scannerAt(numbers[0]).objectHeader()
			if !ok {
				break
			}
			s.at = numbers[0]
			object = f.readObject(s)
			f.spend(objectSteps)
			f.locations[id.number] = location{offset: numbers[0]}
			if object.Key("Type").Text == "ObjStm" {
				packs = append(packs, id.number)
			}
		}
		if object.Kind == Dict && object.parts.entries["Root"].Kind != Null {
			f.trailer = object
		}
		numbers = [2]int{numbers[1], start}
	}
	clear(f.objects)
	if err := f.unlock(); err != nil {
		return err
	}
	for _, pack := range packs {
		for number := range f.unpack(pack) {
			f.spend(objectSteps)
			if f.locations[number].offset < f.locations[pack].offset {
				f.locations[number] = location{offset: f.locations[pack].offset, pack: pack}
			}
		}
		if !f.spend(1) {
			return ErrDamaged
		}
	}
	clear(f.objects)
	return nil
}
