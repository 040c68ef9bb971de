package charset

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// alphabet is a language that is written with letters.
type alphabet struct {
	latin    bool
	letters  []rune                // those beyond ASCII, in lower case, the commonest first
	misspelt func() *regexp.Regexp // matches what a word in lower case never has
}

// signs are what any list may hold beside letters.
const signs = "\u00a0€£¥¢§©®™°±×÷¼½¾²³µºª·•…–—‘’“”„«»´¿¡№‰"

// misplacedSign matches a sign where none stands. Most are letters in another code page: ³ is ł.
var misplacedSign = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[^m\dtn][²³]|^[²³]|[²³]\pL|[a-wyz][¼½¾±]|[¼½¾][^x×\dimf\x{a0}”’´]|[£¥¢©®™±÷§•‰]\pL\pL|\pL[£¥¢§•‰¿¡„]|` +
		`\pL[€…“”‘«»©®™]\pL|\pL\pL[ºª]|[ºª]\pL\pL|^[ºª]|µ[^m]|\pLµ|[¿¡]$|\pL\pL°\pL|[°±×÷·µ¿¡§][°±×÷·µ¿¡§²³¼½¾ºª«»´]`)
})

func newAlphabet(latin bool, letters, misspelt string) *alphabet {
	return &alphabet{latin, []rune(letters), sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(misspelt) })}
}

func (a *alphabet) price(word string, c *cost) {
	// Ø12 is a diameter in every language.
	if rest := strings.TrimLeft(word, "Øø"); len(word)-len(rest) == len("Ø") && (rest == "" || unicode.IsDigit(rune(rest[0]))) {
		word, c.bits, c.chars = rest, c.bits+asciiBits, c.chars+1
	}
	last, capitals := ' ', 0
	for _, r := range word {
		if r < utf8.RuneSelf {
			c.bits += asciiBits
		} else if c.chars++; strings.ContainsRune(signs, r) {
			c.bits += 8
		} else if rank := slices.Index(a.letters, unicode.ToLower(r)); rank >= 0 {
			c.bits += a.bits(rank)
		} else {
			c.bits += asciiBits
			c.fault()
		}
		if a.clash(last, r, capitals) {
			c.fault()
		}
		if last, capitals = r, capitals+1; !unicode.IsUpper(r) {
			capitals = 0
		}
	}
	word = strings.ToLower(word)
	faults := len(a.misspelt().FindAllStringIndex(word, -1))
	if strings.ContainsAny(word, signs) {
		faults += len(misplacedSign().FindAllStringIndex(word, -1))
	}
	for range faults {
		c.fault()
	}
}

// bits prices the letter of a rank. Frequencies fall off about geometrically: to a
// fiftieth in a whole alphabet, and to an eighth among the accented Latin letters.
func (a *alphabet) bits(rank int) float64 {
	n := float64(len(a.letters))
	if a.latin {
		return asciiBits - 1 + 3*float64(rank)/n
	}
	return math.Log2(n/4) + 5.6*float64(rank)/n
}

// clash reports whether two letters, one of them beyond ASCII, cannot stand together:
// they are of two scripts, or the case changes inside a word.
func (a *alphabet) clash(last, r rune, capitals int) bool {
	switch {
	case max(last, r) < utf8.RuneSelf || !unicode.IsLetter(last) || !unicode.IsLetter(r) || strings.ContainsRune("ßµºª", r):
		return false
	case !a.latin && min(last, r) < utf8.RuneSelf:
		return true
	}
	// After an accent, a capital may start a word, as in QtéTotale.
	return unicode.IsLower(last) && unicode.IsUpper(r) && r >= utf8.RuneSelf || unicode.IsLower(r) && capitals > 1
}

// western is the languages of Windows-1252 as one, since lists mix them. It is strict
// about the letters whose bytes are other letters nearby: è is č, ø is ř, æ is ć.
func western() *alphabet {
	const vowel, accent = "aeiouyàâäáãåéèêëíîïóôöõúùûüæø", "àâäáãåéèêëíìîïóòôöõúùûüæøñ"
	return newAlphabet(true, "éäöüßçãáíóèàøåæêñúâôõëùòìîûïœ", strings.Join([]string{
		`^[\d_]*[^\x00-\x7f` + signs + `]{2,}[\d_]*$|^\d*[^\x00-\x7fàéèå` + signs + `]\d*$|^[àéèå]\d`, // no plain letter
		`[` + accent + `]{3}|[àâãåêëìîïòôõùûæø][` + accent + `]|[ao]á|áe|[bfhjkqtvwxz]ç|ç(?:[^aouãõâôáóúûê]|$)`,
		`è[` + vowel + `kjw]|[aeyz]è|[^ifhcstno]è$|[^p]iè$|[^ip]oè|^è[^cqrs]|è[^` + vowel + `q]+[aiouyáí]|è[^` + vowel + `s]+$`,
		`[ìòù]\pL|[aey]ò|[^iont]ù|[^dsl]ì|à[^sq\d]`,
		`ø[aiuáéí]|[^ksj]øe|[aeiouy]ø|\pL{3}[^jsr]ø$|æ[aiou]|[^rn]æe|[aeiouy]æ|[^rnl]æ$`,
		`ñ(?:[^aeiouáéíóú]|$)|[^aeiouáéíóú]ñ|œ(?:[^ui]|$)`,
		`ã[^oes]|ãs\pL|[^çlmh]ã$|[^r]imã$|õ(?:[^e]|$)|õe[^s]|[^oarfsmlq]û|^û|û(?:[^trlncm]|$)|[^aeiou][ëï]`,
		`ê[^tlmnvcpsq]|[^cvlpbtu]ê$|êt[yó]|êt[au]$|êc[iz]|êp[^eé]|[aeioy]ê|[^aog]î|î(?:[^tnlc]|$)|â(?:[^tcnmpgbls]|$)|â[ms]$|âci`,
	}, "|"))
}

// candidates returns the encodings that are told by spelling, Windows-1252 first.
// Some are here mainly so that their text is not taken for a commoner one.
func candidates() []candidate {
	const consonant = "bcdfghjklmnpqrstvwxz"
	latin := func(letters, misspelt string) language {
		return newAlphabet(true, letters, `^[\d_]*[^\x00-\x7f`+signs+`]{3,}[\d_]*$|[^\x00-\x7f]{5}|`+misspelt)
	}
	own := func(letters, misspelt string) language { return newAlphabet(false, letters, misspelt) }
	west := []language{western()}
	central := []language{
		latin("íáěřýéčžšůúňťďóľ", `[^bdfmnptv]ě|^[ůý]|[áéíýůě][áéíýůě]|[aeiouy][ýů]`),      // Czech
		latin("áíýčéžúšľťôňóäďĺŕ", `^[ýĺŕ]|[áéíý][áéíý]|[aeiouy][ýĺŕ]|[ĺŕ](?:[aeiouy]|$)`), // Slovak
		latin("łęąóżśćńź", `^[ąęń]|[ńćśź][aeiouyąęó]|[ąę][aeiouyąęó]|[aeouy][ąę]`),         // Polish
		latin("éáöóőíüúű", `[őű][őűáéíóú]`),                                                // Hungarian
		latin("čšžćđ", `[čćđ][čđ]`),                                                        // Croatian and Slovene
		latin("ăţşîâ", `[ăâî][ăâî]|^ă`),                                                    // Romanian
	}
	cyrillic := []language{
		own("оаеинтрлсквпмдуяыгзбьчйшхжцюфщэёъ", `^[ьъы]|[аеиоуыэюяй][ьъы]|[бвгджзклмнпрстфхцчшщ]й|ъ[^еёюя]`), // Russian
		own("оаніиреткслвдпмуяьзбгчйшцжхюфїєщґ", `^[ьи]|[аеиіоуюяй]ь`),                                        // Ukrainian
		own("аоеинтрслкдвпмъзбгуяжчйцшфщхюь", `^[ьъ]|ь[^о]|[аеиоуя]ъ|[бвгджзклмнпрстфхцчшщ]й`),                // Bulgarian
	}
	greek := []language{own("αοιετσνηςρκπμλυάίόέήγδωχύώθφβξζψϊϋΐΰ", `ς\pL|^ς|[άίόέήύώ]\pL*[άίόέήύώ]`)}
	return append([]candidate{
		{"windows-1252", 0, west},
		{"windows-1250", 2, central},
		{"windows-1251", 2, cyrillic},
		{"windows-1254", 4, []language{latin("ıüşçğöiâ", `^ğ|[`+consonant+`]ğ|[aeiouı]ı|ı[aeiou]`)}}, // Turkish
		{"windows-1257", 6, []language{
			latin("ėšųžąįūčę", `[ąęėįųū][ąęėįųū]`),                  // Lithuanian
			latin("āīēšūņļžķģč", `[āēīū][āēīūaeiou]|[aeiou][āēīū]`), // Latvian
		}},
		{"windows-1252", 3, []language{
			latin("äõüöšž", `õ$`),                                                   // Estonian
			latin("ðáíóþæöúýé", `\pLþ|^ð|ý$|[aeiouý]ý|[þð]{2}`),                     // Icelandic
			latin("óàéèíòçúïü", `[àèò][àèòaeo]|[aeo][àèò]|[èò]k|[`+consonant+`]ò$`), // Catalan
		}},
		{"windows-1253", 5, greek},
		{"windows-1255", 6, []language{own("יוהלרמתאבשנכםדעקחפסןגטצזףךץ", `[םןףךץ]\pL|\pL\pL[מנצכ]$`)}},
		{"windows-1256", 6, []language{own("اليمونرتبةعدسفهكقحأجطصشخىضإزثذغئظءؤآپچژگک", `[ةى]\pL|^[ةى]`)}},
		{"windows-874", 7, []language{own("านรอกเงม่ยว้ลัดทีติสะบปคหแจขพชุืูไโใำ็์ณึผซถศธญษฟภฐฉฝฮฎฏๆฒฤฑฬฆ๊๋ฯ", `^[าัีิะุืูำ็์ึ่้]|[เแไโใ]$|[าัีิะุืูำึเแไโใ][ัีิุืูึ]`)}},
		{"windows-1258", 7, []language{latin("\u0323\u0301\u0309\u0300đưôêàáâơ\u0303ăóíúùéè", `\pL{8}`)}}, // Vietnamese
		{"iso-8859-2", 6, central},
		{"cp850", 6, west},
		{"macintosh", 6, west},
		{"cp852", 8, central},
		{"cp866", 6, cyrillic},
		{"koi8-r", 7, cyrillic},
		{"iso-8859-5", 9, cyrillic},
		{"macintosh-cyrillic", 12, cyrillic},
		{"iso-8859-7", 14, greek},
	}, eastAsian()...)
}
