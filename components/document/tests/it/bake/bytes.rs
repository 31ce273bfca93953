//! Everything else keeps its bytes.

use swivel_document::Baker;

use super::{bake_file, baked, svg};

#[test]
fn cuts_go_around_cdata_markers_comments_and_references() {
    baked(r#"<style>svg &gt; rect { scale: <![CDATA[2; fill: red; ]]><!-- é -->translate: &#49;px }</style><rect width="9" height="9" style='font-family: &quot;é&quot;; rotate: 0deg'/>"#)
        .is(r#"<style>svg &gt; rect {<![CDATA[ fill: red;]]><!-- é --> }</style><rect width="9" height="9" style='font-family: &quot;é&quot;;' transform="matrix(2 0 0 2 1 0)"/>"#);
}

#[test]
fn line_ends_stay() {
    baked("<style>\r\nrect {\r\n  scale: 2;\r\n  fill: red;\r\n}</style>\r<rect\r\n style='fill: red;\r\n rotate: 0deg;\r\n opacity: 1'\r\n/>")
        .is("<style>\r\nrect {\r\n  fill: red;\r\n}</style>\r<rect\r\n style='fill: red;\r\n opacity: 1' transform=\"matrix(2 0 0 2 0 0)\"\r\n/>");
}

#[test]
fn entities_keep_their_declarations() {
    let file = |content| {
        let entities = r#"<!ENTITY s "fill: red; scale: 2"><!ENTITY e "<g style='scale: 3'/>">"#;
        format!("<!DOCTYPE svg [{entities}]>{}", svg(content))
    };
    let outcome = bake_file(&file(r#"<g style="&s;"/>&e;"#), None);
    assert_eq!(outcome.text, file(r#"<g style="fill: red;" transform="matrix(2 0 0 2 0 0)"/>&e;"#));
    assert!(outcome.warnings[0].contains("stands in an entity"));
}

#[test]
fn a_missing_namespace_declaration_is_not_added() {
    let outcome = bake_file(r#"<svg><g style="scale: 2"/></svg>"#, None);
    assert_eq!(outcome.text, r#"<svg><g transform="matrix(2 0 0 2 0 0)"/></svg>"#);
}

#[test]
fn encodings_stay() {
    type Encode = fn(&str) -> Vec<u8>;
    let ascii = |text: &str| text.as_bytes().to_vec();
    let utf_16 = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let forms: [(&[u8], &[u8], Encode); 5] = [
        (b"\xef\xbb\xbf", "é".as_bytes(), ascii),
        (b"\xfe\xff", b"\xd8\x3d\xde\x00", utf_16),
        (b"<?xml version='1.0' encoding='ISO-8859-1'?>", b"\xe9", ascii),
        // Shift_JIS has this character twice, and encoders choose the other.
        (b"<?xml version='1.0' encoding='Shift_JIS'?>", b"\xee\xe0", ascii),
        (b"<?xml version='1.0' encoding='UTF-8'?>", b"\xe3\x81", ascii),
    ];
    for (head, character, encode) in forms {
        let file = |attribute| {
            let text = svg(&format!("<desc>@</desc><g {attribute}/>"));
            let (before, after) = text.split_once('@').unwrap();
            [head, &encode(before), character, &encode(after)].concat()
        };
        let baked = Baker::default().bake(&*file("style='scale: 2'"), "test.svg").unwrap();
        assert_eq!(baked.bytes(), file(r#"transform="matrix(2 0 0 2 0 0)""#));
    }
}
