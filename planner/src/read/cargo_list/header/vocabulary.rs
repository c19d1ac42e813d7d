//! The words that headings use, folded, and without the spaces inside a phrase.

use crate::read::cargo_list::field::Field;

/// Of two columns for one field, the one with the better name is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    Last,
    /// A net weight, or a word with other meanings.
    Poor,
    Usual,
    /// A gross weight, or a description.
    Best,
}

use Grade::{Best, Last, Poor, Usual};

#[rustfmt::skip]
pub const NAMES: &[(Field, Grade, &str)] = &[
    (Field::Name, Best, "name description desc descriptionofgoods goodsdescription designation \
        bezeichnung beschreibung artikelbezeichnung artikelname nom libelle nombre descripcion nome \
        descrizione descricao naam omschrijving nazwa opis наименование название описание 品名 名称 \
        产品名称 货物名称 商品名 nazwatowaru nazev popis pavadinimas nosaukums nimetus megnevezes \
        denumire descriere beskrivning benamning beskrivelse kuvaus aciklama urunadi tenhang \
        namabarang найменування назва περιγραφη 품명"),
    (Field::Name, Usual, "item product article goods cargo commodity label artikel produkt ware \
        produit producto articulo prodotto articolo produto товар 产品 towar zbozi preke prece toode \
        termek produs vara vare tuote urun sanpham barang"),
    (Field::Name, Last, "id type kind box carton package"),
    (Field::Sku, Best, "sku skuno skucode skuid"),
    (Field::Sku, Usual, "itemno itemnumber itemcode articleno articlenumber articlecode artno partno \
        partnumber productcode productno stockcode styleno modelno materialno artikelnummer \
        artikelnr artnr codearticle референс артикул 货号 品番"),
    (Field::Sku, Poor, "code part model style material ref reference referencia codigo codice kod 型号"),
    (Field::Length, Usual, "length l len lgth long lange laenge longueur largo longitud lunghezza \
        comprimento lengte langd laengde dlugosc длина 长 长度 長 長さ lungh lengde pituus pikkus delka \
        dlzka ilgis garums hossz hosszusag lungime uzunluk boy dai chieudai panjang довжина μηκος 길이"),
    (Field::Width, Usual, "width w b wid wide breadth breite largeur larg ancho anchura larghezza largura \
        breedte bredd bredde szerokosc ширина 宽 宽度 寬 幅 largh leveys en laius sirka plotis platums \
        szelesseg latime genislik rong chieurong lebar πλατος 너비 폭"),
    (Field::Height, Usual, "height h ht hgt high heigth hohe hoehe hauteur haut alto altura altezza \
        hoogte hojd hojde wysokosc высота 高 高度 高さ hoyde korkeus korgus vyska aukstis augstums \
        magassag inaltime yukseklik cao chieucao tinggi висота υψος 높이"),
    (Field::Depth, Usual, "depth d deep tiefe profondeur profundidad fondo profondita profundidade \
        diepte glebokosc глубина 深 奥行 djup dybde hloubka gylis derinlik"),
    (Field::Size, Usual, "size sizes dimension dimensions dim dims measurement measurements meas \
        abmessung abmessungen masse grosse dimensiones medidas dimensioni misure dimensoes \
        afmetingen wymiary размер размеры габариты 尺寸 箱规 外箱尺寸 寸法 rozmery matmenys meretek \
        dimensiuni matt mitat olcu olcusu olculer olculeri ebat boyut kichthuoc ukuran розміри 长宽高"),
    (Field::Diameter, Usual, "diameter dia diam od o φ ф durchmesser diametre diametro srednica \
        prumer диаметр 直径 直徑 外径"),
    (Field::Quantity, Usual, "quantity qty qnty quant count copies menge anzahl quantite qte \
        cantidad cant quantita qta quantidade qtd aantal antal ilosc количество колво 数量 個数 qtde anz \
        liczba pocet mnozstvi mnozstvo kiekis skaicius daudzums skaits kogus mennyiseg cantitate \
        kolicina antall maara adet adedi miktar sayisi soluong jumlah кількість ποσοτητα 수량"),
    (Field::Quantity, Poor, "amount"),
    (Field::Quantity, Best, "箱数 件数 总箱数 总件数 梱包数 박스수"),
    (Field::Weight, Usual, "weight wt wgt mass gewicht einzelgewicht stuckgewicht poids peso vikt \
        vaegt waga вес масса 重量 pds masa vekt paino kaal hmotnost vaha svoris svars suly tomeg \
        greutate tezina agirlik agirligi trongluong khoiluong berat вага βαρος 중량"),
    (Field::Weight, Best, "gw grossweight grosswt bruttogewicht brutogewicht 毛重"),
    (Field::Weight, Poor, "nw netweight netwt nettogewicht 净重"),
    (Field::TotalWeight, Usual, "totalweight lineweight rowweight gesamtgewicht totaalgewicht 总重 \
        总重量"),
    (Field::TotalWeight, Best, "tgw 总毛重"),
    (Field::Vertical, Usual, "vertical verticalsides sidesup sideup orientation orientations"),
    (Field::Upright, Usual, "upright keepupright uprightonly thissideup thiswayup donottilt notilt \
        nichtkippen"),
    (Field::Tiltable, Usual, "tiltable tilt cantilt tiltallowed anysideup kippbar"),
    (Field::Turn, Usual, "turn turnable canturn mayturn maybeturned turnallowed rotate rotatable \
        rotation canrotate mayrotate canberotated mayberotated rotationallowed allowrotation drehbar \
        girable ruotabile draaibaar 可旋转"),
    (Field::NoTurn, Usual, "noturn donotturn dontturn norotate norotation donotrotate dontrotate \
        nonrotatable notrotatable fixedorientation lengthwise lengthwiseonly nichtdrehen \
        nichtdrehbar 不可旋转"),
    (Field::Shape, Usual, "shape form forme forma vorm ksztalt форма 形状"),
    (Field::MaxLoad, Usual, "maxload maximumload maxloadontop loadontop topload maxtopload \
        maxweightontop maxstackweight maxstackingweight stackload stackingload maxstackload \
        loadbearing loadbearingcapacity \
        auflast maxauflast maximumtopload weightontop toploadlimit toploadcapacity \
        stackweightlimit stackingweightlimit stapellast"),
    (Field::MaxLayers, Usual, "maxlayers maximumlayers maxstack maxstacking maxtiers stacklimit \
        stackinglimit stackingfactor stacklayers stackinglayers maxstacklayers maxstackinglayers \
        maxstackheightlayers maxstackingheightlayers stapelfaktor maxlagen 堆码层数"),
    (Field::Stackable, Usual, "stackable stack canstack stacking isstackable stackability stapelbar gerbable \
        empilable apilable impilabile sovrapponibile empilhavel stapelbaar 可堆叠"),
    (Field::NotStackable, Usual, "notstackable nonstackable unstackable nostack nostacking \
        donotstack dontstack toponly nichtstapelbar nongerbable nonempilable noapilable \
        nietstapelbaar 不可堆叠"),
    (Field::FloorOnly, Usual, "flooronly onfloor onflooronly floor bottomonly nurboden"),
    (Field::Loose, Usual, "loose looseload loadloose looseloaded floorloaded nopallet \
        donotpalletize donotpalletise lose vrac envrac granel 散装"),
    (Field::Palletize, Usual, "palletize palletise palettieren palettiser paletizar"),
    (Field::Handling, Usual, "handling handlinginstructions handlinginstruction handlingmarks \
        handlingnotes specialhandling loadinginstructions stowage handhabung manutention"),
    (Field::Priority, Usual, "priority prio prioritat priorite prioridad priorita prioriteit 优先级"),
    (Field::Stop, Usual, "stop stopno stopnumber deliverystop drop dropno stopp arret parada"),
    (Field::Class, Usual, "class goodsclass cargoclass klasse classe clase"),
    (Field::Class, Poor, "hazardclass dgclass imoclass segregation segregationgroup"),
    (Field::Value, Usual, "value wert valeur valor valore waarde"),
    (Field::TotalValue, Usual, "totalvalue linevalue gesamtwert"),
    (Field::Barcode, Best, "sscc gtin14 itf14"),
    (Field::Barcode, Usual, "barcode strichcode codebarres codigobarras штрихкод 条码 条形码"),
    (Field::Barcode, Poor, "gtin gtin13 ean ean13 eancode upc upca upccode"),
    (Field::LengthUnit, Usual, "lengthunit lengthunits sizeunit dimensionunit dimensionsunit \
        dimunit dimuom dimensionuom"),
    (Field::WeightUnit, Usual, "weightunit weightunits weightuom"),
    (Field::PerCarton, Usual, "percarton casepack packsize innerqty 装箱数 装箱量 入数 koliici pcb"),
    (Field::CartonNumbers, Usual, "cartonnumbers cno cnos marksnos marksandnos marksnumbers \
        marksandnumbers 箱号"),
    (Field::CartonNumbers, Poor, "from von desde fromto"),
    (Field::LastCarton, Usual, "lastcarton to bis hasta"),
    (Field::Volume, Usual, "volume vol cube cubage volumen objetosc objem hacim объем 体积"),
];

