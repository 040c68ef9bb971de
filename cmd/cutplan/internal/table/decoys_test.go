package table

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// phrasebook has each header in English, German, Portuguese, Russian and Chinese.
// A bar parts the ways to say it.
func phrasebook() map[string][5]string {
	return map[string][5]string{
		"length":   {"Length|Cut length|Length of each bar|Len|Piece length|L", "Länge|Zuschnittlänge|Einzellänge", "Comprimento|Compr.", "Длина|Длина реза", "长度|下料长度"},
		"quantity": {"Qty|Quantity|Pcs|No. off|#Items|Count|Nos.|No. of bars", "Anzahl|Stück|Menge", "Qtd|Quantidade", "Кол-во|Количество", "数量|根数"},
		"members":  {"No. of mbrs|Members|Sets|Assemblies", "Bauteile|Anzahl Elemente", "Elementos|Conjuntos", "Кол-во изделий", "构件数"},
		"each":     {"No. in each|Bars each|Qty per assembly", "Stück je Element", "Qtd por elemento", "Кол-во на одно изделие", "单件根数"},
		"total":    {"Total no.|Total qty|Total", "Gesamtanzahl|Stück gesamt", "Qtd total", "Всего", "总根数"},
		"name":     {"Name|Part|Mark|Label", "Bezeichnung|Teil", "Peça|Nome", "Наименование", "名称"},
		"text":     {"Description|Item|Part number", "Beschreibung|Benennung", "Descrição", "Описание", "描述"},
		"profile":  {"Profile|Section|Size|W x H|Stock", "Profil|Querschnitt", "Perfil", "Профиль|Сечение", "规格|型材"},
		"diameter": {"Dia|Bar size|Diameter|Ø|Size", "Durchmesser|Ø", "Bitola|Diâmetro", "Диаметр", "直径"},
		"width":    {"Width|W", "Breite", "Largura", "Ширина", "宽度"},
		"thick":    {"Thickness|T|Height", "Dicke|Stärke", "Espessura", "Толщина", "厚度"},
		"enabled":  {"Enabled|Include|Active", "Aktiv", "Ativo", "Активно", "启用"},
		"serial":   {"No.|Item no.|#|Pos", "Pos.|Nr.", "Item|Nº", "№ п/п", "序号"},
		"angle":    {"Angle|Mitre 1", "Winkel", "Ângulo", "Угол", "角度"},
		"weight":   {"Weight (kg)|Total weight|Mass", "Gewicht", "Peso (kg)", "Масса, кг", "重量"},
		"sum":      {"Total length|Total bar length", "Gesamtlänge", "Comprimento total", "Общая длина", "总长"},
		"price":    {"Price|Unit cost", "Preis", "Preço", "Цена", "单价"},
		"drawing":  {"Drawing no.|Dwg|Job no.", "Zeichnungsnummer", "Desenho", "Чертеж", "图号"},
		"note":     {"Notes|Remarks", "Bemerkung", "Obs", "Примечание", "备注"},
		"leg":      {"Length A|Leg A|Leg length", "Schenkel a", "Dobra", "Отгиб", "弯钩"},
		"finished": {"Finished length|Net length", "Fertiglänge", "Comprimento final", "Чистовая длина", "成品长度"},
		"raw":      {"Rough length|Length - raw|Cut length", "Rohlänge", "Comprimento bruto", "Длина заготовки", "毛坯长度"},
		"stock":    {"Stock length|Bar length", "Stangenlänge|Lagerlänge", "Comprimento da barra", "Длина хлыста", "原料长度"},
		"extra":    {"Extra|Overrun|Extra pcs", "Mehrmenge", "Qtd extra", "Сверх, шт", "超产"},
		"most":     {"Max qty|Max|Maximum quantity", "Höchstmenge|Max. Stück", "Qtd máxima", "Макс. количество", "最大数量"},
		"over":     {"Qty tolerance|Tolerance|Over", "Mengentoleranz|Toleranz", "Tolerância", "Допуск", "溢短装"},
		"fit":      {"Tolerance|Tol.|Length tolerance", "Toleranz|Längentoleranz", "Tolerância", "Допуск", "公差"},
		"offcut":   {"Offcut|Remnant", "Reststück", "Sobra", "Обрезок", "余料"},
		"holes":    {"Holes|No. of bends", "Bohrungen", "Furos", "Отверстия", "孔数"},
	}
}

// piece is a row of a disguised list.
type piece struct {
	length, width, members, each, material, extra int
	off, turns, across                            bool
}

// disguise writes one job as some shop might.
type disguise struct {
	rng      *rand.Rand
	language int
	unknown  float64 // the share of headers in words that no lexicon has
	book     map[string][5]string
	pieces   []piece
	columns  [][]string // each with its header first
}

