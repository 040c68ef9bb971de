package charset

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
)

const commonNames = "windows-1252 (Western), windows-1250 (Central European), windows-1251 (Cyrillic), gbk, big5, shift-jis, euc-kr, cp850 or macintosh"

// page is an encoding, with a name that lookUp knows.
type page struct {
	name string
	enc  encoding.Encoding // nil for UTF-8
}

func (p page) isCodePage() bool { return p.enc != nil && !strings.HasPrefix(p.name, "UTF") }

// lookUp finds an encoding by any usual name. The indexes in x/text would do that,
// but they build their tables whenever the command starts.
func lookUp(name string) (page, bool) {
	key := nameKey(name)
	switch key {
	case "utf8", "65001":
		return page{name: "UTF-8"}, true
	case "utf16", "utf16le":
		return page{"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}, true
	case "utf16be":
		return page{"UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}, true
	case "gbk", "gb2312", "gb18030", "euccn", "936":
		return page{"GBK", simplifiedchinese.GB18030}, true
	case "big5", "950":
		return page{"Big5", traditionalchinese.Big5}, true
	case "shiftjis", "sjis", "31j", "932":
		return page{"Shift-JIS", japanese.ShiftJIS}, true
	case "eucjp":
		return page{"EUC-JP", japanese.EUCJP}, true
	case "iso2022jp":
		return page{"ISO-2022-JP", japanese.ISO2022JP}, true
	case "euckr", "949":
		return page{"EUC-KR", korean.EUCKR}, true
	case "latin1", "ansi", "ascii", "usascii":
		key = "1252"
	case "latin2":
		key = "iso88592"
	case "latin9":
		key = "iso885915"
	case "tis620":
		key = "874"
	case "macroman":
		key = "macintosh"
	case "maccyrillic":
		key = "macintoshcyrillic"
	}
	for _, enc := range charmap.All {
		if full := fmt.Sprint(enc); nameKey(full) == key {
			return page{strings.NewReplacer("IBM Code Page ", "CP", "Windows Code Page ", "CP", " ", "-").Replace(full), enc}, true
		}
	}
	return page{}, false
}

// nameKey makes one name of "Windows 1250", "cp1250" and "1250".
func nameKey(name string) string {
	key := strings.Map(func(r rune) rune {
		if strings.ContainsRune(" -_", r) {
			return -1
		}
		return r
	}, strings.ToLower(name))
	for _, prefix := range []string{"windows", "win", "ibm", "codepage", "cp"} {
		key = strings.TrimPrefix(key, prefix)
	}
	return key
}
