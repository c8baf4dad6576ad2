//! The core rows of `bench/suite.ts`, in aws-lc-rs, libcrux and ed25519-dalek.

use aws_lc_rs::signature::{self, KeyPair, UnparsedPublicKey};
use aws_lc_rs::{agreement, kem, rand};
use ed25519_dalek::{Signer, SigningKey, Verifier, VerifyingKey};
use libcrux_ml_dsa::ml_dsa_65;
use libcrux_ml_kem::mlkem768;
use std::hint::black_box;

pub const INPUTS: usize = 64;

/// A row's name, and one library's run of it on input i.
type Rows = Vec<(&'static str, Box<dyn Fn(usize)>)>;

fn add<T>(rows: &mut Rows, name: &'static str, run: impl Fn(usize) -> T + 'static) {
    rows.push((name, Box::new(move |i| drop(black_box(run(black_box(i)))))));
}

/// For inputs that several rows share.
fn keep<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn each<T>(make: impl Fn(usize) -> T) -> &'static [T] {
    (0..INPUTS).map(make).collect::<Vec<_>>().leak()
}

fn bytes<const N: usize>(i: usize) -> [u8; N] {
    [i as u8; N]
}

fn random() -> [u8; 32] {
    rand::generate(&rand::SystemRandom::new()).unwrap().expose()
}

fn ml_kem(rows: &mut Rows) {
    use mlkem768::avx2::unpacked;
    let pairs = each(|i| mlkem768::generate_key_pair(bytes(i)));
    let mut kept = unpacked::init_key_pair();
    unpacked::generate_key_pair_mut(bytes(0), &mut kept);
    let kept = keep(kept);
    let sent = each(|i| mlkem768::encapsulate(pairs[0].public_key(), bytes(i)).0);
    add(rows, "ML-KEM-768 keygen", |i| mlkem768::generate_key_pair(bytes(i)));
    add(rows, "ML-KEM-768 encapsulate, bytes", move |i| {
        assert!(mlkem768::validate_public_key(pairs[i].public_key()));
        mlkem768::encapsulate(pairs[i].public_key(), random())
    });
    add(rows, "ML-KEM-768 encapsulate, reused", move |_| {
        unpacked::encapsulate(kept.public_key(), random())
    });
    add(rows, "ML-KEM-768 decapsulate", move |i| unpacked::decapsulate(kept, &sent[i]));

    let algorithm = &kem::ML_KEM_768;
    add(rows, "ML-KEM-768 keygen", |_| kem::DecapsulationKey::generate(algorithm).unwrap());
    add(rows, "ML-KEM-768 encapsulate, bytes", move |i| {
        kem::EncapsulationKey::new(algorithm, pairs[i].pk()).unwrap().encapsulate().unwrap()
    });
}

fn ml_dsa(rows: &mut Rows) {
    let pairs = each(|i| ml_dsa_65::generate_key_pair(bytes(i)));
    let sign = move |key: usize, i| {
        ml_dsa_65::sign(&pairs[key].signing_key, &bytes::<64>(i), &[], random()).unwrap()
    };
    let signatures = each(|i| sign(i, i));
    add(rows, "ML-DSA-65 keygen", |i| ml_dsa_65::generate_key_pair(bytes(i)));
    add(rows, "ML-DSA-65 sign", move |i| sign(0, i));

    let import = |i| {
        signature::PqdsaKeyPair::from_seed(&signature::ML_DSA_65_SIGNING, &bytes::<32>(i)).unwrap()
    };
    let key = import(0);
    add(rows, "ML-DSA-65 keygen", import);
    add(rows, "ML-DSA-65 sign", move |i| key.sign(&bytes::<64>(i), &mut [0; 3309]).unwrap());

    // Neither keeps anything for a key that is used again.
    for name in ["ML-DSA-65 verify, bytes", "ML-DSA-65 verify, reused"] {
        add(rows, name, move |i| {
            ml_dsa_65::verify(&pairs[i].verification_key, &bytes::<64>(i), &[], &signatures[i])
                .unwrap()
        });
        add(rows, name, move |i| {
            UnparsedPublicKey::new(&signature::ML_DSA_65, pairs[i].verification_key.as_ref())
                .verify(&bytes::<64>(i), signatures[i].as_ref())
                .unwrap()
        });
    }
}

fn ed25519(rows: &mut Rows) {
    let keys = each(|i| SigningKey::from_bytes(&bytes(i)));
    let public = each(|i| keys[i].verifying_key().to_bytes());
    let messages = each(|i| &keep(bytes::<64>(i))[..]);
    let signatures = each(|i| keys[i].sign(messages[i]));
    let import = move |i: usize| VerifyingKey::from_bytes(&public[i]).unwrap();
    add(rows, "Ed25519 keygen", |i| SigningKey::from_bytes(&bytes(i)));
    add(rows, "Ed25519 sign", move |i| keys[0].sign(messages[i]));
    add(rows, "Ed25519 verify, bytes", move |i| {
        import(i).verify(messages[i], &signatures[i]).unwrap()
    });
    add(rows, "Ed25519 verify, reused", move |i| {
        keys[i].verify(messages[i], &signatures[i]).unwrap()
    });
    add(rows, "Ed25519 verify, batch of 64", move |_| {
        let keys: Vec<_> = (0..INPUTS).map(import).collect();
        ed25519_dalek::verify_batch(messages, signatures, &keys).unwrap()
    });

    let import = |i| signature::Ed25519KeyPair::from_seed_unchecked(&bytes::<32>(i)).unwrap();
    let key = import(0);
    assert_eq!(key.public_key().as_ref(), public[0]);
    add(rows, "Ed25519 keygen", import);
    add(rows, "Ed25519 sign", move |i| key.sign(messages[i]));
    add(rows, "Ed25519 verify, bytes", move |i| {
        UnparsedPublicKey::new(&signature::ED25519, public[i])
            .verify(messages[i], &signatures[i].to_bytes())
            .unwrap()
    });
}

fn x25519(rows: &mut Rows) {
    let curve = &agreement::X25519;
    let keys = each(|i| agreement::PrivateKey::from_private_key(curve, &bytes::<32>(i)).unwrap());
    let public = each(|i| keys[i].compute_public_key().unwrap());
    add(rows, "X25519 shared secret", move |i| {
        let peer = agreement::UnparsedPublicKey::new(curve, &public[i]);
        agreement::agree(&keys[0], peer, (), |secret| Ok(secret[0])).unwrap()
    });
}

pub fn all() -> Rows {
    let mut rows = Rows::new();
    for family in [ml_kem, ml_dsa, ed25519, x25519] {
        family(&mut rows);
    }
    rows
}
