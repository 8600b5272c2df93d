//! The connection itself: its life, malformed messages, columns, and slow work.

use serde_json::{Value, json};

use crate::SUM;
use crate::client::Editor;

#[test]
fn the_server_keeps_to_the_order_of_a_connection() {
    let mut editor = Editor::uninitialized(&SUM);
    let hover = editor.at("sum.y", "‸NUM");
    assert_eq!(editor.exchange("textDocument/hover", hover.clone())["error"]["code"], -32002);
    assert_eq!(editor.request("initialize", json!({}))["capabilities"]["hoverProvider"], true);
    assert_eq!(editor.exchange("initialize", json!({}))["error"]["code"], -32600);
    assert_eq!(editor.request("shutdown", Value::Null), Value::Null);
    assert_eq!(editor.exchange("textDocument/hover", hover)["error"]["code"], -32600);
    assert_eq!(editor.exit(), Some(0));
    assert_eq!(Editor::new(&SUM).exit(), Some(1));
}

#[test]
fn a_malformed_message_gets_an_error_and_the_next_an_answer() {
    let mut editor = Editor::new(&SUM);
    let framed =
        |body: &[u8]| [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
    let cases: [(Vec<u8>, Option<i64>); 11] = [
        (framed(b"{ not json"), Some(-32700)),
        (framed(b"\xff\xfe"), Some(-32700)),
        (framed(b""), Some(-32700)),
        (framed(&b"[".repeat(10_000)), Some(-32700)),
        (framed(b"[1, 2]"), Some(-32600)),
        (framed(br#"{"id": 1.5, "method": "shutdown"}"#), Some(-32600)),
        (b"Content-Length: many\r\n\r\n{}".into(), Some(-32700)),
        (b"Content-Length: 99999999999999\r\n\r\n{}".into(), Some(-32700)),
        (b"Content-Length: 3\r\n\r\n{\"too\": \"short\"}".into(), Some(-32700)),
        (b"no header\n\n".into(), None),
        (framed(br#"{"method": "textDocument/didChange", "params": 7}"#), None),
    ];
    for (bytes, code) in cases {
        editor.send_bytes(&bytes);
        let definition = editor.ask("definition", "sum.y", ": ‸NUM");
        assert_eq!(editor.places(&definition), "sum.y:1:NUM");
        let errors = editor.unread.drain(..).filter_map(|it| it["error"]["code"].as_i64());
        assert_eq!(
            errors.collect::<Vec<_>>(),
            Vec::from_iter(code),
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
    assert_eq!(editor.exchange("textDocument/hover", json!({}))["error"]["code"], -32602);
    assert_eq!(editor.exchange("no/such", json!({}))["error"]["code"], -32601);
    let mut nowhere = editor.at("sum.y", "‸NUM");
    nowhere["position"] = json!({ "line": 4_000_000_000_u32, "character": 4_000_000_000_u32 });
    assert_eq!(editor.request("textDocument/hover", nowhere), Value::Null);
}

#[test]
fn columns_are_utf_16_units_whatever_the_line_ends() {
    let name = "a b/größe.y";
    let text =
        "\u{feff}%token NUM /* 😀 */ ID\r\n%%\r\ns : \"😀é\" NUM /* 漢 */ IDD\r\n  | s '+' s ;\r\n";
    let mut editor = Editor::new(&[(name, text)]);
    let error = editor.diagnostics(name).remove(0);
    assert_eq!(error["range"]["start"], json!({ "line": 2, "character": 22 }));
    editor.replace(name, "IDD", "/* 𝛌 */\r\n ID");
    let references = editor.ask("references", name, "\r\n I‸D");
    assert_eq!(editor.places(&references), format!("{name}:1:ID {name}:4:ID"));

    editor.diagnostics(name);
    let fixes = editor.ask("codeAction", name, "s ‸'+'");
    editor.apply(&fixes[0]["edit"]);
    assert!(editor.text(name).contains("ID\r\n%left '+'\r\n%%\r\n"));
}

/// Each state is a set of the letters seen so far, so the automaton grows until it meets a limit.
fn explosive_grammar() -> String {
    let letters = || 0..24;
    let rules = letters().map(|own| {
        let others: String =
            letters().filter(|&it| it != own).map(|it| format!("| A{it} x{own} ")).collect();
        format!("x{own} : B{own} {others};\n")
    });
    let tokens: String = letters().map(|it| format!(" A{it} B{it}")).collect();
    let starts: Vec<_> = letters().map(|it| format!("x{it}")).collect();
    format!("%token{tokens}\n%%\ns : {} ;\n{}", starts.join(" | "), rules.collect::<String>())
}

#[test]
fn slow_work_holds_up_no_answer_and_is_dropped_at_the_next_edit() {
    let grammar = explosive_grammar();
    let mut editor = Editor::new(&[("slow.y", &grammar)]);
    // More edits than checks may run at once. Each answer lets a check begin.
    for _ in 0..4 {
        editor.replace("slow.y", "%%", "\n%%");
        assert!(
            editor.ask("hover", "slow.y", "‸x3 :")["contents"]["value"]
                .as_str()
                .unwrap()
                .contains("FIRST")
        );
    }
    editor.set_text("slow.y", "%%\ns : nothing ;");
    assert_eq!(editor.diagnostics("slow.y").len(), 1);
    let told = editor.unread.iter().filter_map(|it| it["params"]["diagnostics"].as_array());
    assert_eq!(told.flatten().count(), 0, "a stale check reached the limit");
}
