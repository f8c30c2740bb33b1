//! Headers, and which column becomes what.

use crate::support::*;

const TILES: &str = "6 Tiles 40x30x12 22kg";

#[test]
fn headers_read_in_four_languages() {
    let headers = [
        "NAME;LENGTH;WIDTH;HEIGHT;QUANTITY;WEIGHT",
        "Item;L;W;H;Qty;Wt",
        "Description of goods;Len.;Wid.;Ht.;No. of cartons;G.W. (kgs)",
        "productName;lengthCm;widthCm;heightCm;boxCount;unitWeightKg",
        "sku;length_in_cm;width_in_cm;height_in_cm;pcs;kg",
        "Product;Length [cm];Width {cm};Height, cm;Q'ty;Weight / kg",
        "Part no.;Lenght;Widht;Heigth;Units;Weight each",
        "Box;Carton length;Carton width;Carton height;CTNS;GW/CTN",
        "Label;Length (L);Width (W);Height (H);# of boxes;Mass",
        "Cargo;Lcm;Wcm;Hcm;Amount;Shipping weight",
        "Artikelbezeichnung;Länge;Breite;Höhe;Stückzahl;Bruttogewicht",
        "Bez.;Laenge in cm;Breite in cm;Hoehe in cm;Anz.;Gew. (kg)",
        "Art.-Nr.;L;B;H;Stk.;Einzelgewicht",
        "Ware;Kartonlänge;Kartonbreite;Kartonhöhe;Anzahl Kartons;Gewicht je Karton",
        "Artikel;La\u{308}nge;Breite;Ho\u{308}he;Menge;kg/Stück",
        "Bezeichnung / Description;Länge / Length;Breite / Width;Höhe / Height;Kartons / Cartons;Gewicht / Weight",
        "Désignation;Longueur;Largeur;Hauteur;Quantité;Poids unitaire",
        "Libellé;Long.;Larg.;Haut.;Qté;Poids brut (kg)",
        "Réf.;L;l;H;Nombre;Masse (kg)",
        "Nom;L (cm);l (cm);h (cm);Nb de colis;Masse",
        "Nombre;Largo;Ancho;Alto;Cantidad;Peso",
        "Descripción;Longitud;Anchura;Altura;Nº de bultos;Peso bruto",
        "Artículo;L;An;Al;Uds.;Peso/ud",
        "Producto;L;A;H;Cant.;Kilos",
        "Name;Depth;Width;Height;Count;Weight",
        "Name;Length;Depth;Height;Number;Weight",
        "Name;Length;Width;Depth;Packages;Weight",
        "Name;Dim1;Dim2;Dim3;Handling units;Weight",
        "Material;Länge;Breite;Höhe;Liefermenge;Transportgewicht",
        "Name;Size X;Size Y;Size Z;Qty;Weight",
        "Thing;Length*;Width*;Height*;Quantity*;Weight:",
        "# name;length;width;height;quantity;weight",
    ];
    assert_all_read(headers.map(|header| (format!("{header}\nTiles;40;30;12;6;22"), TILES)));
}

#[test]
fn the_right_one_of_several_columns_is_read() {
    assert_all_read(
        [
            "Pos;SKU;Description;L;W;H;Qty;Weight;Price;Total price\n1;T-1;Tiles;40;30;12;6;22;5;30",
            "Name;L;W;H;Qty;Net weight;Gross weight\nTiles;40;30;12;6;20;22",
            "Name;L;W;H;Qty;Total weight;Weight\nTiles;40;30;12;6;132;22",
            "Name;L;W;H;Qty;Positionsgewicht\nTiles;40;30;12;6;132",
            "Name;L;W;H;Qty;Gesamtgewicht\nTiles;40;30;12;6;132",
            "Name;L;W;H;Qty;Net weight;Total gross weight\nTiles;40;30;12;6;20;132",
            "Name;L;W;H;Qty;Weight (lb);Weight (kg);Volumetric weight\nTiles;40;30;12;6;48.5;22;3",
            "Name;L (in);W (in);H (in);L (cm);W (cm);H (cm);Qty;kg\nTiles;16;12;5;40;30;12;6;22",
            "Name;Carton no.;Pcs/Ctn;Cartons;L;W;H;kg;CBM\nTiles;1-6;50;6;40;30;12;22;0.1",
            "Name;Item length;Item width;Item height;Carton size;Qty;kg\nTiles;9;9;1;40x30x12;6;22",
            "Name;Inner length;Outer length;Width;Height;Qty;kg\nTiles;38;40;30;12;6;22",
            "Name;Size;Length;Width;Height;Qty;Qty in stock;kg\nTiles;XL;40;30;12;6;900;22",
            "Customer name;Item;L;W;H;Qty;Unit;Amount;kg\nAcme;Tiles;40;30;12;6;pcs;310;22",
            "Name;L;W;H;Qty;Cartons;kg\nTiles;40;30;12;6;6;22",
            "box;x;y;z;width;height;depth;qty;kg\nTiles;0;0;0;30;12;40;6;22",
        ]
        .map(|file| (file, TILES)),
    );
}

