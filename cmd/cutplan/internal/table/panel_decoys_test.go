package table

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// panelPhrasebook adds to phrasebook the headers of panel lists.
func panelPhrasebook() map[string][5]string {
	book := phrasebook()
	maps.Copy(book, map[string][5]string{
		"length":     {"Length|L|Panel length|Length (mm)", "Länge|L", "Comprimento|Compr.", "Длина", "长度|长"},
		"width":      {"Width|W|Panel width|Width (mm)", "Breite|B", "Largura", "Ширина", "宽度|宽"},
		"thick":      {"Thickness|T|Thick|Depth", "Dicke|Stärke", "Espessura", "Толщина", "厚度"},
		"size":       {"Size|Dimensions|L x W|Panel size", "Maße|Abmessungen|Format", "Medidas", "Размер", "尺寸|规格"},
		"cut length": {"Cut length|Cutting length|Length - raw", "Zuschnittlänge|Rohlänge", "Comprimento de corte", "Длина заготовки", "开料长"},
		"cut width":  {"Cut width|Cutting width|Width - raw", "Zuschnittbreite|Rohbreite", "Largura de corte", "Ширина заготовки", "开料宽"},
		"net length": {"Finished length|Final length", "Fertiglänge", "Comprimento final", "Чистовая длина", "成品长"},
		"net width":  {"Finished width|Final width", "Fertigbreite", "Largura final", "Чистовая ширина", "成品宽"},
		"quantity":   {"Qty|Quantity|Pcs|Copies|No. of panels", "Anzahl|Stück", "Qtd|Quantidade", "Кол-во", "数量"},
		"members":    {"Cabinets|Sets|No. of cabinets", "Anzahl Schränke|Elemente", "Módulos|Conjuntos", "Кол-во изделий", "套数"},
		"each":       {"Qty per cabinet|Qty each", "Stück je Schrank", "Qtd por módulo", "Кол-во на одно изделие", "单件数量"},
		"material":   {"Material|Board|Sheet|Decor|Material name", "Material|Platte|Dekor", "Material|Chapa", "Материал", "材料|板材"},
		"grain":      {"Grain|Has grain|No rotation|Lock rotation", "Maserung|Nicht drehen", "Veio", "Текстура", "纹理"},
		"rotate":     {"Rotate|Can rotate|Allow rotation|Ignore grain", "Drehbar|Drehen", "Girar", "Поворот", "旋转"},
		"direction":  {"Grain|Grain direction|Orientation", "Faserrichtung|Maserung", "Sentido do veio", "Направление текстуры", "纹理方向"},
		"edge":       {"Edge|Edging|Band|Edge length|Edge material", "Kante|Umleimer", "Fita|Borda", "Кромка", "封边"},
		"area":       {"Area (m2)|Total area", "Fläche", "Área", "Площадь", "面积"},
		"cabinet":    {"Cabinet|Room", "Korpus|Raum", "Módulo|Ambiente", "Шкаф", "柜体"},
	})
	return book
}

// addSides reports whether the sizes hold the thickness.
func (d *disguise) addSides(thickness []int) bool {
	switch d.rng.IntN(6) {
	case 0:
		d.addNumbers("cut length", func(p piece) int { return p.length })
		d.addNumbers("cut width", func(p piece) int { return p.width })
		d.addNumbers("net length", func(p piece) int { return p.length + 2 })
		d.addNumbers("net width", func(p piece) int { return p.width + p.length%3 })
	case 1:
		sign, thick := pick(d.rng, "x", " x ", "×", "*"), d.sometimes(2)
		d.add(d.header("size"), func(_ int, p piece) string {
			if thick {
				return fmt.Sprint(p.length, sign, p.width, sign, thickness[p.material])
			}
			return fmt.Sprint(p.length, sign, p.width)
		})
		return thick
	default:
		d.addNumbers("length", func(p piece) int { return p.length })
		d.addNumbers("width", func(p piece) int { return p.width })
	}
	return false
}

func (d *disguise) addGrain() {
	answers, style := pick(d.rng, [2]string{"yes", "no"}, [2]string{"1", "0"}, [2]string{"TRUE", "FALSE"}), d.rng.IntN(3)
	d.add(d.header([]string{"grain", "rotate", "direction"}[style]), func(i int, _ piece) string {
		p := &d.pieces[i]
		p.turns = d.sometimes(2)
		switch p.across = style == 2 && !p.turns && d.sometimes(3); {
		case style < 2 && p.turns == (style == 1):
			return answers[0]
		case style < 2:
			return answers[1]
		case p.turns:
			return [5]string{"none", "ohne", "sem veio", "нет", "无"}[d.language]
		case p.across:
			return [5]string{"W", "quer", "largura", "поперек", "宽"}[d.language]
		}
		return [5]string{"L", "längs", "comprimento", "вдоль", "长"}[d.language]
	})
}