func (d *disguise) header(key string) string {
	if d.rng.Float64() < d.unknown {
		return pick(d.rng, "Zor", "Quel", "Vru", "Xan", "Plo") + pick(d.rng, "bix", "muth", "gok", "fyn") + pick(d.rng, "ap", "uz", "ik", "om", "yv")
	}
	return pick(d.rng, strings.Split(d.book[key][d.language], "|")...)
}

func (d *disguise) add(header string, cell func(i int, p piece) string) {
	column := []string{header}
	for i, p := range d.pieces {
		column = append(column, cell(i, p))
	}
	d.columns = append(d.columns, column)
}

func (d *disguise) addNumbers(key string, number func(p piece) int) {
	d.add(d.header(key), func(_ int, p piece) string { return strconv.Itoa(number(p)) })
}

func (d *disguise) sometimes(n int) bool { return d.rng.IntN(n) == 0 }

func (d *disguise) addLengths() {
	switch d.rng.IntN(6) {
	case 0:
		d.addNumbers("raw", func(p piece) int { return p.length })
		d.addNumbers("finished", func(p piece) int { return p.length - 20 })
		return
	case 1:
		d.addNumbers("leg", func(p piece) int { return p.length * (5 + d.rng.IntN(4)) / 10 })
	}
	d.addNumbers("length", func(p piece) int { return p.length })
}

func (d *disguise) addQuantities() {
	style := d.rng.IntN(4)
	if style > 1 {
		d.addNumbers("quantity", func(p piece) int { return p.members * p.each })
		return
	}
	d.addNumbers("members", func(p piece) int { return p.members })
	d.addNumbers("each", func(p piece) int { return p.each })
	if style == 0 {
		d.addNumbers("total", func(p piece) int { return p.members * p.each })
	}
}

// addMaterials returns the header and the cells with which a rack would name them, if it could.
func (d *disguise) addMaterials() (header string, names []string) {
	names = pick(d.rng, []string{"SHS 50x50x3", "RHS 80x40x3", "L 50x5"}, []string{"2x4", "2x6", "4x4"}, []string{"IPE200", "HEA160", "UPN100"})
	switch d.rng.IntN(4) {
	case 0:
		header = d.header("profile")
	case 1:
		header, names = d.header("diameter"), pick(d.rng, []string{"10", "12", "16"}, []string{"D10", "D13", "D16"}, []string{"#4", "#5", "#6"})
	case 2:
		d.add(d.header("text"), func(_ int, p piece) string { return pick(d.rng, "", "Rail ", "Top brace, ") + names[p.material] })
		return d.header("profile"), names
	default:
		d.addNumbers("width", func(p piece) int { return []int{70, 95, 70}[p.material] })
		d.addNumbers("thick", func(p piece) int { return []int{44, 44, 21}[p.material] })
		return "", nil
	}
	d.add(header, func(_ int, p piece) string { return names[p.material] })
	return header, names
}

// addTolerance lets each row have some more, in one of three forms.
func (d *disguise) addTolerance() {
	style := d.rng.IntN(3)
	d.add(d.header([]string{"extra", "most", "over"}[style]), func(i int, p piece) string {
		n, percent := 1+d.rng.IntN(5), 5*(1+d.rng.IntN(4))
		if style == 2 {
			n = p.members * p.each * percent / 100
		}
		d.pieces[i].extra = n
		return []string{strconv.Itoa(n), strconv.Itoa(p.members*p.each + n), pick(d.rng, "+", "±") + strconv.Itoa(percent) + "%"}[style]
	})
}

func (d *disguise) addDecoys() {
	fit := pick(d.rng, "±0.5", "±0.5 mm", "+0.2/-0", "1 mm", "±1", "2", "±0.1%")
	for _, decoy := range []struct {
		key  string
		cell func(i int, p piece) string
	}{
		{"name", func(int, piece) string { return pick(d.rng, "Post", "Rail", "Long brace", "B12", "T1") }},
		{"serial", func(i int, _ piece) string { return strconv.Itoa(i + 1) }},
		{"angle", func(int, piece) string { return pick(d.rng, "0", "45", "90") }},
		{"weight", func(_ int, p piece) string {
			return fmt.Sprintf("%.1f", float64(p.length*p.members*p.each*(2+p.material))/1000)
		}},
		{"sum", func(_ int, p piece) string { return strconv.Itoa(p.length * p.members * p.each) }},
		{"price", func(int, piece) string { return fmt.Sprintf("%.2f", 1+40*d.rng.Float64()) }},
		{"drawing", func(int, piece) string { return strconv.Itoa(40000 + d.rng.IntN(900)) }},
		{"note", func(int, piece) string { return pick(d.rng, "", "", "urgent", "see drawing 2") }},
		{"stock", func(int, piece) string { return "6000" }},
		{"fit", func(int, piece) string { return fit }},
		{"holes", func(int, piece) string { return strconv.Itoa(d.rng.IntN(5)) }},
	} {
		if d.sometimes(4) {
			d.add(d.header(decoy.key), decoy.cell)
		}
	}
}