#[test]
fn headers_may_take_two_rows() {
    let headers = [
        "Name;Length;Width;Height;Qty;Weight\n;cm;cm;cm;pcs;kg",
        "Name;Length;Width;Height;Qty;Weight\n;[cm];[cm];[cm];;[kg]",
        "Name;Dimensions (cm);;;Qty;Weight\n;L;W;H;;",
        "Name;Dimensions (L x W x H);;;Qty;Weight\n;L;W;H;;gross",
        ";Carton;;;;\nName;Length;Width;Height;Qty;Weight",
        "Name;Length;Width;Height;Qty;Weight\nBezeichnung;Länge;Breite;Höhe;Menge;Gewicht",
        "Name;Length;Width;Height;Qty;Weight\n品名;长;宽;高;数量;重量",
        "Name;\"Length\n(cm)\";\"Width\n(cm)\";\"Height\n(cm)\";Qty;Weight",
    ];
    assert_all_read(headers.map(|header| (format!("{header}\nTiles;40;30;12;6;22"), TILES)));
    assert_all_read([
        ("Name;Size (mm);;;Weight (g);;Qty\n;L;W;H;Net;Gross;\nTiles;400;300;120;20000;22000;6", TILES),
        ("Name;Size (L x W x H, mm);;;Qty;kg\n;L;W;H;;\nTiles;400;300;120;6;22", TILES),
        ("Name;Size (mm);;;Qty;kg\nTiles;400;300;120;6;22", TILES),
        ("Name;H x W x L;;;;;Qty;kg\nTiles;12;x;30;x;40;6;22", TILES),
    ]);
}

#[test]
fn three_sizes_may_share_a_cell() {
    let cases = [
        ("Dimensions", "40x30x12"),
        ("Size (L x W x H mm)", "400 × 300 × 120"),
        ("LxBxH", "40*30*12"),
        ("Maße (B x H x T)", "30 X 12 X 40 cm"),
        ("L/W/H", "40/30/12"),
        ("Dimensions (L x l x h)", "0,4 x 0,3 x 0,12 m"),
        ("Medidas", "H12 x L40 x W30"),
        ("HxWxD", "12cm x 300mm x 0.4m"),
        ("Dims", "120 x 300 x 400 mm (H x W x L)"),
        ("Dims", "(40, 30, 12)"),
        ("Dims", "40L x 30W x 12H"),
        ("Dims", "L400 x W300 x H120 mm"),
        ("Length x Width x Height", "400x300x120 (mm)"),
    ];
    assert_all_read(cases.map(|(header, cell)| (format!("Name;{header};Qty;kg\nTiles;{cell};6;22"), TILES)));
    assert_says(&refusal("Name;Size;Qty\nTiles;40x30;6", &[]), &["line 2", "not three sizes"]);
}

#[test]
fn names_and_quantities_may_be_left_out_or_shared() {
    assert_all_read([
        ("length,width,height\n1,2,3\n4,5,6", "1 box 1 1x2x3 | 1 box 2 4x5x6"),
        ("name,l,w,h\na,1,2,3\na,4,5,6\n,7,8,9", "1 a 1x2x3 | 1 a 4x5x6 | 1 box 3 7x8x9"),
        ("sku,description,l,w,h\nA1,Tiles,1,2,3\nA2,,4,5,6", "1 Tiles 1x2x3 | 1 A2 4x5x6"),
        ("Number,l,w,h\n1,1,2,3\n2,4,5,6", "1 1 1x2x3 | 1 2 4x5x6"),
    ]);
    for (header, cell) in [("Aantal", "7"), ("n", "7"), ("No.", "7"), ("Levering", "7.000")] {
        let task = read(format!("name,l,w,h,{header}\na,10,20.5,30,{cell}"), &[]);
        assert_warns(&task, &["each row is one box", "columns.quantity=5"]);
    }
    assert_eq!(read("name,l,w,h,id\na,10,20,30,7", &[]).warnings, [""; 0]);
}

