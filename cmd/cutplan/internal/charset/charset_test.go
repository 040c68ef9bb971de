package charset

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

const limit = 1 << 20

func encode(t testing.TB, text, encoding string) []byte {
	t.Helper()
	p, _ := lookUp(encoding)
	data, err := p.enc.NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatalf("%s in %s: %v", text, encoding, err)
	}
	return data
}

// shops are the cells of lists in many languages, and the encodings in which they are saved.
var shops = []struct{ encodings, cells string }{
	{"1252 850 macintosh", "Länge,Stück,Maß,Größe,Träger,Stütze,Türzarge,Füllstab,Höhe,Äußere Strebe,Fußleiste,Ø12,Gehrung 45°,Güte,RIEGEL FÜR TÜR,Übermaß,Lärche,geölt"},
	{"1252 850 macintosh", "Qté,Repère,Désignation,Pièce,Fenêtre,Châssis,Chêne,Hêtre,Équerre,Échéance,Matière,Côté,à couper,Coût,Façade,Boîte,N° pièce,Intermédiaire,Crémaillère,mètre"},
	{"1252 850", "Peça,Descrição,Preço,Seção,Observações,Armação,Alumínio,Mês,Aço,Nº,Vão,Balcão,Rodapé,Tábua,Ângulo,PORTÃO,Ipê,Divisória"},
	{"1252", "Descripción,Tamaño,Travesaño,Ángulo,Sección,Peldaño,Nº,Viga 2ª,Cañería,Diámetro,Quantità,Unità,Già tagliato,più,m²,3½\",40×40,£5,€/m,Smith’s,“top”,±0.5"},
	{"1252", "Længde,Rør,Højde,Træ,Stål,Dør,Bjælke,Spær,Längd,Dörr,Mått,Överliggare,Hjørne,Høyde,Määrä,Päätypuu,Ikkunapöytä,Geëxtrudeerd,België"},
	{"1250 iso-8859-2 852", "Długość,Ilość,Pręt,Słupek,Kątownik,Ościeżnica,Materiał,Płaskownik,Szerokość,Półka,Dąb,Łata,Część,Krawędź,Poręcz,Wspornik główny"},
	{"1250 iso-8859-2", "Délka,Počet,Název,Příčka,Tyč,Dveře,Množství,Úhelník,Dřevo,Rám,kusů,Stěna,Šířka,Průměr,Vzpěra,Dĺžka,Oceľ,Stĺpik"},
	{"1250", "Mennyiség,Megnevezés,Függőleges,Cső,Merevítő,Zártszelvény,Fenyő,Műanyag,Tető,Összekötő,Hosszúság"},
	{"1250", "Količina,Dužina,Prečka,Nosač,Čelik,Širina,Kuća,Građa,Ploča,Dolžina,Ročaj"},
	{"1250", "Bucăţi,Bară,Ţeavă,Oţel,Stâlp,Lăţime,Uşă,Grindă,Înălţime,Traversă"},
	{"1254", "Parça,Adı,Açıklama,Genişlik,Çelik,Kapı,Ağırlık,Köşebent,Kiriş,Ölçü,Yükseklik,İç kasa,Sayı"},
	{"1257", "Detalė,Medžiaga,Plokštė,Rėmas,Ąžuolas,Aukštis,Strypų,Šoninė,Detaļa,Materiāls,Tērauds,Rāmis,Šķērslis"},
	{"1251 866 koi8-r iso-8859-5", "Наименование,Длина,Кол-во,Материал,Стойка,Полка,Труба 40х20,Уголок 32,Швеллер,шт,мм,Ригель,ДВУТАВР,Ст3,Б1,Примечание,Брус,сосна,Перемычка,Арматура А500С"},
	{"1251", "Найменування,Довжина,Кількість,Стійка,Матеріал,Кутник,Дължина,Брой,Тръба,Дужина,Количина,№"},
	{"1253 iso-8859-7", "Μήκος,Ποσότητα,Περιγραφή,Υλικό,Σωλήνας,Δοκός,Τεμάχια,Γωνία,Αλουμίνιο,ΚΑΣΑ,Πλάτος,Ξύλο"},
	{"1255", "אורך,כמות,שם,חומר,צינור,קורה,עמוד,פרופיל,הערות,מסגרת"},
	{"1256", "الطول,الكمية,الاسم,المادة,أنبوب,عمود,حديد,ملاحظات,إطار"},
	{"874", "ความยาว,จำนวน,ชื่อ,วัสดุ,เหล็ก,เสา,คาน,ท่อ,หมายเหตุ"},
	{"gbk", "名称,长度,数量,立柱,横梁,斜撑,扶手,栏杆,镀锌方管,楼梯,檩条,上弦杆,客户,不锈钢,压条,中梃,Φ12,台面,踢脚线"},
	{"big5", "名稱,長度,數量,立柱,橫樑,斜撐,扶手,欄杆,鍍鋅方管,樓梯,客戶,不鏽鋼,壓條,檯面"},
	{"shift-jis euc-jp", "部材,長さ,数量,柱,梁,土台,間柱,垂木,アングル,角パイプ,手すり,筋交い,杉,胴縁,ﾌﾚｰﾑ,根太,母屋"},
	{"euc-kr", "품명,길이,수량,기둥,가로대,각파이프,앵글,난간,문틀,손잡이,알루미늄,받침,상부,하부"},
}

