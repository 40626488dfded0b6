const ROUNDS = 1;
// typed: xorshift, nibble-table CRC-32, FNV-1a and popcount, with a global:: table

const MASK = 0xFFFF_FFFF;
const CRC_TABLE = [
    0x00000000, 0x1DB71064, 0x3B6E20C8, 0x26D930AC, 0x76DC4190, 0x6B6B51F4, 0x4DB26158, 0x5005713C,
    0xEDB88320, 0xF00F9344, 0xD6D6A3E8, 0xCB61B38C, 0x9B64C2B0, 0x86D3D2D4, 0xA00AE278, 0xBDBDF21C,
];

fn xorshift(x) {
    x ^= (x << 13) & global::MASK;
    x ^= x >> 17;
    x ^ ((x << 5) & global::MASK)
}

fn crc32(bytes) {
    let crc = global::MASK;
    for b in bytes {
        crc = global::CRC_TABLE[(crc ^ b) & 0xF] ^ (crc >> 4);
        crc = global::CRC_TABLE[(crc ^ (b >> 4)) & 0xF] ^ (crc >> 4);
    }
    crc ^ global::MASK
}

fn fnv1a(bytes) {
    let h = 0x811C9DC5;
    for i in 0..len(bytes) { h = ((h ^ bytes[i]) * 16777619) & global::MASK; }
    h
}

fn popcount(x) {
    let n = 0;
    while x != 0 { x &= x - 1; n += 1; }
    n
}

let checksum = 0;
for round in 1..=ROUNDS {
    let state = 88172645 + round;
    for packet in 0..6000 {
        let bytes = [];
        for i in 0..32 + packet % 64 {
            state = xorshift(state);
            bytes.push(state & 0xFF);
        }
        let digest = crc32(bytes) ^ fnv1a(bytes);
        checksum = (checksum * 33 + digest + popcount(digest)) & MASK;
    }
}
print("checksum " + checksum.to_hex());