#[test]
fn two_likely_columns_are_refused_until_one_is_named() {
    let file = "Item,L,W,H,Pieces,Qty (cartons)\nCups,40,30,25,240,10";
    assert_says(
        &refusal(file, &[]),
        &["line 1", "ambiguous", "Pieces", "columns.quantity=\"Qty (cartons)\""],
    );
    for key in [("cargo.columns.quantity", "qty (Cartons)"), ("cargo.columns.ignore", "[5]")] {
        assert_eq!(boxes(&read(file, &[key])), "10 Cups 40x30x25");
    }
    assert_says(&refusal("L,W,H,Length\n1,2,3,4", &[]), &["length is ambiguous"]);
    assert_says(&refusal(file, &[("cargo.columns.weight", "Mass")]), &["columns.weight", "\"Pieces\""]);
}

#[test]
fn unknown_columns_can_be_named_by_header_or_position() {
    let by_name = [("cargo.columns", "{ length = 'Lengte', width = 'Breedte', height = 'Hoogte' }")];
    let file = "Naam;Lengte (mm);Breedte (mm);Hoogte (mm)\nTegels;400;300;120";
    assert_eq!(boxes(&read(file, &by_name)), "1 Tegels 40x30x12");
    let by_position = [("cargo.columns", "{ name = 1, length = 2, width = 3, height = 4 }")];
    assert_eq!(boxes(&read(file, &by_position)), "1 Tegels 40x30x12");
    assert_eq!(boxes(&read("a,1,2,3\nb,4,5,6", &by_position)), "1 a 1x2x3 | 1 b 4x5x6");
    assert_says(&refusal("a,1,2,3\nb,4,5,6", &[]), &["no header", "cargo.columns"]);
    assert_says(&refusal("name,length,width,qty\na,1,2,3", &[]), &["line 1", "no column gives the height"]);
}

#[test]
fn the_notes_say_how_the_file_was_read() {
    let task = read("Item;L (mm);B (mm);H (mm);Stück;Gewicht (lb);Preis\nTiles;400;300;12,5;6;22;9", &[]);
    let expected = [
        "semicolons",
        "6 boxes",
        "quantity = E \"Stück\"",
        "ignored: G \"Preis\"",
        "mm, converted to cm",
        "lb",
        "comma",
    ];
    assert_says(&task.notes.join("\n"), &expected);
    assert_eq!(task.warnings, [""; 0]);
}

#[test]
fn the_shipped_order_reads_without_a_warning() {
    let task = read(include_bytes!("../../instances/order.csv"), &[]);
    assert_eq!((task.problem.cargo().len(), task.warnings.len()), (15, 0));
}

#[test]
fn two_sides_may_share_a_cell_beside_the_third() {
    let cases = [
        ("L x W (cm);Height", "40 x 30;12"),
        ("Höhe;LxB", "12;40x30"),
        ("Breite × Länge (mm);Höhe (cm)", "300 × 400;12"),
        ("L x l;Hauteur", "40*30;12"),
        ("Largo x ancho;Alto", "0,4 x 0,3 m;12"),
        ("Footprint;H", "40x30;12"),
        ("Dimensions;Height", "40 by 30;12"),
        ("W x H;Length", "30x12;40"),
    ];
    assert_all_read(
        cases.map(|(header, cells)| (format!("Name;{header};Qty;kg\nTiles;{cells};6;22"), TILES)),
    );
    assert_says(&refusal("Name;L x W;Qty\nTiles;40x30;6", &[]), &["no column gives the height"]);
    assert_says(&refusal("L x W;H\n40x30;6\n40;6", &[]), &["line 3", "not two sizes"]);
}

#[test]
fn cartons_among_the_items_are_pointed_out() {
    for (header, carton, item) in [
        ("Type", "box", "item"),
        ("Art", "Karton", "Artikel"),
        ("Genre", "bac", "produit"),
        ("Tipo", "contenedor", "artículo"),
    ] {
        let task = read(format!("{header},name,l,w,h\n{carton},M,60,40,40\n{item},mug,9,9,9"), &[]);
        assert_warns(&task, &["line 2", header, "packed as cargo"]);
    }
    assert_eq!(read("Type,name,l,w,h\nbox,M,60,40,40\ncrate,N,9,9,9", &[]).warnings, [""; 0]);
}
