package table

// The words of headers, in English, Portuguese, Spanish, French and German, with
// the commonest in Italian and Dutch. docs/spreadsheets.md lists the main ones.
const (
	cutLengthWords vocabulary = " cutlength cuttinglength lengthtocut cutlen cutsize sawlength comprimentodecorte comprimentocorte" +
		" medidadecorte longituddecorte longitudcorte largodecorte longueurdebit longueurdedebit longueurdecoupe longueurcoupe" +
		" zuschnittlange zuschnittslange zuschnittlaenge schnittlange schnittlaenge sagelange zuschnitt zuschnittmass "
	lengthWords vocabulary = " length lengths len lgth lngth lenght comprimento comprimentos comp compr longitud longitudes largo" +
		" longueur longueurs long lg lange langen laenge lunghezza lengte "
	partLengthWords vocabulary = " partlength piecelength itemlength unitlength finishedlength teilelange einzellange stucklange fertiglange "
	barLengthWords  vocabulary = " stocklength barlength boardlength rawlength stocksize lagerlange stangenlange rohlange" +
		" comprimentodabarra longituddebarra longueurbarre longueurdebarre "
	widthWords vocabulary = " width widths largura ancho anchura largeur laize breite rollenbreite schnittbreite larghezza breedte "
	sizeWords  vocabulary = " size sizes dimension dimensions dim measure measurement tamanho medida medidas dimensao tamano taille" +
		" mesure cote mass abmessung abmessungen grosse groesse "
	// A length or a price with one of these is not that of one piece.
	aggregateWords vocabulary = " total totale totals tot sum overall cumulative gesamt ges summe soma suma somme waste scrap kerf" +
		" trim tolerance tol allowance min max minimum maximum extended ext "

	quantityWords vocabulary = " quantity quantities qty qtty qnty qnt quant count pcs pieces demand quantidade quantidades qtd qtde qtdade" +
		" qde pecas demanda cantidad cantidades cant cdad ctd piezas pzas uds quantite quantites qte qt nb nbre nbr demande" +
		" anzahl anz menge stuck stueck stk stck stuckzahl stueckzahl bedarf quantita qta pezzi aantal "
	rollWords vocabulary = " rolls reels coils bobinas rolos rollos bobines rouleaux rollen "
	// These name a quantity only above numbers.
	countWords vocabulary = " amount units unidades unites parts cuts copies required reqd req needed ordered nooff off" +
		" numberrequired nombre bars boards sticks barras barres stangen teile "
	supplyWords vocabulary = " supply available avail availability onhand instock stock inventory disponivel disponiveis estoque" +
		" emestoque saldo disponible disponibles existencias enstock dispo bestand lagerbestand verfugbar vorrat "
	weightWords vocabulary = " weight wt kg kgs lb lbs t ton tons tonne tonnes peso poids masse gewicht area volume flache volumen surface "

	nameWords vocabulary = " name label partname itemname piecename partlabel designation mark piecemark partmark nome rotulo etiqueta" +
		" designacao nombre denominacion designacion nom libelle repere bezeichnung benennung naam "
	partWords vocabulary = " part parts piece item items component member product article object description desc descr peca produto objeto" +
		" descricao pieza articulo producto elemento descripcion produit element teil bauteil artikel beschreibung" +
		" descrizione omschrijving stock bar board "
	idWords vocabulary = " id ref reference code sku pos position posicao posicion order orderno ordernumber orderid partno partnumber" +
		" partid itemno itemnumber itemid tag marca codigo referencia pedido orden commande auftrag auftragsnummer" +
		" artikelnummer artikelnr teilenummer posnr "
	// These may number the rows or count the pieces.
	numberWords vocabulary = " no n nr num number numero nummer "

	materialWords vocabulary = " material materials materialname materialtype materialcode materialgrade mat matl profile profiles section grade steelgrade papergrade species alloy" +
		" materiais perfil seccao secao qualidade especie liga seccion calidad grado aleacion materiau materiaux matiere profil" +
		" nuance essence qualite werkstoff gute guete stahlgute querschnitt holzart sorte materiale profilo materiaal profiel "
	// These may tell materials apart, and may just describe the part.
	traitWords = thicknessWords + "height depth diameter dia colour color finish grammage gsm quality type altura diametro cor bitola" +
		" gramatura tipo alto gramaje hauteur diametre couleur hohe durchmesser farbe typ "
	thicknessWords vocabulary = " thickness thick thk espessura espesor grosor epaisseur dicke starke "

	priceWords vocabulary = " price prices cost costs unitprice unitcost preco custo precio costo coste prix cout pu preis kosten" +
		" stuckpreis einzelpreis meterpreis prezzo prijs "
	currencyWords vocabulary = " eur euro euros usd gbp brl chf cad aud mxn r us "

	dueWords vocabulary = " due deadline delivery deliver needby neededby requiredby required needed ship shipping prazo entrega vencimento" +
		" vencimiento plazo echeance livraison delai termin liefertermin lieferdatum lieferung lieferwoche fallig faellig falligkeit" +
		" falligkeitsdatum "
	arrivalWords vocabulary = " arrival arrives arriving eta available chegada llegada arrivee reception ankunft eingang wareneingang "
	dateWords    vocabulary = " date dates day data dia fecha jour datum "
	// A date with one of these is not when anything is due.
	recordWords vocabulary = " order ordered created creation printed entered entry issue issued modified updated revision rev drawn" +
		" invoice pedido emissao criacao emision creacion commande bestelldatum auftragsdatum erstellt "
	weekWords   vocabulary = " week weeks wk cw semana sem semaine woche kw kalenderwoche lieferwoche settimana "
	monthWords  vocabulary = " month mes mois monat "
	periodWords vocabulary = " period per periodo periode day dia jour tag shift turno quarter "
	yearWords   vocabulary = " year ano annee jahr "

	unitWords  vocabulary = " unit units uom um lengthunit unidade unid un unidad unite einheit me "
	otherWords vocabulary = " angle angles angulo winkel mitre miter gehrung note notes remark remarks comment comments customer client" +
		" cliente kunde project projeto proyecto projet projekt job phase drawing rev revision priority line row obs bemerkung "
	totalWords vocabulary = " total totals totale totais totales totaux subtotal subtotals subtotais subtotales soustotal grandtotal sum" +
		" soma suma somme summe gesamt gesamtsumme zwischensumme teilsumme insgesamt gesamtergebnis ergebnis totaal "
	// These may stand beside a word for total and leave it one.
	totalFillers vocabulary = " sub sous grand general geral gral parcial overall all "

	stockWords vocabulary = " stock stocks stocklist inventory supply supplies offcuts offcut remnants arrivals raw bars estoque estoques" +
		" sobras retalhos barras inventario existencias almacen retales chutes barres lager lagerbestand bestand vorrat reste stangen "
	itemWords vocabulary = " parts part items item pieces piece cuts cut cutlist cutting orders order demand pecas itens pedidos cortes" +
		" demanda piezas debit commandes teile zuschnitt zuschnitte zuschnittliste stuckliste auftrage bedarf "
	unlimitedWords vocabulary = " unlimited infinite inf any ilimitado ilimitada illimite illimitee unbegrenzt beliebig "
	pieceWords     vocabulary = " x pc pcs pce pces piece pieces ea each off no nos nr un und unid unit units u ud uds peca pecas" +
		" pz pza pzas pieza piezas st stk stck stuck bar bars roll rolls "
)