// disguised returns a random job, a list for it, and perhaps a rack with one offcut.
func disguised(seed uint64, unknown float64) (job cutting.Job, list, rack string) {
	d := &disguise{rng: rand.New(rand.NewPCG(seed, 2)), unknown: unknown, book: phrasebook()}
	d.language = max(0, d.rng.IntN(8)-3)
	materials, switched := 1+d.rng.IntN(3), d.sometimes(5)
	for i := range 3 + d.rng.IntN(8) {
		p := piece{length: 300 + d.rng.IntN(3500), members: 1 + d.rng.IntN(5), each: 1 + d.rng.IntN(9), material: d.rng.IntN(materials), off: switched && i > 0 && d.sometimes(3)}
		if d.pieces = append(d.pieces, p); !p.off {
			job.Items = append(job.Items, cutting.Item{Length: cutting.Int(int64(p.length)), Demand: []int64{int64(p.members * p.each)}, Material: fmt.Sprint(p.material)})
		}
	}
	d.addLengths()
	d.addQuantities()
	if d.sometimes(3) {
		d.addTolerance()
		i := 0
		for _, p := range d.pieces {
			if !p.off {
				job.Items[i].Extra, i = new(int64(p.extra)), i+1
			}
		}
	}
	if materials > 1 || d.sometimes(2) {
		if header, names := d.addMaterials(); names != nil && d.sometimes(3) {
			m := d.rng.IntN(len(names))
			rack = fmt.Sprintf("%s;Length;Qty\n%s;4321;1\n", header, names[m])
			marked := d.sometimes(2)
			if marked {
				rack = fmt.Sprintf("%s;Length;Qty;%s\n%s;4321;1;%s\n", header, d.header("offcut"), names[m], pick(d.rng, "Remnant", "Offcut"))
			}
			job.Stock = append(job.Stock, cutting.Stock{Length: cutting.Int(4321), Supply: []int64{1}, Offcut: marked, Material: fmt.Sprint(m)})
		}
	}
	for m := range materials {
		job.Stock = append(job.Stock, cutting.Stock{Length: cutting.Int(6000), Material: fmt.Sprint(m)})
	}
	if answers := pick(d.rng, [2]string{"true", "false"}, [2]string{"x", ""}, [2]string{"1", "0"}, [2]string{"Yes", "No"}); switched {
		d.add(d.header("enabled"), func(_ int, p piece) string { return answers[map[bool]int{true: 1}[p.off]] })
	}
	d.addDecoys()
	return job, d.save(), rack
}

func (d *disguise) save() string {
	rows := make([][]string, len(d.pieces)+1)
	for _, column := range d.columns {
		for i, cell := range column {
			rows[i] = append(rows[i], cell)
		}
	}
	return habits{rng: d.rng, sep: pick(d.rng, ",", ";", "\t")}.save(rows)
}

func withoutExtras(job cutting.Job) cutting.Job {
	job.Items = slices.Clone(job.Items)
	for i := range job.Items {
		job.Items[i].Extra = nil
	}
	return job
}

// Among decoy columns, under other headers and in any order, a list gives its job
// or is refused. The one exception is a count of extra pieces under a made-up word,
// which looks like any other small count: it is left out, with a warning.
func TestDisguisedListsAreNeverMisread(t *testing.T) {
	for _, c := range []struct {
		name             string
		unknown, refused float64
	}{{"known words", 0, 0.1}, {"some unknown words", 0.1, 0.35}, {"only unknown words", 1, 0.99}} {
		const lists = 500
		refused, warned := 0, 0
		for seed := range uint64(lists) {
			job, list, rack := disguised(seed, c.unknown)
			opt := bars()
			if rack != "" {
				opt.Open = func(name string) (Source, error) { return Source{Name: name, Data: []byte(rack)}, nil }
				opt.Stock = []string{"rack.csv", "6000"}
			}
			switch r, err := Load(Source{Name: "-", Data: []byte(list)}, opt, Overrides{}); {
			case errors.Is(err, cutting.ErrInvalid):
				refused++
			case err != nil:
				t.Fatal(err)
			case essence(t, r.Job) == essence(t, job):
			case c.unknown > 0 && essence(t, r.Job) == essence(t, withoutExtras(job)) && strings.Contains(strings.Join(r.Warnings, ""), "--extra-column"):
				warned++
			default:
				t.Errorf("%s, seed %d: got %s\n%s%s%s", c.name, seed, sketch(r.Job, true), list, rack, strings.Join(append(r.Notes[:1], r.Warnings...), "\n"))
			}
		}
		if t.Logf("%s: %d of %d lists refused, %d read without their extra pieces", c.name, refused, lists, warned); float64(refused) > c.refused*lists {
			t.Errorf("%s: more than %.0f%% refused", c.name, 100*c.refused)
		}
	}
}