// A list with a few words of any shop is read as it was written, or refused.
func TestCodePagesAreReadOrRefused(t *testing.T) {
	const lists = 12
	rng := rand.New(rand.NewPCG(1, 2))
	for _, size := range []int{4, 8} {
		all, refused := 0, 0
		for _, shop := range shops {
			for n, encoding := range strings.Fields(shop.encodings) {
				cells := strings.Split(shop.cells, ",")
				for range lists {
					rng.Shuffle(len(cells), func(i, j int) { cells[i], cells[j] = cells[j], cells[i] })
					want := "Name;Length\n" + strings.Join(cells[:size], ";1200\n") + ";800"
					got, err := Decode(encode(t, want, encoding), "", limit)
					switch {
					case err != nil && (encoding == "1252" || !errors.As(err, new(*Error))):
						t.Errorf("%q in %s: %v", cells[:size], encoding, err)
					case err != nil && n == 0:
						refused++
					case err == nil && got.Content != want:
						t.Errorf("%q in %s is read in %s as %q", cells[:size], encoding, got.Encoding, got.Content)
					}
				}
			}
			all += lists
		}
		t.Logf("with %d cells, %d of %d lists in their usual code page are refused", size, refused, all)
		if refused*size > all {
			t.Errorf("that is too many")
		}
	}
}

func TestNamedEncodings(t *testing.T) {
	for _, c := range []struct{ text, saved, named, want string }{
		{"Труба", "1251", "Windows-1251", "Windows-1251"},
		{"Труба", "866", "IBM866", "CP866"},
		{"Tyč", "iso-8859-2", "ISO_8859-2", "ISO-8859-2"},
		{"木", "gbk", "GB2312", "GBK"}, // its two bytes are UTF-8 as well
		{"柱", "932", "Shift_JIS", "Shift-JIS"},
		{"長さ", "iso-2022-jp", "", "ISO-2022-JP"},
		{"Труба", "", "cp1251", "UTF-8"}, // the stock, beside a list that needs the flag
		{"名称,长度", "", "gbk", "UTF-8"},
	} {
		data := []byte(c.text)
		if c.saved != "" {
			data = encode(t, c.text, c.saved)
		}
		if got, err := Decode(data, c.named, limit); err != nil || got != (Text{Content: c.text, Encoding: c.want}) {
			t.Errorf("%s as %q: got %+v, %v", c.text, c.named, got, err)
		}
	}
}

func TestNamesInMessagesAreKnown(t *testing.T) {
	for _, c := range candidates() {
		p, found := lookUp(c.encoding)
		if again, _ := lookUp(strings.ToLower(p.name)); !found || again != p {
			t.Errorf("%s is called %q, which is %q", c.encoding, p.name, again.name)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ data, named, mention string }{
		{"Name\nPo\xe8et", "", `line 2 is not UTF-8`},
		{"a\n\xd2\xf0\xf3\xe1\xe0;1", "gbk", "line 2 is not in GBK"},
		{"a\x81 b\xff\x8dC \xd7\xa0x\xfe\x90 \xa4\x7f\xb6", "", "are windows-1252 (Western)"},
		{"a", "klingon", "encoding klingon is unknown"},
		{"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "", "line 3 has a zero byte"},
		{"Длина,Труба,Стойка\n" + string(encode(t, "Полка", "1251")), "", "encoding"},
	} {
		_, err := Decode([]byte(c.data), c.named, limit)
		for part := range strings.SplitSeq(c.mention, "|") {
			if !strings.Contains(fmt.Sprint(err), part) {
				t.Errorf("%q: got %v; want %s", c.data, err, part)
			}
		}
	}
	if _, err := Decode([]byte("\x80\x80"), "1252", 5); !errors.Is(err, ErrTooLarge) {
		t.Errorf("two euro signs in five bytes: %v", err)
	}
}
