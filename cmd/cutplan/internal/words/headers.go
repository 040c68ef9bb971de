package words

import "slices"

// headerEntries is the lexicon of headers. docs/spreadsheets.md lists its main words.
func headerEntries() []entry[Sense] {
	return slices.Concat(dimensionEntries(), quantityEntries(), nameEntries(), timeEntries(), otherEntries())
}

func dimensionEntries() []entry[Sense] {
	return []entry[Sense]{
		{Length, "length lengths *length length* len lgth lngth lenght comprimento comprimentos compr longitud longitudes largo longueur longueurs" +
			" long lg lange langen laenge *lange *laenge lunghezza lunghezze lungh lengte *lengte langd *langd laengde *laengde lengde *lengde" +
			" pituus *pituus dlugosc dl delka dlzka hossz hosszusag *hossz lungime lungimea uzunluk uzunlugu boy boyu duzina duljina dolzina" +
			" panjang chieudai ilgis garums pikkus",
			"длин* довжин* дължин* дужина μήκος 长 长度 長 長度 長さ 길이 기장 ความยาว طول الطول אורך लंबाई"},
		{Length | Unknown, "=l =comp", ""},
		{Width | Unknown, "=w =b", ""},
		{Thickness, "=h =t", ""},
		{Diameter, "=d", ""},
		{Length | Cut, "cutlength cutsize cuttinglength cutlen zuschnitt zuschnittmass unbent stretchout developpe developpee sviluppo desarrollo desenvolvimento", "実寸 切寸"},
		{Width, "width widths *width wid wide wdth larg largh largura ancho anchura largeur laize breite *breite larghezza breedte *breedte bredd *bredd bredde leveys" +
			" szerokosc szer sirka szelesseg latime genislik =en sirina lebar chieurong deckle",
			"ширин* πλάτος 宽 宽度 寬 寬度 幅 巾 门幅 폭 너비 ความกว้าง عرض العرض רוחב"},
		{Thickness, "thickness thick thk espessura esp espesor grosor epaisseur ep dicke *dicke starke *starke spessore spess dikte *dikte tjocklek tykkelse" +
			" paksuus grubosc tloustka hrubka vastagsag grosime kalinlik debljina tebal gauge gage ga caliper micron microns wall" +
			" height depth altura alto hauteur profondeur hohe hoehe tiefe altezza hoogte hojd hojde hoyde korkeus wysokosc vyska magassag" +
			" grammage gsm gm2 gramatura gramaje grammatura grammatur flachengewicht basisweight gramaj",
			"толщин* товщин* высот* плотность πάχος 厚 厚度 厚さ 板厚 高 高度 高さ 克重 坪量 두께 평량 ความหนา سمك עובי"},
		{Diameter, "diameter diameters *diameter dia diam diametro diametre diametru durchmesser *durchmesser bitola bit calibre od halkaisija srednica" +
			" prumer priemer atmero =cap capi precnik promjer duongkinh phi fi ds dn nps awg swg barsize rebarsize",
			"ø φ диаметр* діаметр* διάμετρος 直径 直徑 径 徑 직경 지름 قطر القطر קוטר"},
		{Size, "size sizes dimension dimensions dim dims measure measurement tamanho medida medidas dimensao dimensoes dimensiones tamano taille mesure cote" +
			" mass *mass abmessung abmessungen grosse groesse misura misure dimensione dimensioni maat afmeting matt koko mitta wymiar wymiary rozmer" +
			" meret olcu ebat ukuran spec specification escuadria",
			"размер* розмір* 尺寸 规格 規格 寸法 サイズ 규격 치수 ขนาด"},
		{Cut, "cut cutting saw sawn slit slitting developed unfolded unbent corte cortar coupe couper debit schnitt* zuschnitt* sage* saege* taglio" +
			" zaag* knip* kap kapp* katkaisu* ciecia rezu kesim potong desarrollada desenvolvido",
			"рез реза резки распил* раскро* заготовк* развертк* 下料 切割 切断 切斷 断料 分切 절단"},
		{Raw, "raw rough blank gross bruto bruta brut brute brutto brutto* roh roh* grezzo grezza ruw ruwe", "чернов* 毛坯 毛料"},
		{Finished, "finished final net nett overall oa actual acabado acabada liquido neto neta fini finie finale nette fertig fertig* netto netto*" +
			" finita finito", "чистов* 成品 净 仕上"},
		{Total, "total totale totals totales totais totaux tot ttl sum all cumulative extended ext gesamt gesamt* ges insgesamt summe soma suma somme" +
			" totaal totalt total* summa yhteensa kokonais* razem laczna calkowita ogolem celkem celkova spolu osszes osszesen toplam ukupno ukupna tong",
			"всего итого общ* сумм* загальн* всього 总 總 総 合计 合計 共 총 합계 รวม"},
		{Each, "each ea per unit single cada unitario unitaria unit por par chaque unitaire je pro einzel einzel* per ciascuno jednostkowa",
			"ед один одно одну одного одной одном 单 單 単 每 개당 단위"},
		{Limit, "waste scrap kerf trim tolerance tol min max minimum maximum verschnitt toleranz tolerancia perda",
			"отход* допуск 公差 余料"},
		{Allowance, "allowance extra oversize overlength addition zugabe *zugabe aufmass ubermass surcote surlongueur sobremedida folga sovrametallo overmaat",
			"припуск 余量"},
		{Leg, "leg legs hook hooks bend lap anchorage segment crank gancho ganchos dobra pata crochet haken haken* schenkel schenkel* gancio",
			"крюк* отгиб* 弯钩 フック"},
		{Running, "running run linear lineal lineaire lineaires lineares lineales lfm lfdm laufmeter lauflange lm ml lf lft rm rmt mb metrage metragem" +
			" metraje footage meterage yards yds", "погон* пм 米数 延米"},
		{Weight, "weight weights *weight wt wgt kg kgs kilos lb lbs ton tons tonne tonnes tonnage toneladas tonnen peso poids mass masse masa massa" +
			" gewicht *gewicht vikt vaegt vekt paino waga ciezar hmotnost vaha tomeg suly greutate agirlik tezina berat khoiluong",
			"вес масса маса вага кг тн тонн* βάρος 重 重量 质量 質量 吨 噸 公斤 千克 중량 무게 น้ำหนัก وزن الوزن משקל"},
		{Area, "area volume flache volumen surface superficie m2 m3 sqm sqft cbm bf bdft boardfeet fbm", "площадь объем 面积 面積 体积 材積"},
	}
}

