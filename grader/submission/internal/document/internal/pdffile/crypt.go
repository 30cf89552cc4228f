package pdffile

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/md5"
	"crypto/rc4"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/binary"
	"slices"
)

// passwordPadding is what the standard security handler makes of the empty password.
const passwordPadding = "\x28\xbf\x4e\x5e\x4e\x75\x8a\x41\x64\x00\x4e\x56\xff\xfa\x01\x08" +
	"\x2e\x2e\x00\xb6\xd0\x68\x3e\x80\x2f\x0c\xa9\xfe\x64\x53\x69\x7a"

// What it costs to derive the key of one string or stream.
const keySteps = 40

// A decrypter reads a file that is encrypted but opens without a password.
type decrypter struct {
	key    []byte
	method string // V2 for RC4, AESV2 or AESV3
	spend  func(steps int) bool
}

// unlock sets the file's cipher if it is encrypted, and fails if it needs a password.
func (f *File) unlock() error {
	settings := f.trailer.Key("Encrypt")
	if settings.Kind != Dict {
		return nil
	}
	d := &decrypter{method: "V2", spend: f.spend}
	if settings.Key("V").Int() >= 4 {
		d.method = settings.Key("CF").Key(settings.Key("StmF").Text).Key("CFM").Text
	}
	if settings.Key("R").Int() >= 5 {
		d.key = sha2Key(settings)
	} else {
		d.key = md5Key(settings, f.trailer.Key("ID").Index(0).Text)
	}
	if d.key == nil {
		return ErrPassword
	}
	if d.method != "" && d.method != "None" {
		f.cipher = d
	}
	clear(f.objects)
	return nil
}

// md5Key returns the key of revisions 2 to 4, or nil if the password is not empty.
func md5Key(settings Value, id string) []byte {
	const hashRounds, cipherRounds, shortestKey = 50, 20, 5
	revision, length := settings.Key("R").Int(), min(max(settings.Key("Length").Int()/8, shortestKey), md5.Size)
	if revision == 4 {
		length = md5.Size
	}
	seed := []byte(passwordPadding + settings.Key("O").Text)
	permissions := uint32(int64(settings.Key("P").Number))
	seed = append(binary.LittleEndian.AppendUint32(seed, permissions), id...)
	if revision == 4 && settings.Key("EncryptMetadata").Is("false") {
		seed = append(seed, 0xff, 0xff, 0xff, 0xff)
	}
	sum, check, rounds := md5.Sum(seed), []byte(passwordPadding), 1
	if revision >= 3 {
		for range hashRounds {
			sum = md5.Sum(sum[:length])
		}
		hashed := md5.Sum([]byte(passwordPadding + id))
		check, rounds = hashed[:], cipherRounds
	}
	for round := range rounds {
		key := slices.Clone(sum[:length])
		for i := range key {
			key[i] ^= byte(round)
		}
		check = applyRC4(key, check)
	}
	if !bytes.HasPrefix([]byte(settings.Key("U").Text), check) {
		return nil
	}
	return sum[:length]
}

// sha2Key returns the key of revisions 5 and 6, or nil if the password is not empty.
func sha2Key(settings Value) []byte {
	const hash, salt = sha256.Size, 8
	user, wrapped, revision := []byte(settings.Key("U").Text), []byte(settings.Key("UE").Text), settings.Key("R").Int()
	if len(user) < hash+2*salt || len(wrapped) < hash || !bytes.Equal(hashSalt(user[hash:][:salt], revision), user[:hash]) {
		return nil
	}
	return decryptCBC(hashSalt(user[hash+salt:][:salt], revision), make([]byte, aes.BlockSize), wrapped[:hash])
}

// hashSalt is algorithm 2.B of ISO 32000-2 for the empty password. It ends within 288 rounds.
func hashSalt(salt []byte, revision int) []byte {
	first := sha256.Sum256(salt)
	key := first[:]
	for round, done := 1, revision == 5; !done; round++ {
		data := bytes.Repeat(key, 64)
		block, _ := aes.NewCipher(key[:16]) // The length is valid.
		cipher.NewCBCEncrypter(block, key[16:32]).CryptBlocks(data, data)
		choice := 0
		for _, b := range data[:16] {
			choice += int(b)
		}
		short, middle, long := sha256.Sum256(data), sha512.Sum384(data), sha512.Sum512(data)
		key = [][]byte{short[:], middle[:], long[:]}[choice%3]
		done = round >= 64 && int(data[len(data)-1]) <= round-32
	}
	return key[:sha256.Size]
}

func (d *decrypter) decrypt(data []byte, id objectID) []byte {
	d.spend(keySteps)
	key := d.key
	if d.method != "AESV3" {
		seed := append(slices.Clone(key), byte(id.number), byte(id.number>>8), byte(id.number>>16), byte(id.generation), byte(id.generation>>8))
		if d.method == "AESV2" {
			seed = append(seed, "sAlT"...)
		}
		sum := md5.Sum(seed)
		key = sum[:min(len(key)+5, md5.Size)]
	}
	if d.method == "V2" {
		return applyRC4(key, data)
	}
	if len(data) < 2*aes.BlockSize {
		return nil
	}
	plain := decryptCBC(key, data[:aes.BlockSize], data[aes.BlockSize:len(data)-len(data)%aes.BlockSize])
	if len(plain) == 0 {
		return nil
	}
	padding := min(int(plain[len(plain)-1]), aes.BlockSize)
	return plain[:len(plain)-padding]
}

func applyRC4(key, data []byte) []byte {
	stream, err := rc4.NewCipher(key)
	if err != nil {
		return nil
	}
	out := make([]byte, len(data))
	stream.XORKeyStream(out, data)
	return out
}

func decryptCBC(key, vector, data []byte) []byte {
	block, err := aes.NewCipher(key)
	if err != nil {
		return nil
	}
	out := make([]byte, len(data))
	cipher.NewCBCDecrypter(block, vector).CryptBlocks(out, data)
	return out
}
