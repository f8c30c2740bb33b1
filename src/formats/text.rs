//! Files as text, however they were saved: the one place where bytes are read and decoded.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(crate) const MIB: u64 = 1 << 20;

/// How many bytes the detection of an encoding looks at.
const SAMPLE: usize = 1 << 16;

/// A text with no more letters than these from beyond the four languages is too short for the detector.
const FEW_FOREIGN_LETTERS: usize = 3;

/// The upper halves of the code pages in which Excel saves "CSV (MS-DOS)". `encoding_rs` lacks them.
const CP437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
                     └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";
const CP850: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
                     └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";

/// Decoded text, with `\n` for every line end and no byte-order mark.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Text {
    pub content: String,
    /// The name of the encoding that it was in.
    pub encoding: &'static str,
}

/// Reads a file of at most `limit` bytes. Pipes and devices, which state no size, are held to it too.
pub(crate) fn read_bytes(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    let too_large = || {
        let message = format!("it is larger than the limit of {} MiB; split it", limit / MIB);
        io::Error::new(io::ErrorKind::FileTooLarge, message)
    };
    let with_remedy = |error: io::Error| match error.kind() {
        kind @ io::ErrorKind::NotFound => {
            io::Error::new(kind, format!("{error}; check the name and the folder"))
        }
        _ => error,
    };
    let file = File::open(path).map_err(with_remedy)?;
    let metadata = file.metadata()?;
    if metadata.is_dir() {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "it is a directory; name a file in it"));
    }
    if metadata.len() > limit {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    file.take(limit.saturating_add(1)).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit { Err(too_large()) } else { Ok(bytes) }
}

/// [`read_bytes`], then [`decode`].
pub(crate) fn read_text(path: &Path, limit: u64) -> io::Result<String> {
    Ok(decode(&read_bytes(path, limit)?)?.content)
}

/// Decodes by the byte-order mark, else as UTF-16 or UTF-8 if it is that, else in the likeliest code page.
pub(crate) fn decode(bytes: &[u8]) -> io::Result<Text> {
    let (content, encoding) = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => (utf32(rest, u32::from_le_bytes)?, "UTF-32LE"),
        [0, 0, 0xfe, 0xff, rest @ ..] => (utf32(rest, u32::from_be_bytes)?, "UTF-32BE"),
        _ => match Encoding::for_bom(bytes).map(|(marked, _)| marked).or_else(|| unmarked_utf16(bytes)) {
            Some(encoding) => (strictly(bytes, encoding)?, encoding.name()),
            None => eight_bit(bytes),
        },
    };
    tidy(content, encoding)
}

/// Decodes in the encoding that `label` names, such as `windows-1250`. A byte-order mark wins over it.
pub(crate) fn decode_as(bytes: &[u8], label: &str) -> io::Result<Text> {
    if Encoding::for_bom(bytes).is_some() {
        return decode(bytes);
    }
    // Windows, Python and Java spell one code page as 932, cp932, MS932 or windows-932.
    let plain = label.trim().to_lowercase().replace(['-', '_', ' '], "");
    let number = ["cp", "ms", "ibm", "windows", "win", "oem", "dos"]
        .iter()
        .find_map(|maker| plain.strip_prefix(maker));
    let standard = match number.unwrap_or(&plain) {
        "437" => return tidy(in_dos_page(CP437, bytes), "cp437"),
        "850" => return tidy(in_dos_page(CP850, bytes), "cp850"),
        "932" | "shiftjis" => "shift_jis",
        "936" => "gbk",
        "949" | "uhc" => "euc-kr",
        "950" => "big5",
        "65001" | "utf8sig" | "utf8bom" => "utf-8",
        "10000" | "macroman" => "macintosh",
        "ansi" => "windows-1252",
        _ => &label.replace('_', "-"),
    };
    let page = number.unwrap_or(&plain);
    let labels = [label, standard, &plain, &format!("windows-{page}"), &format!("cp{page}")];
    let encoding = labels
        .iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
        .ok_or_else(|| {
            invalid(format!("\"{}\" is no known encoding, as utf-8 or windows-1250 are", printable(label)))
        })?;
    tidy(strictly(bytes, encoding)?, encoding.name())
}

/// Text from a file, made safe for a terminal: control codes and changes of direction are spelled out.
pub(crate) fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            safe.extend(c.escape_default());
        } else {
            safe.push(c);
        }
    }
    safe
}

fn invalid(message: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message.into())
}

fn strictly(bytes: &[u8], encoding: &'static Encoding) -> io::Result<String> {
    let (content, malformed) = encoding.decode_with_bom_removal(bytes);
    if malformed {
        let line = content.chars().take_while(|&c| c != '\u{fffd}').filter(|&c| c == '\n').count() + 1;
        return Err(invalid(format!("line {line} is not valid {}; save it again as UTF-8", encoding.name())));
    }
    Ok(content.into_owned())
}

