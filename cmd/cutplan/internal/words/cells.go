package words

import "strings"

// Hint is what the words of a cell speak of, as a set.
type Hint uint64

// The hints.
const (
	Unfamiliar Hint = 1 << iota // some word is not in the lexicon

	Shape     // of a section: tube, angle, IPE
	Substance // oak, aluminium
	Member    // a part's place in what is built: leg, rail, top
	Hardware  // bought, or cut from sheet, and so without a length
	Shade     // a colour
	Coating   // put on after cutting

	Yes
	No
	Withdrawn // cancelled
	Held      // on hold, or cut already
	Ditto     // as in the row above
)

// Any reports whether h has one of the hints in some.
func (h Hint) Any(some Hint) bool { return h&some != 0 }

var cellWords = lexicon[Hint]{entries: cellEntries, unknown: Unfamiliar}

// Hints returns what a cell speaks of.
func Hints(text string) Hint {
	switch text {
	case "✓", "✔", "☑", "☒", "✅", "○", "〇", "+":
		return Yes
	case "✗", "✘", "☐", "❌":
		return No
	case `"`, `''`, "〃", "”", "″", `-"-`, "-//-":
		return Ditto
	}
	if len(text) < 8 && isASCII(text) && leadingLetters(text) == text && text != "" { // most answers: "true", "No"
		if hint, whole := cellWords.index(text)["="+strings.ToLower(text)]; whole {
			return hint
		}
	}
	return cellWords.text(Fold(text))
}

// MayWithdraw tells a remark that says, among other things, that its row does not
// count: "Deleted in rev B" or "Do not cut, see drawing". Omit, skip and the like are
// left out, as they also say how to work a piece.
func MayWithdraw(text string) bool {
	const (
		single List = " cancelled canceled deleted obsolete superseded excluded reserved cancelado cancelada anulado annule annulee supprime" +
			" storniert storno entfallt geloscht reserviert annullato vervallen отменен отменено аннулирован 取消 已取消 作废 中止 "
		pairs List = " notcut notrequired notneeded notused byothers onhold alreadycut "
	)
	if !isASCII(text) { // most rows may have a remark, and folding is slow
		text = strings.Join(Fold(text), " ")
	}
	last := ""
	for w := range strings.FieldsFuncSeq(strings.ToLower(text), func(r rune) bool { return r < 'a' }) {
		if len(w) > 5 && single.Has(w) || List(" not by on already ").Has(last) && pairs.Has(last+w) {
			return true
		}
		last = w
	}
	return false
}

// wordHints is Hints for one run of letters, which in Latin letters needs little folding.
func wordHints(letters string) Hint {
	switch {
	case letters == "":
		return 0
	case isASCII(letters):
		var buffer [32]byte
		lower := append(buffer[:0], letters...)
		for i := range lower {
			lower[i] |= 'a' - 'A'
		}
		if hint, listed := cellWords.index(letters)[string(lower)]; listed {
			return hint
		}
		return cellWords.word(string(lower))
	}
	return Hints(letters)
}

