package words

import (
	"strconv"
	"strings"
)

// Facet is what a word says in a list of panels, as a set. These words count only
// there, so that they change the reading of no list of bars.
type Facet uint64

// The facets.
const (
	noFacet Facet = 1 << iota

	Height
	Depth
	Edge    // banding
	Margin  // one of a panel's four edges: top, left
	With    // as in "Length with edges"
	Without // also negates: "No rotation", "Ignore grain"
	Board   // the sheet, or what it is made of
	Boards
	Panel
	Cabinet
	Cabinets // or layers: what multiplies a quantity

	Grain
	Direction
	Turn
	Locked

	// What a cell says of the grain.
	Lengthwise
	Crosswise
	Upright
	Level
	Free // there is none, or it does not matter

	sheetStuff
)

// Any reports whether f has one of the facets in some.
func (f Facet) Any(some Facet) bool { return f&some != 0 }

var facets = lexicon[Facet]{entries: facetEntries, unknown: noFacet}

// Facets returns what a folded header or cell says of panels.
func Facets(words []string) Facet { return facets.text(words) &^ noFacet }

func facetEntries() []entry[Facet] {
	return []entry[Facet]{
		{Height, "=h height heights ht hgt high altura alto hauteur hohe hoehe *hohe *hoehe altezza hoogte hojd hojde hoyde korkeus wysokosc vyska magassag" +
			" inaltime yukseklik visina", "высот* висот* ύψος 高 高度 高さ 縦 높이 세로"},
		{Depth, "=d depth deep profundidade profundidad fondo profondeur tiefe *tiefe profondita diepte djup dybde syvyys glebokosc hloubka melyseg derinlik",
			"глубин* глибин* 深 深度 奥行 奥行き 깊이"},
		{Edge, "edge edges edged edging edgings edgeband* band bands banded banding eb lipping tape abs kante kanten kanten* *kante *kanten umleimer anleimer" +
			" chant chants canto cantos tapacanto* cubrecanto* borda bordas fita fitas orla bordo bordi bordatura kant kantenband kantlist reunanauha" +
			" obrzeze okleina oklejanie hrana hrany elzaras bant", "кромк* крайк* 封边 封邊 木口 엣지"},
		{Margin, "top bottom left right front back rear oben unten links rechts vorne vorn hinten haut bas gauche droite avant arriere arriba abajo" +
			" izquierda derecha superior inferior esquerda direita", "верх низ лево право 上 下 左 右 前 后"},
		{With, "with incl including inc after mit inkl avec con com", "с 含"},
		{Without, "without excl excluding less minus before no not non dont cannot ignore ignored ohne nicht kein keine ignorieren sans pas sin sem nao senza zonder",
			"без не 不 无"},
		{Board, "board sheet core glass glazing platte platten* *platte tafel tablero chapa placa plaat plyta deska skiva levy lastra", "лист* плит* 板材 基材"},
		{Boards, "sheets platten tafeln tableros chapas placas platen feuilles", "листов 张数"},
		{Panel, "panel panneau painel pannello paneel", "панел* 板件"},
		{Boards | Panel, "panels panneaux paineis paneles pannelli panelen", ""},
		{Cabinet, "cabinet cab carcass carcase cupboard furniture korpus schrank mobel caisson meuble mueble modulo movel armario mobile kast szafka",
			"шкаф* модуль 柜 柜体"},
		{Cabinets, "cabinets carcasses cupboards korpusse schranke caissons meubles muebles modulos moveis armarios layers lagen", "шкафов модулей 柜数"},

		{Grain, "grain grained woodgrain texture maserung maser* faser faser* struktur furnierrichtung fil veinage fibre veta vetas veio veios fibra venatura vena" +
			" nerf nerfrichting draad adring fiberriktning syysuunta sloje sloj uslojenie leta szalirany desen", "текстур* волокн* 纹理 木纹 纹路 紋理 木目 결 결방향"},
		{Direction, "orientation direction dir richtung ausrichtung sens sentido orientacao orientacion verso richting kierunek", "направлени* ориентаци* 方向"},
		{Turn, "rotate rotation rotations  rotatable rotating rot turn turning turnable drehen drehbar drehung pivoter tourner girar giro rotar rotacion rotacao rotacionar" +
			" ruotare ruota rotazione ruotabile draaien draaibaar roteren rotera obrot obracanie otaceni forgathato", "поворот* поворач* вращ* 旋转 旋轉 回転 회전"},
		{Locked, "lock locked fixed fix prevent forbid forbidden disable disabled gesperrt sperren fest drehsperre fixe bloque fijo fixo bloquear bloqueado fisso",
			"запрет* 禁止 固定"},

		{Lengthwise, "=l length lengthwise lengthways long longitudinal =along lange langs laengs longueur largo comprimento lunghezza lengte wzdluz",
			"вдоль длин* продольн* 顺纹 长"},
		{Crosswise, "=w =b =q width widthwise widthways cross crosswise crossgrain across short transverse transversal quer breite largeur travers ancho largura" +
			" larghezza breedte dwars poprzek", "поперек поперечн* ширин* 宽"},
		{Upright, "=v vertical verticale vertikal senkrecht verticaal pionowo", "вертикал* 竖 竖纹 縦目"},
		{Level, "=h horizontal horizontale waagerecht waagrecht orizzontale horizontaal poziomo", "горизонтал* 横 横纹 横目"},
		{Free, "=none =any =either =both =free =na =nograin =nodirection =doesntmatter =dontcare =ohne =keine =egal =beliebig =frei =aucun =aucune =sans" +
			" =indifferent =libre =ninguna =ninguno =sinveta =nenhum =nenhuma =semveio =livre =nessuna =geen =brak", "=любое =любая =无 =なし =없음"},

		{sheetStuff, "ply mfc hdf osb melamine chipboard particleboard hardboard blockboard acrylic polycarbonate hpl spanplatte multiplex sperrholz" +
			" contreplaque agglomere melamina aglomerado contrachapado compensado mdp truciolare spaanplaat", "лдсп дсп двп хдф мдф фанера"},
	}
}

