//! Values, groups, article numbers, and the order's name and date.

use boxsweep::formats::CargoCell;
use boxsweep::job::{Job, Task};

use crate::support::*;
use crate::xlsx::{sheet, workbook};

const FILL: Keys = &[("objective", "fill"), ("container.depth", "590")];

fn values(task: &Task) -> Vec<Option<String>> {
    let shown = |value| task.scale.format_value(&task.problem, value);
    task.problem.cargo().iter().map(|kind| kind.value.map(shown)).collect()
}

#[test]
fn a_value_is_that_of_one_box() {
    let cases = [
        ("Qty;Value", "4;80", Some("80")),
        ("Qty;Unit price (EUR)", "4;9,5", Some("9.5")),
        ("Qty;Price", "4;$ 12.5", Some("12.5")),
        ("Menge;Gesamtpreis", "4;80,-", Some("20")),
        ("Qté;Prix unitaire;Montant", "4;20 €;80 €", Some("20")),
        ("Cantidad;Importe", "4;80", Some("20")),
        ("Qty;Amount (USD)", "4;80", Some("20")),
        ("Cartons;Pcs/Ctn;Unit price;Total value", "4;10;2;80", Some("20")),
        ("Cartons;Pcs/Ctn;Price per carton", "4;10;20", Some("20")),
        ("Cartons;Pcs/Ctn;Unit price", "4;10;2", None),
        ("Qty;Price per kg", "4;2", None),
    ];
    for (header, cells, value) in cases {
        let task = read(format!("l;w;h;{header}\n40;30;20;{cells}"), FILL);
        assert_eq!(values(&task), [value.map(String::from)], "{header}");
    }
}

#[test]
fn a_price_that_is_no_number_stops_nothing() {
    for price in ["on request", "-5", "10-12", "1e99", ""] {
        let file = format!("l;w;h;Price\n40;30;20;7\n40;30;20;{price}");
        let task = read(&file, FILL);
        assert_eq!(values(&task), [Some("7".into()), None], "{price}");
        assert_warns(&task, &["line 3", "gives no value"]);
        assert_eq!(read(&file, &[]).warnings, [""; 0]);
    }
    for value in ["999999999999.999999", "0.0000001", "0"] {
        read(format!("l;w;h;qty;Value\n40.123456;30;20;900000;{value}\n40;30;20;1;"), &[]);
    }
}

#[test]
fn a_group_or_an_order_number_groups_the_boxes() {
    for header in ["Group", "Order no.", "PO", "Auftragsnummer", "N° de commande", "Pedido", "Warengruppe"] {
        let task = read(format!("name;l;w;h;{header}\na;40;30;20;17\nb;40;30;20;-"), &[]);
        let groups = Vec::from_iter(task.problem.cargo().iter().map(|kind| kind.group.as_deref()));
        assert_eq!(groups, [Some("17"), None], "{header}");
    }
    let task = read("Order no.;l;w;h;Order qty;Sort order\nA7;40;30;20;3;1", &[]);
    assert_eq!((&*boxes(&task), task.problem.cargo()[0].group.as_deref()), ("3 A7 40x30x20", Some("A7")));
}

#[test]
fn an_article_number_is_kept_beside_the_name() {
    let sku =
        |header| read(format!("{header};Name;l;w;h\n0417;Mug;9;9;9"), &[]).labels.sku(0).map(String::from);
    for header in ["SKU", "Part no.", "Art.-Nr.", "Réf.", "Código"] {
        assert_eq!(sku(header).as_deref(), Some("0417"), "{header}");
    }
    for header in ["Pos", "Type", "HS code"] {
        assert_eq!(sku(header), None, "{header}");
    }
    assert_eq!(read("SKU;l;w;h\nA1;9;9;9", &[]).labels.sku(0), None);
}

#[test]
fn the_titles_give_the_orders_name_and_date() {
    let cases = [
        ("1.2.2031\nAll sizes in cm\nKitchen for Leeds", "Kitchen for Leeds", "1.2.2031"),
        ("Acme Ltd\nOrder no.:;4471;Date:;2031-03-04", "Order no.: 4471", "2031-03-04"),
        ("Packliste Werk 2 vom 04.03.2031", "Packliste Werk 2 vom 04.03.2031", "04.03.2031"),
        ("Date de commande;4 mars 2031\nCommande 88", "Commande 88", "4 mars 2031"),
        ("Fecha: 4/3/2031\nLista de empaque", "Lista de empaque", "4/3/2031"),
    ];
    for (titles, title, date) in cases {
        let labels = read(format!("{titles}\nname;l;w;h\nMug;9;9;9"), &[]).labels;
        assert_eq!((labels.title.as_deref(), labels.date.as_deref()), (Some(title), Some(date)));
    }
    let file = workbook(&[("List", sheet("Date|<c s=\"1\"><v>45789</v></c>\nL|W|H\n9|9|9"))]);
    assert_eq!(read(file, &[]).labels.date.as_deref(), Some("2025-05-12"));
}

#[test]
fn a_table_in_memory_reads_as_a_sheet_and_may_leave_a_quantity_out() {
    let header = ["Länge", "width", "H (mm)", "quantity"].map(|text| CargoCell::Text(text.into()));
    let sides = ["1.125", "20", "300"].map(|digits| CargoCell::Number(digits.into()));
    let rows = vec![header.to_vec(), [&sides[..], &[CargoCell::Empty]].concat()];
    let job = Job::from_toml("container = { width = 2350, height = 2390 }").with_cargo_table(rows);
    assert_eq!(boxes(&job.resolve().unwrap()), "1 box 1 1.125x20x300");
}
