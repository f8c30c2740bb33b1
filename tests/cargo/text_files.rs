//! Separators, quotes, encodings, and files of other kinds.

use crate::support::*;

#[test]
fn the_separator_is_found() {
    let files = [
        "name,length,width,height\n\"Lamp, boxed\",35,35,60.5",
        "name, length, width, height,\n \"Lamp, boxed\", 35, 35, 60.5,",
        "name,length,width,height\n\"Lamp, boxed\",\"35\",\"35\",\"60,5\"",
        "name;length, cm;width, cm;height, cm\nLamp, boxed;35;35;60,5",
        "name\tlength\twidth\theight\rLamp, boxed\t35\t35\t60,5\r",
        "\t\tname\tlength\twidth\theight\n\t\tLamp, boxed\t35\t35\t60,5",
        "| name | length | width | height |\n|---|---|---|---|\n| Lamp, boxed | 35 | 35 | 60.5 |",
        "sep=;\r\nname;length;width;height\r\nLamp, boxed;35;35;60,5",
        "\u{feff}\"sep=:\"\nname:length:width:height\nLamp, boxed:35:35:60,5",
        "name          length  width  height\nLamp, boxed       35     35    60.5",
        "name length width height\n\"Lamp, boxed\" 35 35 60.5",
        "\"name,length,width,height\"\n\"\"\"Lamp, boxed\"\",35,35,60.5\"",
        "4471\nname,length,width,height\n\"Lamp,\nboxed\",35,35,60.5",
    ];
    assert_all_read(files.map(|file| (file, "1 Lamp, boxed 35x35x60.5")));
    assert_eq!(boxes(&read("l~w~h\n1~2~3", &[("cargo.separator", "~")])), "1 box 1 1x2x3");
    assert_all_read([("Dimensions\n1 x 2 x 3\n4x5x6", "1 box 1 1x2x3 | 1 box 2 4x5x6")]);
}

#[test]
fn shifted_cells_are_refused() {
    assert_says(&refusal("name,l,w,h,qty\nTiles,40,30,12,5,30", &[]), &["line 2", "6 cells", "quotes"]);
    assert_says(&refusal("sep=,\nname,l,w,h\n\"Tiles,40,30,12\nDrum,7,7,4\n", &[]), &["line 3", "quote"]);
    assert_says(&refusal("name  l  w  h  kg  qty\nTiles  4  3  2      5", &[]), &["line 2", "blank"]);
}

#[test]
fn the_encoding_is_found_or_named() {
    let text = "Artikel\tLänge\tBreite\tHöhe\r\nCafé\t1\t2\t3\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in
        [utf16, encoding_rs::WINDOWS_1252.encode(text).0.into(), encoding_rs::MACINTOSH.encode(text).0.into()]
    {
        assert_eq!(boxes(&read(bytes, &[])), "1 Café 1x2x3");
    }
    let task = read(b"name,l,w,h\n\xe8aj,1,2,3", &[("cargo.encoding", "windows-1250")]);
    assert_eq!(boxes(&task), "1 čaj 1x2x3");
}

#[test]
fn other_kinds_of_file_are_named() {
    let kinds: [(&[u8], &str); 5] = [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "xls"),
        (b"%PDF-1.7", "PDF"),
        (b"<html><table>", "HTML"),
        (b"{\"format\": 1}", "JSON"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
    ];
    for (bytes, kind) in kinds {
        assert_says(&refusal(bytes, &[]), &[kind]);
    }
    assert_says(&refusal("l,w,h\n1,2,3", &[("cargo.instance", "2")]), &["no instance 2"]);
}

#[test]
fn a_short_western_text_keeps_its_signs() {
    let names = [
        "Tube ø40",
        "Rohrø12",
        "Ø 8 rod",
        "Film 50µm",
        "Rør",
        "Låda",
        "Feijão",
        "Âne",
        "Shim ±1",
        "Acme™",
        "«Lot»",
        "¿Caja?",
        "Nº 2ª",
    ];
    for name in names {
        let file = format!("name,l,w,h\n{name},1,2,3");
        let task = read(encoding_rs::WINDOWS_1252.encode(&file).0, &[]);
        assert_eq!(boxes(&task), format!("1 {name} 1x2x3"));
    }
}

#[test]
fn a_code_page_goes_by_its_usual_labels() {
    let cases: [(&[&str], &[u8], &str); 7] = [
        (&["cp932", "MS932", "932", "Shift-JIS", "windows-31j"], b"\x94\xa0", "箱"),
        (&["cp949", "CP-949", "euc_kr"], b"\xbb\xf3\xc0\xda", "상자"),
        (&["cp437", "IBM437", "437"], b"\x9b\xe1\xea", "¢ßΩ"),
        (&["cp850", "OEM 850"], b"\x9b", "ø"),
        (&["cp936"], b"\xcf\xe4", "箱"),
        (&["cp950"], b"\xbd\x63", "箱"),
        (&["latin-1", "ANSI", "1252", "win1252"], b"\xf8", "ø"),
    ];
    for (labels, bytes, name) in cases {
        for label in labels {
            let task = read(
                [b"name,l,w,h\n", bytes, b",1,2,3"].concat(),
                &[("cargo.encoding", &format!("'{label}'"))],
            );
            assert_eq!(boxes(&task), format!("1 {name} 1x2x3"), "{label}");
        }
    }
}
