//! What tells the notation of blackboards: the file begins with a name and an arrow. A build script
//! has only this much of that notation, so that it can say what to do with such a file.

use ryacc_common::{Comments, Cursor, OtherTool, Source};

/// What may stand between a nonterminal and its alternatives.
pub const ARROWS: [&str; 7] = ["->", "-->", "→", "⟶", "=>", "⇒", "::="];

pub fn is_blackboard(source: &Source) -> bool {
    let mut cursor = Cursor::new(source);
    while cursor.skip_trivia(Comments::C).is_ok() && (cursor.at("#") || cursor.at("%")) {
        cursor.eat_line();
    }
    skip_rule_number(&mut cursor);
    let line = cursor.eat_line();
    let arrows = ARROWS.iter().filter_map(|&arrow| Some((line.find(arrow)?, arrow)));
    let Some((offset, arrow)) = arrows.min() else { return false };
    let is_name = |text: &str| !text.is_empty() && !text.contains([':', ';', '{', '=', '.', '"']);
    // A part of a CUP file, without its declarations, is still CUP's.
    let is_cup =
        arrow == "::=" && source.text().trim_end().ends_with(';') && !line.starts_with('<');
    is_name(&line[..offset])
        && !is_cup
        && !["%%", "%{"].iter().any(|sign| source.text().contains(sign))
        && OtherTool::recognise(source).is_none()
}

/// Passes over the `1.`, `1)`, `(1)` or `1` with which a textbook numbers a rule.
pub fn skip_rule_number(cursor: &mut Cursor) {
    let mut ahead = *cursor;
    ahead.eat("(");
    if !ahead.eat_while(|next| next.is_ascii_digit()).is_empty() {
        ahead.eat_while(|next| ").: \t".contains(next));
        let line = { ahead }.eat_line();
        if ARROWS.iter().any(|arrow| line.contains(arrow)) {
            *cursor = ahead;
        }
    }
}
