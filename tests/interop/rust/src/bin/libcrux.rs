//! libcrux's incremental ML-KEM. Its pk1 is the header, and its pk2 the vector.

use peer::{outputs, serve};

/// Each parameter set is a module with the same items.
macro_rules! answer {
    ($set:ident, $verb:ident, $inputs:ident) => {{
        use libcrux_ml_kem::$set::incremental::*;
        let own = || KeyPairCompressedBytes::from_seed($inputs.array("seed"));
        match $verb {
            "split" => Some(outputs(&[("header", own().pk1()), ("vector", own().pk2())])),
            "validate" => {
                let result = validate_pk_bytes(&$inputs.bytes("header"), &$inputs.bytes("vector"));
                Some(outputs(&[("valid", &[result.is_ok().into()])]))
            }
            "encapsulate" => {
                let (header, coins) = ($inputs.bytes("header"), $inputs.array("coins"));
                let (mut state, mut secret) = ([0; encaps_state_len()], [0; shared_secret_size()]);
                let first = encapsulate1(&header, coins, &mut state, &mut secret).unwrap();
                let second = encapsulate2(&state, &$inputs.array("vector"));
                Some(outputs(&[
                    ("ciphertext1", &first.value),
                    ("ciphertext2", &second.value),
                    ("sharedSecret", &secret),
                ]))
            }
            "decapsulate" => {
                let first = Ciphertext1 { value: $inputs.array("ciphertext1") };
                let second = Ciphertext2 { value: $inputs.array("ciphertext2") };
                let secret = decapsulate_compressed_key(own().sk(), &first, &second);
                Some(outputs(&[("sharedSecret", &secret)]))
            }
            _ => None,
        }
    }};
}

fn main() {
    serve(|algorithm, verb, inputs| match algorithm {
        "ML-KEM-512" => answer!(mlkem512, verb, inputs),
        "ML-KEM-768" => answer!(mlkem768, verb, inputs),
        "ML-KEM-1024" => answer!(mlkem1024, verb, inputs),
        _ => None,
    });
}
