//! The protocol of `tests/interop/peer.ts`.

use serde_json::{Map, Value, json};

/// An operation's inputs. One that is missing or of the wrong size ends the program.
pub struct Inputs<'a>(&'a Value);

impl Inputs<'_> {
    pub fn bytes(&self, name: &str) -> Vec<u8> {
        hex::decode(self.0[name].as_str().expect(name)).expect(name)
    }

    pub fn array<const N: usize>(&self, name: &str) -> [u8; N] {
        self.bytes(name).try_into().expect(name)
    }
}

pub type Outputs = Map<String, Value>;

pub fn outputs(fields: &[(&str, &[u8])]) -> Outputs {
    fields.iter().map(|(name, bytes)| (name.to_string(), hex::encode(bytes).into())).collect()
}

/// Answers requests until standard input ends. `run` gets the two words of the operation, such as
/// `Kyber768` and `keys`, and gives `None` if it does not know them.
pub fn serve(mut run: impl FnMut(&str, &str, Inputs) -> Option<Outputs>) {
    for line in std::io::stdin().lines() {
        let request: Value = serde_json::from_str(&line.unwrap()).unwrap();
        let (algorithm, verb) = request["operation"].as_str().unwrap().split_once(' ').unwrap();
        match run(algorithm, verb, Inputs(&request["inputs"])) {
            Some(outputs) => println!("{}", json!({ "outputs": outputs })),
            None => println!("{}", json!({ "error": "unknown operation" })),
        }
    }
}