/// Chinese, Japanese and Korean write a heading as one word. These are its parts, in English.
#[rustfmt::skip]
pub const MORPHEMES: &[(&str, &str)] = &[
    ("总 總 総 合计 총", "total"), ("每", "per"), ("单箱 單箱", "per carton"),
    ("箱 外箱 纸箱 包装 カートン ケース 박스 카톤", "carton"), ("单件 单个 产品", "piece"),
    ("毛重", "gw"), ("净重 淨重 正味重量 순중량", "nw"), ("重量 重 중량 무게", "weight"),
    ("数量 數量 数 數 수량", "qty"), ("尺寸 规格 寸法 サイズ 규격 크기", "size"), ("体积 體積 容積", "volume"),
    ("长度 长 長", "length"), ("宽度 宽 寬", "width"), ("高度 高", "height"),
];

/// A column with one of these names may hold units of length, of weight, or neither.
pub const UNIT: &str = "unit units uom unitofmeasure einheit unite unidad 单位";

pub const CARTON: &str = "carton box case package pack pkg crate outer master shipping packed \
    packing packaging karton kolli collo caja 外箱 箱 bulto caixa cartone doos packstuck kartonu \
    kartonie коробки коробке короба места koli thung kien dezes bale roll drum bag bundle mc skid";