func cellEntries() []entry[Hint] {
	return []entry[Hint]{
		{Shape, "shs rhs chs hss ipe ipn inp hea heb hem he upn upe unp uap ub uc pfc rsa rsj ea ua fb rb fl flt sq rd rect ismb ismc isa ms wt mc sch schedule dn nb nps" +
			" od dia tube tubes tubing pipe angle channel flat round square rectangular hex hexagon rod rebar box hollow tee extrusion profile vslot tslot" +
			" tubo cantoneira metalon perfil redondo quadrado cuadrado retangular chata chato pletina angulo angular corniere plat rond carre" +
			" rohr *rohr winkel winkelstahl flach flachstahl rund rundstahl vierkant profil *profil qr rr qro rro ro tubolare angolare piatto tondo quadro" +
			" koker buis hoeklijn ror *ror putki *putki rura katownik ceownik plaskownik trubka jekl boru kosebent lama",
			"труб* уголок швеллер двутавр полоса круг квадрат арматура брус брусок доска профил* 管 方管 圆管 矩形管 角钢 槽钢 工字钢 扁钢 圆钢 型钢 角パイプ パイプ アングル 각관"},
		{Substance, "oak pine spruce fir larch ash beech birch maple walnut cherry cedar poplar teak mahogany douglas spf lvl glulam mdf plywood" +
			" steel stainless aluminium aluminum alu brass copper pvc upvc kraft testliner fluting" +
			" carvalho pinho pinus eucalipto roble pino haya chene sapin pin hetre meleze epicea eiche fichte kiefer buche larche tanne esche kvh bsh" +
			" rovere abete eiken vuren grenen furu gran manty kuusi sosna swierk dab smrk dub aco acero acier stahl edelstahl inox acciaio staal aluminio",
			"дуб сосна ель береза лиственница сталь алюминий 不锈钢 铝 橡木 松木"},
		{Member, "leg legs rail rails post posts stud studs brace braces beam joist rafter stile apron slat frame support cross crossbar member" +
			" upright column header sill plate block blocking batten purlin stretcher shelf strut tie chord arm base stub spacer cleat trimmer" +
			" top bottom side front back rear left right upper lower long short middle centre center end inner outer vertical horizontal diagonal" +
			" wall floor roof door window gate table main bar board piece part offcut stock iron from mm" +
			" pfosten riegel strebe sparren poteau traverse montant lisse poutre viga travessa poste", "стойка перекладина балка 立柱 横梁"},
		{Hardware, "hardware accessory accessories fastener fasteners fitting fittings purchased bought screw screws bolt bolts nut nuts washer washers" +
			" nail nails rivet rivets hinge hinges handle handles bracket brackets hanger hangers anchor anchors dowel dowels caster casters castor castors" +
			" wheel wheels knob knobs lock latch glue paint cap caps plug plugs clip clips connector connectors gusset gussets plate plates sheet" +
			" glass gasket coupler couplers bearing foot feet" +
			" parafuso* porca porcas arruela* prego pregos dobradica* ferragem ferragens chapa tornillo* tuerca* arandela* bisagra* herraje* placa" +
			" vis boulon* ecrou* rondelle* charniere* quincaillerie equerre* platine tole *schraube *schrauben mutter muttern scheibe* scharnier*" +
			" beschlag* zubehor dubel *kappe *blech *platte vite viti bullone bulloni ferramenta schroef schroeven bout moer skruv ruuvi sruba wkret",
			"болт* винт* гайк* шайб* саморез* шуруп* петл* крепеж фурнитура метиз* заглушк* пластин* 螺 五金 配件 合页 ボルト ネジ ねじ ナット 金物 볼트"},
		{Shade, "ral white black grey gray anthracite brown bronze silver natural clear anodised anodized mill branco preto blanco negro blanc noir gris" +
			" weiss schwarz grau anthrazit eloxiert bianco nero", "белый черный серый 白 黑"},
		{Coating, "paint painted primed primer galv galvanised galvanized hdg zinc powder oiled varnished stained verzinkt lackiert pintado galvanizado", ""},
		{Yes, "=yes =y =true =on =x =ok =sim =si =s =oui =ja =j =wahr =vrai =verdadero =verdadeiro =vero =waar =tak =ano =igen =evet =kylla",
			"=да =так =истина =是 =はい =예"},
		{No, "=no =n =false =off =nao =non =nein =nee =nej =nei =falsch =faux =falso =onwaar =nie =ne =nem =hayir =ei", "=нет =ні =ложь =否 =いいえ =아니오"},
		{Withdrawn, "=cancelled =canceled =cancel =deleted =removed =void =obsolete =superseded =omitted =omit =skip =excluded =disabled =inactive =notused" +
			" =buy =donotcut =notrequired =cancelado =cancelada =anulado =annule =annulee =supprime =storniert =storno =entfallt =geloscht =annullato =vervallen",
			"=отменен =отменено =аннулирован =取消 =已取消 =作废 =中止 =취소"},
		{Held, "=hold =onhold =done =complete =completed =finished =cut =alreadycut =closed =shipped =delivered =reserved =blocked =scrapped =used =sold" +
			" =concluido =cortado =feito =hecho =terminado =termine =fait =coupe =erledigt =fertig =gesperrt =reserviert =geschnitten =gereed",
			"=готово =выполнено =резерв =完成 =已完成 =完了 =完"},
		{Ditto, "=ditto =do =idem =dito =dto =same", "=тоже =同上"},
	}
}
