package words

// Term is what a word says of offcuts and tolerances, as a set. These words count
// only where a header or a cell has next to no others, so they are kept apart from
// the senses.
type Term uint64

// The terms.
const (
	noTerm Term = 1 << iota

	Offcut
	Fresh // new stock, in its full length

	Over      // more than is ordered
	Optional  // allowed, not required
	Under     // less than is ordered
	Tolerance // either way
	Most
	Least
	Percent
	OfOrder // a compound that also names the quantity
	Pieces  // a count, and no amount

	Kerf
	Trim
	Knives
)

// Any reports whether t has one of the terms in some.
func (t Term) Any(some Term) bool { return t&some != 0 }

var terms = lexicon[Term]{entries: termEntries, unknown: noTerm}

// Terms returns the terms in a folded text, and the senses of its other words.
func Terms(words []string) (found Term, rest Sense) {
	if found = terms.word(Squeeze(words)); len(words) > 1 && found != noTerm && terms.index(Squeeze(words))[Squeeze(words)] != 0 {
		return found, 0
	}
	found = 0
	for _, w := range words {
		term := terms.word(w)
		if found |= term &^ noTerm; term.Any(noTerm | Pieces) {
			rest |= SensesOf(w)
		}
	}
	return found, rest
}

func termEntries() []entry[Term] {
	return []entry[Term]{
		{Offcut, "offcut offcuts remnant remnants remainder leftover leftovers drop drops cutoff cutoffs shortend sobra sobras retalho retalhos retal retales" +
			" sobrante sobrantes recorte despunte chute chutes rest reste reststuck reststucke reststueck reststuecke reststange reststangen restmaterial" +
			" restcoil restrolle abschnitt sfrido spezzone spezzoni rimanenza avanzo reststuk restant restanten restbit spillbit kapprest" +
			" jaannospala odpad resztka zbytek maradek artik",
			"обрезок обрезки обрезь остаток деловой залишок 余料 残料 餘料 端材 残材 잔재 자투리"},
		{Fresh, "new full whole fresh standard std mill prime virgin purchase purchased buy novo nova inteiro inteira nuevo nueva entero entera neuf neuve" +
			" entier entiere neu neuware neumaterial ganz lagerlange nuovo nuova intera nieuw ny uusi nowy novy yeni",
			"новый новая целый целая хлыст 新 新料 整料 原料 新品 新材 定尺 신재"},
		{Over, "extra extras over overs overage plus upper surplus additional excess adicional adicionais adicionales excedente exceso excesso" +
			" supplementaire supplementaires excedent zusatzlich zusatz mehr eccedenza nadwyzka",
			"дополнительно сверх 额外 追加 추가"},
		{Over | Optional | OfOrder, "overrun overruns overproduction overdelivery overshipment overship filler fillers uberlieferung ueberlieferung mehrmenge" +
			" mehrlieferung uberproduktion sobreproduccion superproducao surproduction surlivraison overlevering",
			"перепроизводство 超产 溢装 超交"},
		{Optional, "optional allowed allowable allow permitted accepted acceptable opcional opcionais permitido permitida facultatif autorise erlaubt" +
			" zulassig zulassige", "допустимо 允许"},
		{Under, "under underrun minus lower underdelivery unterlieferung mindermenge moins menos", "недопоставка 短装"},
		{Tolerance, "tolerance tolerances tol variance tolerancia toleranz tolleranza tolerantie tolerans toleranssi tolerancja",
			"допуск толеранс отклонение 公差 容差 許容差 공차"},
		{Tolerance | OfOrder, "mengentoleranz liefertoleranz gewichtstoleranz", "溢短装 数量公差"},
		{Most, "max maximum maximal maximale maximo maxima maxi massimo massima maks maximaal upto atmost hochstens", "макс максимум максимальное 最大 最多 上限 최대"},
		{Most | OfOrder, "hochstmenge hoechstmenge maximalmenge maxmenge maxqty", "最大数量 数量上限 최대수량"},
		{Least, "min minimum minimal minimale minimo minima mini minimaal atleast mindestens", "мин минимум минимальное 最小 最少 下限 최소"},
		{Least | OfOrder, "mindestmenge minimalmenge minmenge minqty", "最小数量 数量下限 최소수량"},
		{Percent, "percent percentage pct prozent porcentaje porcentagem percentual pourcentage procent", "процент"},
		{Pieces, "pcs pieces count rolls reels coils strips mults bars stk stuck pecas piezas bobinas bobines rollen", "шт штук"},
		{Kerf, "kerf sawkerf blade bladewidth sawblade cutthickness schnittbreite schnittfuge sageblatt* traitdescie sangria zaagsnede", "пропил* 锯缝"},
		{Trim, "trim trims trimming edgetrim endtrim clamp grip besaum* anschnitt randbeschnitt affranchi* refile rifilo", "торцовк* 修边"},
		{Knives, "knife knives blades slitters messer messeranzahl couteaux cuchillas facas coltelli", "ножи ножей 刀数"},
		{0, "is", ""},
	}
}
