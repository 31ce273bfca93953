//! Wraps a font as WOFF and WOFF2, without compressing it.

/// Each table's tag and data.
fn tables(font: &[u8]) -> Vec<(&[u8], &[u8])> {
    let number =
        |bytes: &[u8]| bytes.iter().fold(0, |number, &byte| number << 8 | usize::from(byte));
    let records = font[12..].chunks(16).take(number(&font[4..6]));
    records.map(|it| (&it[..4], &font[number(&it[8..12])..][..number(&it[12..])])).collect()
}

fn word(number: usize) -> [u8; 4] {
    u32::try_from(number).unwrap().to_be_bytes()
}

/// The fields that both headers start with.
fn header(signature: &[u8], font: &[u8], length: usize) -> Vec<u8> {
    [signature, &font[..4], &word(length), &font[4..6], &[0; 2], &word(font.len())].concat()
}

/// <https://www.w3.org/TR/WOFF/#OverallStructure>
pub(super) fn woff(font: &[u8]) -> Vec<u8> {
    let start = 44 + 20 * tables(font).len();
    let (mut directory, mut data) = (Vec::new(), Vec::new());
    for (tag, table) in tables(font) {
        let length = word(table.len());
        directory.extend([tag, &word(start + data.len()), &length, &length, &[0; 4]].concat());
        data.extend(table);
        data.resize(data.len().next_multiple_of(4), 0);
    }
    [header(b"wOFF", font, start + data.len()), vec![0; 24], directory, data].concat()
}

/// <https://www.w3.org/TR/WOFF2/#FileStructure>
pub(super) fn woff2(font: &[u8]) -> Vec<u8> {
    let (mut directory, mut data) = (Vec::new(), Vec::<u8>::new());
    for (tag, table) in tables(font) {
        // The tag is spelled out, and the table is not transformed.
        directory.push(if tag == b"glyf" || tag == b"loca" { 0xff } else { 0x3f });
        directory.extend(tag);
        let higher = [14, 7].map(|shift| table.len() >> shift).into_iter().filter(|&it| it > 0);
        directory
            .extend(higher.map(|digits| digits as u8 | 0x80).chain([table.len() as u8 & 0x7f]));
        data.extend(table);
    }
    // One uncompressed Brotli block of less than 64 KiB, and an empty last one.
    let block = (data.len() as u32 - 1) << 4 | 1 << 20;
    let stream = [&block.to_le_bytes()[..3], &data, &[0b11]].concat();
    let length = (48 + directory.len() + stream.len()).next_multiple_of(4);
    let mut file =
        [header(b"wOF2", font, length), word(stream.len()).into(), vec![0; 24], directory, stream]
            .concat();
    file.resize(length, 0);
    file
}