func quantityEntries() []entry[Sense] {
	return []entry[Sense]{
		{Quantity, "quantity quantities qty qtys qtty qnty qnt quan quant count howmany toproduce tomake panes pcs pieces demand quantidade quantidades qtd qtde qtdade qde pecas demanda" +
			" cantidad cantidades cant cdad ctd piezas pzas uds quantite quantites qte qt nb nbre nbr demande anzahl *anzahl anz menge *menge stuck" +
			" stueck stk stck stuckzahl *stuckzahl stueckzahl bedarf quantita qta pezzi pz aantal stuks antal antall maara lukumaara kpl" +
			" ilosc liczba szt sztuk pocet mnozstvi mnozstvo ks kusu darab darabszam mennyiseg db cantitate buc bucati adet adedi miktar" +
			" kolicina kom komada jumlah soluong sl kiekis skaits kogus nos",
			"кол колво количество колич шт штук кількість ксть брой ποσότητα τεμάχια τεμ 数 數 数量 數量 件数 根数 支数 本数 個数 个数 員数 枚数" +
				" 수량 개수 갯수 본수 จำนวน كمية الكمية عدد العدد تعداد כמות मात्रा"},
		{Count, "amount units unidades unites parts items cuts copies required reqd req needed need ordered nooff off numberrequired nombre bars rebars" +
			" boards sticks strips lengths barras varillas barres stangen stabe teile barre staven ferros tiras streifen mults st =q",
			"стержней деталей"},
		{Number, "no n nr num index idx number numero nummer sno slno srno lp", "пп №пп номер 序号 序號 番号 번호 순번"},
		{Roll | Quantity, "rolls reels coils bobinas rolos rollos bobines rouleaux rollen bobine rotoli", "рулонов 卷数 巻数"},
		{Roll, "roll reel coil bobina rolo rollo rouleau rolle rollen* strip slit slitting band streifen* fleje tira deckle gsm", "рулон* штрипс* полос* 卷 分切"},
		{Bar, "bar board rebar stick barra varilla barre stab stab* stange stangen* staaf preta", "стержня стержень 钢筋 鋼筋 鉄筋 철근"},
		{Stock, "stock stocklength stocksize master parent mother jumbo mill commercial comercial commerciale from purchase standard offcut leftover remnant lager* handels* liefer*" +
			" mutter* madre mae mere", "хлыст* исходн* 原料 原材 母卷 定尺"},
		{Length, "stocklength", ""},
		{Size, "stocksize", ""},
		{Supply, "supply available avail availability onhand instock stock inventory disponivel disponiveis estoque emestoque saldo disponible" +
			" disponibles existencias enstock dispo bestand lagerbestand verfugbar vorrat voorraad giacenza", "остаток наличи* склад* 库存 庫存 在庫 재고"},
		{Assembly, "member mbr memb assembly assy set unit frame element elemento structure window door module kit bundle pack floor baugruppe" +
			" bauteil satz conjunto ensemble", "издели* элемент* конструкци* 构件 構件 部材"},
		{Assembly | Sets, "members mbrs membs mems assemblies assys sets units frames elements elementos elementi windows doors modules kits bundles packs floors" +
			" beams columns footings baugruppen bauteile satze elemente conjuntos ensembles multiplier factor faktor repeat  repeats repetition repetitions" +
			" repeticoes repeticiones veces times", "изделий элементов комплект* 套数 樘数 构件数 构件数量 箇所"},
		{Wanted, "required reqd req needed need ordered order demand target pedido pedida requerido commande commandee bestellt bestell* bedarf soll",
			"заказ* требу* 需求 订单 注文"},
		{Progress, "done completed complete produced made delivered shipped remaining remain balance outstanding open spare spares" +
			" already restante pendente pendiente reste rest offen erledigt geliefert", "выполнено осталось 已 剩余"},
		{Feature, "holes hole bends welds notches splices slots screws screw bolts bolt pin mandrel weld thread furos agujeros trous bohrungen locher", "отверсти* 孔"},
		{Price, "price prices cost costs unitprice unitcost preco custo valor precio costo coste importe prix cout montant pu preis *preis kosten" +
			" prezzo prijs pris hinta cena fiyat pret harga", "цена стоимость ціна 价 价格 單價 単価 価格 金额 단가 가격"},
		{Currency, "eur euro euros usd gbp brl chf cad aud mxn", "руб"},
	}
}

