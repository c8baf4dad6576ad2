//! pqc_kyber: the KEM, UAKE and AKE. The crate's features choose one parameter set per build.

use peer::{outputs, serve};
use pqc_kyber::{Ake, KYBER_90S, KYBER_K, Uake, decapsulate, derive, encapsulate};
use rand_core::OsRng;

fn main() {
    let name = format!("Kyber{}{}", 256 * KYBER_K, if KYBER_90S { "-90s" } else { "" });
    // As a client, this peer has one exchange of each kind under way.
    let (mut uake, mut ake) = (Uake::new(), Ake::new());

    serve(|algorithm, verb, inputs| {
        if algorithm != name {
            return None;
        }
        let own = || derive(&inputs.bytes("seed")).unwrap();
        let theirs = || inputs.array("publicKey");
        Some(match verb {
            "keys" => outputs(&[("publicKey", &own().public), ("expanded", &own().secret)]),
            "encapsulate" => {
                let (ciphertext, secret) = encapsulate(&theirs(), &mut OsRng).unwrap();
                outputs(&[("ciphertext", &ciphertext), ("sharedSecret", &secret)])
            }
            "decapsulate" => {
                let secret = decapsulate(&inputs.bytes("ciphertext"), &own().secret).unwrap();
                outputs(&[("sharedSecret", &secret)])
            }
            "UAKE initiate" => {
                outputs(&[("message", &uake.client_init(&theirs(), &mut OsRng).unwrap())])
            }
            "UAKE respond" => {
                let mut server = Uake::new();
                let message = inputs.array("message");
                let response = server.server_receive(message, &own().secret, &mut OsRng).unwrap();
                outputs(&[("response", &response), ("sharedSecret", &server.shared_secret)])
            }
            "UAKE finish" => {
                uake.client_confirm(inputs.array("response")).unwrap();
                outputs(&[("sharedSecret", &uake.shared_secret)])
            }
            "AKE initiate" => {
                outputs(&[("message", &ake.client_init(&theirs(), &mut OsRng).unwrap())])
            }
            "AKE respond" => {
                let mut server = Ake::new();
                let message = inputs.array("message");
                let response =
                    server.server_receive(message, &theirs(), &own().secret, &mut OsRng).unwrap();
                outputs(&[("response", &response), ("sharedSecret", &server.shared_secret)])
            }
            "AKE finish" => {
                ake.client_confirm(inputs.array("response"), &own().secret).unwrap();
                outputs(&[("sharedSecret", &ake.shared_secret)])
            }
            _ => return None,
        })
    });
}
