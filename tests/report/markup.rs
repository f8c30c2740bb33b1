//! Reads parts of a page.

use serde_json::Value;

/// Cut out as a browser does: up to the first end tag, whatever JSON string it is in.
pub fn data_of(page: &str) -> Value {
    let (_, rest) = page.split_once("type=\"application/json\">").unwrap();
    serde_json::from_str(rest.split_once("</script").unwrap().0).unwrap()
}

/// What is between `start` and the next `end`, without tags. Empty if there is no `start`.
pub fn text_within(page: &str, start: &str, end: &str) -> String {
    let part = page.split_once(start).map_or("", |(_, rest)| rest.split_once(end).unwrap().0);
    part.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text)).collect()
}