func nameEntries() []entry[Sense] {
	return []entry[Sense]{
		{Name, "name label partname itemname piecename partlabel designation mark piecemark partmark barmark nome rotulo etiqueta designacao" +
			" nombre denominacion designacion nom libelle repere bezeichnung benennung naam benaming namn benamning navn nimi nazwa nazev" +
			" megnevezes nev denumire adi isim naziv nama",
			"наименование название имя назва найменування ονομασία 名 名称 名稱 品名 符号 이름 명칭 품명 ชื่อ اسم الاسم שם"},
		{Part, "part parts piece item items component member product article object description desc descr peca produto objeto descricao pieza" +
			" articulo producto elemento descripcion produit element teil teile* bauteil artikel beschreibung stuck* descrizione pezzo omschrijving" +
			" onderdeel beskrivning beskrivelse osa kuvaus opis popis dil parca aciklama stock bar board",
			"детал* описание περιγραφή издели* элемент* 零件 部件 部品 描述 부품"},
		{ID, "id ref reference code sku pos position posicao posicion posizione order orderno ordernumber orderid partno partnumber partid itemno" +
			" itemnumber itemid tag marca merk codigo codice referencia pedido orden commande auftrag auftragsnummer artikelnummer artikelnr" +
			" teilenummer posnr poz pozycja pozice kod",
			"поз позиция обозначение κωδικός код артикул 编号 編號 代号 筋号 品番 코드"},
		{Article, "article art artikel artikelnummer artikelnr articulo artigo articolo sku code codigo codice kod product produto producto produit" +
			" ref reference referencia partno partnumber itemno itemnumber teilenummer", "артикул код κωδικός 型号 型號 品番 代号"},
		{ID, "art", "型号 型號"},
		{Material, "material materials materialname materialtype materialcode materialgrade mat matl grade steelgrade papergrade papertype glasstype pipetype tubetype hosetype cabletype wiretype species alloy temper timber" +
			" wood lumber steel substrate flute materiais qualidade especie liga madeira aco calidad grado aleacion madera acero materiau materiaux matiere nuance" +
			" essence qualite acier werkstoff gute guete *gute holzart sorte *sorte materiale materiaal houtsoort kwaliteit materiaali materiale materjal" +
			" puulaji laatu kvalitet gatunek jakost anyag malzeme kalite materijal bahan vatlieu",
			"маркастали материал* матеріал* сталь стали сорт порода класс υλικό 材质 材質 材料 牌号 钢种 鋼種 级别 等级 樹種 재질 강종 วัสดุ مادة المادة חומר"},
		{Material | Profile, "profile profiles section crosssection extrusion =die =dieno =dienumber moulding molding perfil perfis seccao secao seccion profil profile* profil* querschnitt" +
			" profilo sezione profiel profiel* profiili przekroj prurez kesit szelveny",
			"профил* профіл* сечение сортамент прокат διατομή 型材 截面 断面 단면"},
		{Colour, "colour color cor couleur coloris teinte farbe *farbe colore kleur farg farve farge vari kolor barva szin culoare renk warna ral decor dekor",
			"цвет* колір 颜色 顏色 色 색상"},
		{Finish, "finish coating treatment acabamento finition oberflache finitura afwerking", "покрытие 表面"},
		{Type, "type tipo typ tyyppi tip kind quality class category shape series system schedule sch", "тип вид 类型 類型 種類 种类 종류"},
	}
}

