/**
 * What `selfTest` must find: for each algorithm, the SHA-256 of its results on fixed inputs. They
 * come from other implementations, by `tests/interop/self_test_answers_test.ts`.
 */
export const KNOWN_ANSWERS: Readonly<Record<string, string>> = {
  "SHA-2": "1700ac84787ebc4ac2ca8a41d4035875e39d214f060b2e38ab5249a42eb441b1",
  "SHA-3": "e08bbacf2f5dfe02e8e18e4170d27cd76a180024c0eddfa73a18a9569d57ef01",
  "SHAKE": "6efe1a2ef5fe2a29083432ac1011b5d14e5c6e094481525875487867434a6f39",
  "HMAC": "70cad68a3a48494a3f3f0f3286bd27d6867c7c9517ddd749fe3e7cf684c8453d",
  "HKDF": "46ade9fa377eea88c4c6cbba4c6dee6a25f63002b06b5425bd33e9c3c6812822",
  "PBKDF2": "0435d267c7b8ea9addf44a6ded2f2068b834429ca16263b2d85e81305cd4d8f5",
  "Ciphers": "20c7f4ecd3f95c460bef3319d4153996b9325af6b8447c14a89dff07738bf0e1",
  "Ed25519": "9179f3fe0926fe5b5e27e4f855cf70a4411ab7a0138c3135fb8d73aba9d9651d",
  "Ed448": "2d7670d2fe21a653d5e5d2986aa8c52881058044c63d8cf0963a4ecc5ff9906c",
  "ML-DSA-44": "1568b68bcddc67357f097d878acfdcecea927e51df3056aadc9271f44340221d",
  "ML-DSA-65": "33549049fb9d624722e12585fc1c1b1540a651a176ab71a148197933a72ccff4",
  "ML-DSA-87": "d13cd562ba3de8dc6adbbfd6e1b3c2c932fd7733dcdb338c0559b3f65088114a",
  "X25519": "16c597424361ac6663821c62b5763a9da9441278f958c6184074bc440f131aa5",
  "X448": "bb2deb62a25d384cbc7870510fc2dec247eadd2108211ab3e40df1c22f533f3e",
  "ML-KEM-512": "77aa86bc8f633a1da5cefae1de151573f040b61d4ecccb71a56f406c5058c5c0",
  "ML-KEM-768": "625d28efd7e96852f9e52c64360575947ede8f1fac6f47f6667b5178898dc63f",
  "ML-KEM-1024": "bd207e78fe0f238105292fd16e31352a24515ff5f2d438ec3dd25d2e44d490f2",
  "X-Wing": "142df378c6cab97f13385bb6f4e7a8160465896acd7bfc196a4f23f79aad8b68",
};
