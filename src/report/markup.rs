//! Keeps a user's text from being read as anything but text.

/// What a spreadsheet takes for the start of a formula, full-width forms included.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// `text` on one line, without the characters that XML forbids or that reorder what follows them.
pub(crate) fn printable(text: &str) -> String {
    let replace = |character: char| match character {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}' => '\u{FFFD}',
        _ if character.is_control() => '\u{FFFD}',
        _ => character,
    };
    text.chars().map(replace).collect()
}

/// `text` made safe for an element or a quoted attribute of HTML or SVG.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in printable(text).chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// `text` made safe for a cell of a spreadsheet. Where semicolons separate cells, Excel splits at them
/// even within quotes, so each part is guarded.
pub(crate) fn inert(text: &str) -> String {
    let guard = |part: &str| {
        let start = part.trim_start_matches(|character: char| character.is_whitespace() || character == '"');
        if start.starts_with(FORMULA_STARTS) { format!("'{part}") } else { part.into() }
    };
    printable(text).split(';').map(guard).collect::<Vec<_>>().join(";")
}

/// `json` made safe for a `<script>` element, where `</script` and `<!--` count even within a string.
pub(crate) fn escape_script(json: &str) -> String {
    json.replace('<', "\\u003c").replace('>', "\\u003e").replace('&', "\\u0026")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_becomes_entities() {
        assert_eq!(escape("<a b=\"c\" d='e'>&lt;"), "&lt;a b=&quot;c&quot; d=&#39;e&#39;&gt;&amp;lt;");
    }

    #[test]
    fn letters_of_any_script_stay_and_controls_go() {
        assert_eq!(printable("Kühl 箱 صندوق 📦"), "Kühl 箱 صندوق 📦");
        assert_eq!(printable("a\nb\0\u{1b}\u{85}\u{202E}\u{FFFF}"), format!("a b{}", "\u{FFFD}".repeat(5)));
    }

    #[test]
    fn escaped_json_reads_back_the_same() {
        let name = "</script><!-- \\<&";
        let json = escape_script(&serde_json::to_string(name).unwrap());
        assert!(!json.contains('<'));
        assert_eq!(serde_json::from_str::<String>(&json).unwrap(), name);
    }
}
