//! Both kinds of block agree with a test of one byte at a time, whatever stands beside that byte.

macro_rules! blocks_agree_with_bytes {
    ($module:ident) => {
        #[test]
        fn $module() {
            use super::$module::{Block, Lanes, WIDTH};

            let check = |lanes: &dyn Fn(Block) -> Lanes, holds: &dyn Fn(u8) -> bool| {
                for byte in 0..=u8::MAX {
                    let mut bytes = [[0x00, 0x7F, 0x80, 0xFF, b'a'][usize::from(byte % 5)]; WIDTH];
                    bytes[usize::from(byte) % WIDTH] = byte;
                    let lanes = lanes(Block::new(&bytes));
                    assert_eq!(lanes.first(), bytes.into_iter().position(holds));
                    assert_eq!(lanes.not().first(), bytes.into_iter().position(|it| !holds(it)));
                }
            };
            let bounds = [0x00, 0x01, b'0', 0x7E, 0x7F, 0x80, 0x81, 0xC2, 0xFE, 0xFF];
            for low in bounds {
                check(&|block| block.equal(low), &|byte| byte == low);
                for high in bounds.into_iter().filter(|&high| low < high && high - low < 0xFF) {
                    check(&|block| block.within(low, high), &|byte| (low..=high).contains(&byte));
                    check(&|block| block.outside(low, high), &|byte| byte < low || high < byte);
                }
            }
            check(&|block| block.lower_case().within(b'a', b'z'), &|byte| {
                byte.is_ascii_alphabetic()
            });
        }
    };
}

#[cfg(target_arch = "x86_64")]
blocks_agree_with_bytes!(sse2);
blocks_agree_with_bytes!(swar);
