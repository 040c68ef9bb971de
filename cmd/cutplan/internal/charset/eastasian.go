package charset

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// script is a language of thousands of characters. Its national standard sorts them
// into common and rare ones, so a character's code gives its price.
type script struct {
	enc      encoding.Encoding
	frequent string // in cut lists
	blocks   []block
}

// block is a range of codes, and the bits of each character in it.
type block struct {
	first, last int
	bits        float64
}

const frequentBits = 8

func (s *script) price(word string, c *cost) {
	wide := false
	for _, r := range word {
		if r < utf8.RuneSelf {
			// Small letters after a character, unless they are mm or the x of a size, are
			// the rest of a word in which an accent was taken for a first byte.
			if c.bits += asciiBits; wide && 'a' <= r && r <= 'z' && r != 'm' && r != 'x' {
				c.fault()
			}
			wide = false
			continue
		}
		wide = true
		c.chars++
		if strings.ContainsRune(s.frequent, r) {
			c.bits += frequentBits
		} else if bits := s.bits(r); bits > 0 {
			c.bits += bits
		} else {
			c.bits += 2 * asciiBits
			c.fault()
		}
	}
}

// bits returns 0 for a character in none of the blocks.
func (s *script) bits(r rune) float64 {
	encoded, err := s.enc.NewEncoder().String(string(r))
	if err != nil || len(encoded) > 2 {
		return 0
	}
	code := 0
	for _, b := range []byte(encoded) {
		code = code<<8 | int(b)
	}
	for _, b := range s.blocks {
		// In a block whose second bytes start at A1, lower ones are a vendor's additions.
		if b.first <= code && code <= b.last && (b.first&0xff != 0xa1 || code&0xff >= 0xa1) {
			return b.bits
		}
	}
	return 0
}

func eastAsian() []candidate {
	const (
		hanzi  = "名称编号序长度宽厚高数量材料质规格型件零部备注单位重总计价日期交货钢管板角槽方圆铝木梁柱横立根支个米毫尺寸下切割原库存门窗框边筋直径（）"
		big5   = "名稱編號序長度寬厚高數量材料質規格型件零部備註單位重總計價日期交貨鋼管板角槽方圓鋁木梁樑柱橫立根支個米毫尺寸下切割原庫存門窗框邊筋直徑（）"
		kanji  = "名称品番号長幅厚高数量材料質規格型部備考単位重合計価日納期鋼管板角丸木梁柱横縦本個枚寸法切断在庫枠桟筋径さのー（）"
		hangul = "이름품명번호길폭두께높수량재료질규격형부비고단위중합계가일자납기강관판각목둥보로세개치절파프레임철근"
	)
	in := func(name string, rarity float64, frequent string, blocks ...block) candidate {
		p, _ := lookUp(name)
		return candidate{p.name, rarity, []language{&script{p.enc, frequent, blocks}}}
	}
	// The blocks are signs and Greek, then any kana, then the common and the rare characters.
	return []candidate{
		in("gbk", 2, hanzi, block{0xa1a1, 0xa3fe, 13}, block{0xa6a1, 0xa6d8, 13}, block{0xb0a1, 0xd7fe, 12.5}, block{0xd8a1, 0xf7fe, 18}),
		in("big5", 4, big5, block{0xa140, 0xa373, 13}, block{0xa440, 0xc67e, 13}, block{0xc940, 0xf9d5, 19}),
		in("shift-jis", 3, kanji, block{0x8140, 0x829a, 12}, block{0x839f, 0x83d6, 13}, block{0x8740, 0x879c, 14},
			block{0xa6, 0xdf, 7}, block{0x829f, 0x8396, 8}, block{0x889f, 0x9872, 12}, block{0x989f, 0xeaa4, 18}),
		in("euc-jp", 8, kanji, block{0xa1a1, 0xa3fe, 12}, block{0xa6a1, 0xa6d8, 13},
			block{0xa4a1, 0xa5f6, 8}, block{0xb0a1, 0xcfd3, 12}, block{0xd0a1, 0xf4a6, 18}),
		in("euc-kr", 4, hangul, block{0xa1a1, 0xa3fe, 13}, block{0xa5c1, 0xa5f8, 13}, block{0xa7a1, 0xa7ef, 14}, block{0xb0a1, 0xc8fe, 11.5}),
	}
}