fn utf32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> io::Result<String> {
    let (units, rest) = bytes.as_chunks();
    let content: Option<String> = units.iter().map(|&unit| char::from_u32(number(unit))).collect();
    content.filter(|_| rest.is_empty()).ok_or_else(|| invalid("it is not valid UTF-32; save it as UTF-8"))
}

/// Digits and separators are ASCII, so in UTF-16 many high bytes are zero, and hardly any low ones.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>();
    let ascii = |low: usize| units.iter().filter(|unit| unit[low] != 0 && unit[1 - low] == 0).count();
    [(ascii(0), UTF_16LE), (ascii(1), UTF_16BE)]
        .into_iter()
        .find_map(|(count, encoding)| (count * 3 > units.len()).then_some(encoding))
}

fn eight_bit(bytes: &[u8]) -> (String, &'static str) {
    if let Ok(content) = str::from_utf8(bytes) {
        return match encoded_twice(content) {
            Some(mended) => (mended, "UTF-8 encoded twice"),
            None => (content.to_owned(), UTF_8.name()),
        };
    }
    let in_page = |page: &'static Encoding, bytes| page.decode_without_bom_handling(bytes).0.into_owned();
    let (mut wide, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        wide += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    if wide >= stray {
        // Lines from two sources were pasted together.
        let mend = |chunk: std::str::Utf8Chunk| {
            chunk.valid().to_owned() + &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0
        };
        return (bytes.utf8_chunks().map(mend).collect(), "UTF-8 mixed with windows-1252");
    }
    // The detector knows neither Mac nor DOS files, and needs more accents than a short list has.
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(64);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE)];
    let page = if looks_western(&in_page(WINDOWS_1252, sample), FEW_FOREIGN_LETTERS) {
        WINDOWS_1252
    } else if looks_western(&in_dos_page(CP850, sample), 0) {
        return (in_dos_page(CP850, bytes), "cp850");
    } else if looks_western(&in_page(MACINTOSH, sample), 0) {
        MACINTOSH
    } else {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, false);
        detector.guess(None, Utf8Detection::Deny)
    };
    (in_page(page, bytes), page.name())
}

/// Mends "LÃ¤nge", which is left when UTF-8 is opened as windows-1252 and saved as UTF-8 again.
fn encoded_twice(text: &str) -> Option<String> {
    let (bytes, _, is_lossy) = WINDOWS_1252.encode(Some(text).filter(|text| text.contains('Ã'))?);
    String::from_utf8(bytes.into_owned()).ok().filter(|_| !is_lossy)
}

fn in_dos_page(upper: &str, bytes: &[u8]) -> String {
    let upper: Vec<char> = upper.chars().collect();
    bytes.iter().map(|&byte| byte.checked_sub(128).map_or(char::from(byte), |i| upper[i as usize])).collect()
}

/// Whether all that is not ASCII stands as it would in English, German, French or Spanish, but for at most
/// `foreign` letters of their neighbours, which other code pages use for letters of their own.
fn looks_western(text: &str, mut foreign: usize) -> bool {
    let is_lenient = foreign > 0;
    let chars: Vec<char> = format!("  {text} ").chars().collect();
    chars.windows(4).all(|window| {
        let (before, c, after) = (window[1], window[2], window[3]);
        let is_wide_letter = |c: &char| !c.is_ascii() && c.is_alphabetic();
        let mut spend = || foreign.checked_sub(1).map(|left| foreign = left).is_some();
        match c {
            _ if c.is_ascii() => true,
            _ if window.iter().all(|c| !c.is_ascii()) || window[1..].iter().all(is_wide_letter) => false,
            'é' | 'ä' | 'ö' | 'ü' | 'ß' | 'à' | 'á' | 'í' | 'ó' | 'ú' | 'ù' | '×' | '’' | '´' | '\u{a0}' => {
                true
            }
            // The signs for a diameter and for micro.
            'ø' | 'Ø' | 'µ' if !before.is_alphabetic() || !after.is_alphabetic() && c != 'ø' => true,
            'ø' if after.is_ascii_digit() => true,
            'è' | 'ê' | 'ë' | 'â' | 'ç' | 'î' | 'ï' | 'ô' | 'û' | 'ñ' | 'œ' => {
                before.is_alphabetic() || after.is_alphabetic() || spend()
            }
            'Ä' | 'Ö' | 'Ü' | 'É' | 'È' | 'Á' | 'Í' | 'Ó' | 'Ú' | 'Ø' => !before.is_lowercase(),
            'Ñ' | 'Ç' if before.is_uppercase() && after.is_uppercase() => true,
            'À'..='Þ' | 'Œ' => !before.is_lowercase() && spend(),
            'à'..='ÿ' => spend(),
            '°' | 'º' | '²' | '³' | '€' | '£' | '½' | '¼' | '¾' | '®' | '–' | '“' | '”' => {
                !(before.is_alphabetic() && after.is_alphabetic())
            }
            // Signs that open or close a word, where DOS and the Mac have letters.
            '«' | '¿' | '¡' | '‘' | '§' | '±' | '¥' | '•' => !before.is_alphabetic() && is_lenient,
            '»' | '™' | '©' | 'ª' | '…' | '·' | '—' | '‰' => !after.is_alphabetic() && is_lenient,
            '„' => !before.is_alphabetic() && text.contains('“') && is_lenient,
            _ => false,
        }
    })
}