pub const CARTONS: &str = "cartons ctn ctns boxes cases packages packs pkgs crates kartons colli \
    colis cajas bultos packstucke cartoni scatole caixas volumes dozen kartonnen cartones kartonow \
    kartony opakowan paczek krabic baliku deziu pakuociu vietu kastes kartonger kartonki laatikot \
    outers colete cutii мест коробок коробов місць κιβωτια";
/// Packages that are as often inside a carton as they are loaded themselves.
pub const SOFT_PACKAGES: &str = "bales rolls drums bags sacks bundles parcels ballen rollen sacke \
    fasser sacs rouleaux sacos rollos fardos";
pub const PIECE: &str = "item unit piece pc each ea product article inner single unitaire unitario";
pub const PIECES: &str = "pcs pieces units items stuck stk piezas unidades pezzi stuks szt шт \
    inners pairs prs sets pzas uds pz pecas sztuk ks kusu vnt buc штук";
pub const PALLETS: &str = "pallets plts skids paletten";
pub const PER: &str = "per pro par por je";
pub const INSIDE: &str = "in im en w в";
pub const TOTAL: &str = "total totals ttl tot sum line row gesamt totale totaal общий общая всего \
    toplam razem laczna calkowita celkem bendras tong totalt";
pub const GROSS: &str = "gross brutto brut bruto lordo брутто gw hruba bruta";
pub const NET: &str = "net nett netto neto нетто nw liquido cista neta";
pub const NUMBER_OF: &str = "no nos nr num number nb nbr nbre nombre numero n nº nro so";
/// After "carton", these mean its number, or the first of several.
pub const NUMBERING: &str = "no nos nr num number numbers nummer n nº range from start first";
pub const FILLER: &str = "of the in en de del di a x approx external ext outside overall pallet \
    optional required ordered order shipped to ship du des da im w в";
/// Around a limit, these add nothing.
pub const PERMISSION: &str = "allowed allowable permitted permissible zulassige";

/// Words in the headings of numbers that are neither a count of boxes nor their weight.
pub const ASIDES: &str = "price amount cost value preis prix precio prezzo preco prijs cena цена \
    montant importe betrag сумма 单价 金额 duty vat tax discount rate hs hts tariff code id ref \
    reference sku ean po order invoice lot batch serial seq sequence pos position line sn sr sl date \
    year week day days zip postcode phone bay bin aisle rack zone location dock door route customer \
    supplier vendor group category version revision tare volumetric chargeable density temperature \
    voltage watt ml litres liters diameter thickness age colour color stock \
    inventory shelf volume vol dimensional 序号";

/// The words that mark a row of totals.
pub const TOTALS_ROW: &str = "total totals subtotal subtotals sum ttl summe gesamt gesamtsumme \
    zwischensumme totale totales totaux totaal summa suma razem итого всего 合计 总计 小计 合計 toplam \
    celkem viso kopa kokku osszesen yhteensa totalt tong разом всього 합계";