func (d *disguise) addPanelDecoys() {
	if bands := pick(d.rng, []string{"0", "1", "2"}, []string{"", "ABS 1mm", "Oak 22x0.8"}, []string{"", "x"}); d.sometimes(2) {
		header := d.header("edge")
		for _, side := range []string{" 1", " 2"} {
			d.add(header+side, func(int, piece) string { return pick(d.rng, bands...) })
		}
	}
	for _, decoy := range []struct {
		key  string
		cell func(i int, p piece) string
	}{
		{"name", func(int, piece) string { return pick(d.rng, "Side", "Shelf", "Back", "Door 600", "Drawer 450x120") }},
		{"serial", func(i int, _ piece) string { return strconv.Itoa(i + 1) }},
		{"area", func(_ int, p piece) string {
			return fmt.Sprintf("%.2f", float64(p.length*p.width*p.members*p.each)/1e6)
		}},
		{"weight", func(_ int, p piece) string { return fmt.Sprintf("%.1f", float64(p.length*p.width)/8e4) }},
		{"price", func(int, piece) string { return fmt.Sprintf("%.2f", 1+40*d.rng.Float64()) }},
		{"drawing", func(int, piece) string { return strconv.Itoa(40000 + d.rng.IntN(900)) }},
		{"note", func(int, piece) string { return pick(d.rng, "", "", "urgent", "groove 8 mm") }},
		{"cabinet", func(int, piece) string { return pick(d.rng, "Base 600", "Wall 800", "Larder") }},
		{"holes", func(int, piece) string { return strconv.Itoa(d.rng.IntN(5)) }},
	} {
		if d.sometimes(4) {
			d.add(d.header(decoy.key), decoy.cell)
		}
	}
}

// disguisedPanels returns a random job of sheets, a list for it, and perhaps a table of its stock.
func disguisedPanels(seed uint64, unknown float64) (job cutting.Job, list, rack string) {
	d := &disguise{rng: rand.New(rand.NewPCG(seed, 3)), unknown: unknown, book: panelPhrasebook()}
	d.language = max(0, d.rng.IntN(8)-3)
	materials, thickness := 1+d.rng.IntN(3), pick(d.rng, []int{18, 8, 25}, []int{19, 16, 3})
	for range 3 + d.rng.IntN(8) {
		d.pieces = append(d.pieces, piece{length: 200 + d.rng.IntN(1800), width: 60 + d.rng.IntN(800), members: 1 + d.rng.IntN(5), each: 1 + d.rng.IntN(9), material: d.rng.IntN(materials)})
	}
	header, names := "Thickness", strings.Fields(strings.Trim(fmt.Sprint(thickness), "[]"))
	if !d.addSides(thickness) {
		if d.sometimes(2) {
			header, names = "Material", pick(d.rng, []string{"Oak veneer", "White MFC", "HDF"}, []string{"W980 ST2", "H1180 ST37", "U999"}, []string{"Ply 18mm", "Ply 12mm", "Ply 6mm"})
		}
		d.add(d.header(map[string]string{"Thickness": "thick", "Material": "material"}[header]), func(_ int, p piece) string { return names[p.material] })
	}
	d.addQuantities()
	if !d.sometimes(3) {
		d.addGrain()
	}
	d.addPanelDecoys()
	for _, p := range d.pieces {
		if p.across {
			p.length, p.width = p.width, p.length
		}
		job.Items = append(job.Items, cutting.Item{
			Length: cutting.Int(int64(p.length)), Width: cutting.Int(int64(p.width)), Rotate: p.turns, Demand: []int64{int64(p.members * p.each)}, Material: fmt.Sprint(p.material),
		})
	}
	if d.sometimes(3) {
		rack = header + ";Length;Width;Qty\n"
	}
	for m := range materials {
		s := cutting.Stock{Length: cutting.Int(2800), Width: cutting.Int(2070), Material: fmt.Sprint(m)}
		if rack != "" {
			s.Supply, rack = []int64{int64(20 + m)}, rack+fmt.Sprintf("%s;2800;2070;%d\n", names[m], 20+m)
		}
		job.Stock = append(job.Stock, s)
	}
	return job, d.save(), rack
}

// A panel list gives its job or is refused. The one exception is a grain column under
// a made-up word with one answer in every row: no panel then turns, with a warning.
func TestDisguisedPanelListsAreNeverMisread(t *testing.T) {
	for _, c := range []struct {
		name             string
		unknown, refused float64
	}{{"known words", 0, 0.05}, {"some unknown words", 0.1, 0.4}, {"only unknown words", 1, 1}} {
		const lists = 500
		refused, warned := 0, 0
		for seed := range uint64(lists) {
			job, list, rack := disguisedPanels(seed, c.unknown)
			opt := Options{Stock: []string{"2800x2070"}}
			if rack != "" {
				opt.Open = func(name string) (Source, error) { return Source{Name: name, Data: []byte(rack)}, nil }
				opt.Stock = []string{"rack.csv"}
			}
			r, err := Load(Source{Name: "-", Data: []byte(list)}, opt, Overrides{})
			switch {
			case errors.Is(err, cutting.ErrInvalid):
				refused++
				continue
			case err != nil:
				t.Fatal(err)
			case essence(t, r.Job) == essence(t, job):
				continue
			}
			for i := range job.Items {
				job.Items[i].Rotate = false
			}
			if c.unknown > 0 && essence(t, r.Job) == essence(t, job) && strings.Contains(strings.Join(r.Warnings, ""), "no panel is turned") {
				warned++
			} else {
				t.Errorf("%s, seed %d: got %s\n%s%s%s", c.name, seed, sketch(r.Job, true), list, rack, strings.Join(append(r.Notes[:1], r.Warnings...), "\n"))
			}
		}
		if t.Logf("%s: %d of %d lists refused, %d read with no panel turned", c.name, refused, lists, warned); float64(refused) > c.refused*lists {
			t.Errorf("%s: more than %.0f%% refused", c.name, 100*c.refused)
		}
	}
}