fn tidy(mut content: String, encoding: &'static str) -> io::Result<Text> {
    if content.contains('\r') {
        // A program that writes CR LF to a file in text mode on Windows leaves CR CR LF.
        content = content.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    // DOS ends a file with Ctrl-Z, and some exports pad it with zeros.
    let body = content.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if let Some((before, _)) = body.split_once('\0') {
        let line = before.matches('\n').count() + 1;
        return Err(invalid(format!("it is not a text file: line {line} holds a zero byte")));
    }
    Ok(Text { content: if body.len() == content.len() { content } else { body.to_owned() }, encoding })
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIST: &str = "Artikel;Länge;Höhe\nCrème brûlée;40;30\nCafé;1;2\n";

    fn content(bytes: &[u8]) -> String {
        decode(bytes).unwrap().content
    }

    #[test]
    fn unicode_reads_with_and_without_a_mark() {
        for text in [LIST.to_owned(), format!("\u{feff}{LIST}")] {
            assert_eq!(content(text.as_bytes()), LIST);
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(content(&text.encode_utf16().flat_map(order).collect::<Vec<_>>()), LIST);
            }
        }
        let wide: Vec<u8> =
            format!("\u{feff}{LIST}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
        assert_eq!(content(&wide), LIST);
    }

    #[test]
    fn code_pages_are_told_apart() {
        use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251};
        for (text, page) in [
            (LIST, WINDOWS_1252),
            ("Crème,1", WINDOWS_1252),
            (LIST, MACINTOSH),
            ("Café chairs,1", MACINTOSH),
            ("Krzesła składane, żółte;Półka łazienkowa", WINDOWS_1250),
            ("Dveře, těsnění, řetěz", WINDOWS_1250),
            ("Стулья складные;Полка для ванной", WINDOWS_1251),
            ("折りたたみ椅子,浴室の棚", SHIFT_JIS),
            ("折叠椅子,浴室的架子,电缆卷筒", GBK),
        ] {
            assert_eq!(content(&page.encode(text).0), text, "{}", page.name());
        }
        assert_eq!([CP437, CP850].map(|page| page.chars().count()), [128; 2]);
        assert_eq!(content(b"L\x84nge;H\x94he;St\x81ck;Caf\x82"), "Länge;Höhe;Stück;Café");
        assert_eq!(content(b"L\xc3\xa4nge\nCaf\xe9"), "Länge\nCafé");
        assert_eq!(content("LÃ¤nge;CafÃ©".as_bytes()), "Länge;Café");
        assert_eq!(content("SÃO PAULO".as_bytes()), "SÃO PAULO");
    }

    #[test]
    fn a_named_encoding_is_obeyed() {
        assert_eq!(decode_as(b"\xe8aj", "windows-1250").unwrap().content, "čaj");
        assert!(decode_as(b"a\n\xe8aj", "utf-8").unwrap_err().to_string().contains("line 2"));
        assert!(decode_as(b"a", "klingon").is_err());
    }

    #[test]
    fn every_line_end_becomes_a_line_feed() {
        assert_eq!(content(b"a\r\nb\rc\r\r\nd\n\x1a"), "a\nb\nc\nd\n");
    }

    #[test]
    fn binary_and_oversized_files_are_refused() {
        assert!(decode(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>").is_err());
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, "12345").unwrap();
        assert_eq!(read_text(file.path(), 5).unwrap(), "12345");
        assert_eq!(read_text(file.path(), 4).unwrap_err().kind(), io::ErrorKind::FileTooLarge);
    }

    #[test]
    fn control_codes_are_spelled_out() {
        assert_eq!(printable("é\x1b[2J\u{9b}\u{202e}"), "é\\u{1b}[2J\\u{9b}\\u{202e}");
    }
}
