const ROUNDS: i64 = 1;

use std::hint::black_box;

const CRC_TABLE: [u32; 16] = [
    0x00000000, 0x1DB71064, 0x3B6E20C8, 0x26D930AC, 0x76DC4190, 0x6B6B51F4, 0x4DB26158, 0x5005713C,
    0xEDB88320, 0xF00F9344, 0xD6D6A3E8, 0xCB61B38C, 0x9B64C2B0, 0x86D3D2D4, 0xA00AE278, 0xBDBDF21C,
];

fn xorshift(mut x: u32) -> u32 {
    x ^= x << 13;
    x ^= x >> 17;
    x ^ (x << 5)
}

fn crc32(bytes: &[u8]) -> u32 {
    let step = |crc: u32, b: u8| CRC_TABLE[(crc ^ u32::from(b)) as usize & 0xF] ^ (crc >> 4);
    !bytes
        .iter()
        .fold(u32::MAX, |crc, &b| step(step(crc, b), b >> 4))
}

fn fnv1a(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0x811C9DC5, |h, &b| {
        (h ^ u32::from(b)).wrapping_mul(16777619)
    })
}

fn main() {
    let mut checksum = 0u32;
    for round in 1..=ROUNDS {
        let mut state = 88172645 + round as u32;
        for packet in 0..black_box(6000) {
            let bytes: Vec<u8> = (0..32 + packet % 64)
                .map(|_| {
                    state = xorshift(state);
                    state as u8
                })
                .collect();
            let digest = crc32(&bytes) ^ fnv1a(&bytes);
            checksum = checksum
                .wrapping_mul(33)
                .wrapping_add(digest)
                .wrapping_add(digest.count_ones());
        }
    }
    println!("checksum {checksum:x}");
}