// thickestBoard is in millimetres.
const thickestBoard = 50

// FindBoard is FindSection for the description of a panel. What it can say of the
// stock is a substance, and a thickness such as 18mm or 3/4".
func FindBoard(text string) (s Section) {
	var buffer [12]token
	tokens := sectionTokens(buffer[:0], text)
	for i, t := range tokens {
		if t.hints.Any(Substance) || t.letters != "" && Facets(Fold(t.letters)).Any(sheetStuff) {
			s.Stuff = append(s.Stuff, t.text)
			continue
		}
		size := strings.ToLower(t.text)
		if i+1 < len(tokens) && List(" mm мм ").Has(strings.ToLower(tokens[i+1].text)) {
			size += "mm"
		}
		number := strings.TrimRight(size, "mм")
		x, err := strconv.ParseFloat(strings.ReplaceAll(number, ",", "."), 64)
		top, bottom, _ := strings.Cut(strings.TrimRight(size, `"in`), "/")
		inches := List(" 4 8 16 32 ").Has(bottom) || bottom == "2" && size != "1/2" // "Door 1/2" is one of two
		if err == nil && number != size && x <= thickestBoard || inches && Atoi(top)%2 == 1 && (i == 0 || !IsDigits(tokens[i-1].text)) {
			s.Size, s.Sized, s.Named = size, true, true
		}
	}
	if len(tokens) > 1 && !s.Sized {
		s.Size, s.Bare = bareThickness(tokens[len(tokens)-1])
		if s.Size == "" {
			s.Size, s.Bare = bareThickness(tokens[0])
		}
		s.Sized, s.Named = s.Size != "", s.Size != ""
	}
	return s
}

// bareThickness reads an end of "Side (19.0)" or "Side t=19". In "Side 19", the
// number is also returned as bare, since it may just number the part.
func bareThickness(t token) (size string, bare int) {
	const usual List = " 3 4 5 6 8 9 10 12 15 16 18 19 21 22 24 25 28 30 38 40 "
	number := strings.ReplaceAll(strings.TrimPrefix(t.digits, "="), ",", ".")
	x, err := strconv.ParseFloat(number, 64)
	switch {
	case err != nil || x <= 0 || x > thickestBoard || t.letters != "" && !List(" t th thk s d ").Has(strings.ToLower(t.letters)):
	case t.letters != "" && (number != t.digits || x >= 9 && t.letters != "D"), strings.HasSuffix(number, ".0"), number == "0.75", number == "0.5", number == "0.25":
		return number, 0
	case t.letters == "" && usual.Has(number):
		return number, Atoi(number)
	}
	return "", 0
}