func timeEntries() []entry[Sense] {
	return []entry[Sense]{
		{Due, "due deadline delivery deliver needby neededby requiredby required needed ship shipping prazo entrega vencimento vencimiento plazo" +
			" echeance livraison delai termin liefertermin lieferdatum lieferung lieferwoche fallig faellig falligkeit falligkeitsdatum consegna" +
			" scadenza levering leverdatum", "срок* поставки отгрузки 交期 交货 納期 납기"},
		{Arrival, "arrival arrives arriving eta available chegada llegada arrivee reception ankunft eingang wareneingang", "поступлени* 到货 入荷"},
		{Date, "date dates day data dia fecha jour datum *datum lieferdatum leverdatum tarih", "дата 日期 日付 날짜"},
		{Record, "order ordered created creation printed entered entry issue issued modified updated revision rev drawn invoice pedido emissao" +
			" criacao emision creacion commande bestell* auftrags* erstellt", "заказ* 订单 注文"},
		{Week, "week weeks wk cw semana sem semaine woche kw kalenderwoche lieferwoche settimana vecka uge uke viikko tydzien tyden hafta", "недел* 周 週"},
		{Month, "month mes mois monat mese maand", "месяц 月"},
		{Period, "period periodo periode day dia jour tag shift turno quarter", "период день 日"},
		{Year, "year ano annee jahr", "год 年"},
	}
}

func otherEntries() []entry[Sense] {
	return []entry[Sense]{
		{Unit, "unit units uom um lengthunit unidade unid un unidad unite einheit me eenheid enhet jm birim", "=едизм 单位 單位 単位"},
		{Angle, "angle angles ang angulo winkel *winkel winkel* mitre miter bevel gehrung gehrung* deg degrees angolo hoek vinkel kulma kat uhel",
			"угол угл* кут 角 角度 각도"},
		{Note, "note notes remark remarks comment comments obs observacao observacoes observaciones nota notas remarque remarques observations" +
			" commentaire bemerkung bemerkungen anmerkung hinweis kommentar opmerking opmerkingen anmarkning huom uwagi poznamka megjegyzes",
			"примечани* комментари* 备注 備註 備考 비고"},
		{Other, "customer client cliente kunde klant project projeto proyecto projet projekt job phase drawing dwg sheet rev revision priority line row" +
			" location room zone level storey building site supplier operator machine heat batch lot rack bin shelf spacing pitch cover radius span" +
			" shapecode bendcode form forma core flange rotate rotation grain edge edging operation process prep pallet packing layer file orientation side hand yield cert elevation kommission ambiente" +
			" holding page rate value profit slope score wo po maserung faser fil veta veio nerf lead time days hours station wind unwind timestamp seq sequence stack  step urgent checked by drawn designer" +
			" painted paint primed coated galvanised galvanized galv treated planed sanded polished drilled drill tapped threaded welded machined machining" +
			" mitred mitered notched chamfered deburr bent rolled mirror mirrored handed flip" +
			" zeichnung zeichnungs* desenho plano plan local raum ort lagerort lieferant obra chantier tags barcode",
			"клиент заказчик чертеж* проект шаг 客户 图号 図番 项目 位置 部位 间距 形状 简图"},
		{On, "=on enabled enable active include included use used selected select export optimize optimise nest ativo activo actif aktiv attivo actief" +
			" incluir inclure usar utiliser verwenden available", "активн* включ* учитывать 启用 有効 사용"},
		{Off, "disabled disable inactive exclude excluded skip skipped ignore ignored omit suppress suppressed cancelled canceled deleted void hold done" +
			" completed complete reserved obsolete inativo inactivo inactif inaktiv deaktiviert excluir exclure ignorar ignorer ignorieren erledigt" +
			" storniert cancelado annule concluido hecho feito reserviert", "исключ* выполнено 禁用 取消 無効"},
		{Status, "status state estado situacao etat statut stato zustand", "статус состояние 状态 状態 상태"},
		{0, "of the in to be is a de do da dos das del di du des d en em la le der von im and e y et und x for",
			"в во на для 的 第 根 件 支 个 個 本"},
	}
}
