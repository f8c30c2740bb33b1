//! Seeded property tests: any list reads back from any way of saving it, and no damage causes a panic.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::support::*;
use crate::xlsx::{sheet, workbook};

/// Sides are in millimetres, and the weight in tenths of a kilogram.
#[derive(Clone, Debug)]
struct Item {
    name: String,
    sides: [u32; 3],
    quantity: u32,
    weight: u32,
    upright: bool,
}

#[derive(Clone, Debug)]
struct Style {
    /// Seven headers, then yes and no.
    language: [&'static str; 9],
    order: Vec<usize>,
    /// A unit, and the decimals that a millimetre takes in it.
    unit: (&'static str, u32),
    mark: &'static str,
    has_title_and_total: bool,
}

const LANGUAGES: [[&str; 9]; 4] = [
    ["Item", "Length", "Width", "Height", "Qty", "Weight", "This way up", "yes", "no"],
    ["Artikel", "Länge", "Breite", "Höhe", "Stück", "Gewicht", "Aufrecht", "ja", "nein"],
    ["Désignation", "Longueur", "Largeur", "Hauteur", "Qté", "Poids", "Debout", "oui", "non"],
    ["Nombre", "Largo", "Ancho", "Alto", "Cantidad", "Peso", "Vertical", "sí", "no"],
];

fn items() -> impl Strategy<Value = Vec<Item>> {
    let fields = (
        "Q[a-zé][a-zé ,;\"]{0,8}z",
        prop::array::uniform3(1..3000_u32),
        1..50_u32,
        1..9000_u32,
        any::<bool>(),
    );
    let item = fields.prop_map(|(name, sides, quantity, weight, upright)| Item {
        name,
        sides,
        quantity,
        weight,
        upright,
    });
    prop::collection::vec(item, 1..8)
}

fn styles() -> impl Strategy<Value = Style> {
    let order = Just((0..7).collect::<Vec<_>>()).prop_shuffle();
    let units = select(vec![("mm", 0), ("cm", 1), ("m", 3)]);
    (select(LANGUAGES.to_vec()), order, units, select(vec![".", ","]), any::<bool>()).prop_map(
        |(language, order, unit, mark, has_title_and_total)| Style {
            language,
            order,
            unit,
            mark,
            has_title_and_total,
        },
    )
}

fn decimal(steps: u32, decimals: u32, mark: &str) -> String {
    let (one, width) = (10_u32.pow(decimals), decimals as usize);
    if decimals == 0 { steps.to_string() } else { format!("{}{mark}{:0width$}", steps / one, steps % one) }
}

fn expected(items: &[Item]) -> String {
    let tenths = |steps| decimal(steps, 1, ".").trim_end_matches(".0").to_owned();
    let describe = |item: &Item| {
        let (sides, upright) = (item.sides.map(tenths).join("x"), if item.upright { " Upright" } else { "" });
        format!("{} {} {sides} {}kg{upright}", item.quantity, item.name, tenths(item.weight))
    };
    items.iter().map(describe).collect::<Vec<_>>().join(" | ")
}

fn cells(items: &[Item], style: &Style) -> Vec<Vec<String>> {
    let (words, (unit, decimals)) = (style.language, style.unit);
    let header = |at: usize| {
        if (1..4).contains(&at) { format!("{} ({unit})", words[at]) } else { words[at].to_owned() }
    };
    let mut rows = vec![std::array::from_fn(header)];
    for item in items {
        let [length, width, height] = item.sides.map(|side| decimal(side, decimals, style.mark));
        let (weight, upright) =
            (decimal(item.weight, 1, style.mark), words[8 - usize::from(item.upright)].to_owned());
        rows.push([item.name.clone(), length, width, height, item.quantity.to_string(), weight, upright]);
    }
    if style.has_title_and_total {
        let total = items.iter().map(|item| item.quantity).sum::<u32>().to_string();
        rows.insert(0, ["Order 4471", "", "", "", "", "", ""].map(String::from));
        rows.push(["Total", "", "", "", &total, "", ""].map(String::from));
    }
    rows.iter().map(|row| style.order.iter().map(|&at| row[at].clone()).collect()).collect()
}

fn as_text(rows: &[Vec<String>], separator: u8, encoding: usize) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
    rows.iter().for_each(|row| writer.write_record(row).unwrap());
    let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
    match encoding {
        0 => text.into_bytes(),
        1 => format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
        2 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
    }
}

fn as_workbook(rows: &[Vec<String>]) -> Vec<u8> {
    workbook(&[("List", sheet(&rows.iter().map(|row| row.join("|") + "\n").collect::<String>()))])
}

/// Headers of every role, and cells of every form, with the edges of each.
const HEADERS: &str = "name|l|w|h|L (ft)|depth|X|Size|H x B x T mm|Dim 1|qty|Cartons|Pcs/Ctn|Carton no.|Number|kg|\
                       Total weight (lb)|Masse|Unit|Rotation|ROTATION_YXZ|L vertical|W vertical|Stackable|Fragile|\
                       Max load|Stop|cm|Notes|";
const CELLS: &str = "1|2|12|0|1.200|1,5|1e12|1e-9|0.0000005|999999999999.999999|4294967296|1-10|11|3/4|4' 6\"|12½|\
                     5 t|2 lb 3 oz|1x2x3|1e12 x 1 x 1 m|L1 x L2 x D3|(1, 2, 3)|1x2x3 (HxHxH)|yes|no|x|mm|oz|Total|\
                     upright|-|é|\"|";

/// Rows drawn at random, most of them under a header that names the sides.
fn jumbles() -> impl Strategy<Value = Vec<Vec<String>>> {
    let row = |words: &'static str, width: usize| {
        prop::collection::vec(select(words.split('|').map(String::from).collect::<Vec<_>>()), width)
    };
    (0..5_usize).prop_flat_map(move |width| {
        let header = (row("l|l|l|l|X|Size|Dim 1", 1), row(HEADERS, width))
            .prop_map(|(first, rest)| [first, vec!["w".into(), "h".into()], rest].concat());
        let sound =
            (row("1|2|12|0.5|1e9", 3), row(CELLS, width)).prop_map(|(sides, rest)| [sides, rest].concat());
        let body = prop_oneof![6 => sound, 1 => row(CELLS, width + 3), 1 => row(HEADERS, width + 3)];
        (header, prop::collection::vec(body, 1..4)).prop_map(|(header, body)| [vec![header], body].concat())
    })
}

proptest! {
    #![proptest_config(Config { cases: 128, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_list_reads_back_from_text(
        items in items(), style in styles(), separator in select(b",;\t|".to_vec()), encoding in 0..4_usize,
    ) {
        let task = read(as_text(&cells(&items, &style), separator, encoding), &[]);
        prop_assert_eq!(boxes(&task), expected(&items));
        prop_assert_eq!(task.warnings, [""; 0]);
    }

    #[test]
    fn a_list_reads_back_from_a_workbook(items in items(), style in styles()) {
        prop_assert_eq!(boxes(&read(as_workbook(&cells(&items, &style)), &[])), expected(&items));
    }

    #[test]
    fn a_jumble_reads_alike_under_two_separators_or_is_refused_with_a_remedy(rows in jumbles()) {
        let file = as_text(&rows, b';', 0);
        match resolve(&file, &[]) {
            Ok(task) => prop_assert_eq!(boxes(&task), boxes(&read(as_text(&rows, b'\t', 1), &[]))),
            Err(error) => prop_assert!(error.to_string().contains("; "), "{}", error),
        }
    }

    #[test]
    fn damage_gives_boxes_or_a_printable_message(
        items in items(), style in styles(), kind in 0..3, edits in prop::collection::vec(any::<(usize, u8)>(), 1..6),
    ) {
        let mut bytes = match kind {
            0 => as_text(&cells(&items, &style), b';', 0),
            1 => as_workbook(&cells(&items, &style)),
            _ => b"1\n1 7\n30 20 10\n2\n1 4 1 5 1 6 1 7\n2 4 0 5 1 6 1 8\n".to_vec(),
        };
        for (at, byte) in edits {
            let at = at % bytes.len();
            bytes[at] = byte;
        }
        let told = resolve(bytes, &[]).map_or_else(|e| e.to_string(), |task| [task.notes, task.warnings].concat().concat());
        prop_assert!(!told.is_empty() && !told.contains(|c: char| c.is_control() && c != '\n'), "{:?}", told);
    }
}
