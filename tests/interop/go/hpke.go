package main

import (
	"crypto/hpke"
	"crypto/rand"
	"encoding/binary"

	circl "github.com/cloudflare/circl/hpke"

	. "tessera/interop/serve"
)

const exportLength = 100

func init() {
	Register("HPKE seal", func(in Fields) Fields {
		kem, kdf, aead := hpkeSuite(in)
		key := Must(kem.NewPublicKey(in["publicKey"]))
		return Fields{"sealed": Must(hpke.Seal(key, kdf, aead, in["info"], in["plaintext"]))}
	})
	Register("HPKE open", func(in Fields) Fields {
		kem, kdf, aead := hpkeSuite(in)
		key := Must(kem.NewPrivateKey(in["seed"]))
		return Fields{"plaintext": Must(hpke.Open(key, kdf, aead, in["info"], in["sealed"]))}
	})
	Register("HPKE send", func(in Fields) Fields {
		kem, kdf, aead := hpkeSuite(in)
		key := Must(kem.NewPublicKey(in["publicKey"]))
		enc, sender, err := hpke.NewSender(key, kdf, aead, in["info"])
		Check(err)
		exported := Must(sender.Export(string(in["context"]), exportLength))
		return twoMessages(in, enc, exported, sender.Seal)
	})
	Register("HPKE receive", func(in Fields) Fields {
		kem, kdf, aead := hpkeSuite(in)
		key := Must(kem.NewPrivateKey(in["seed"]))
		recipient := Must(hpke.NewRecipient(in["enc"], key, kdf, aead, in["info"]))
		exported := Must(recipient.Export(string(in["context"]), exportLength))
		return twoMessages(in, nil, exported, recipient.Open)
	})

	// The standard library has neither PSK mode nor X448.
	Register("HPKE PSK send", func(in Fields) Fields {
		kem, suite := circlSuite(in)
		key := Must(kem.Scheme().UnmarshalBinaryPublicKey(in["publicKey"]))
		sender := Must(suite.NewSender(key, in["info"]))
		enc, sealer, err := sender.SetupPSK(rand.Reader, in["psk"], in["pskId"])
		Check(err)
		seal := func(aad, text []byte) ([]byte, error) { return sealer.Seal(text, aad) }
		return twoMessages(in, enc, sealer.Export(in["context"], exportLength), seal)
	})
	Register("HPKE PSK receive", func(in Fields) Fields {
		kem, suite := circlSuite(in)
		key := Must(kem.Scheme().UnmarshalBinaryPrivateKey(in["seed"]))
		receiver := Must(suite.NewReceiver(key, in["info"]))
		opener := Must(receiver.SetupPSK(in["enc"], in["psk"], in["pskId"]))
		open := func(aad, text []byte) ([]byte, error) { return opener.Open(text, aad) }
		return twoMessages(in, nil, opener.Export(in["context"], exportLength), open)
	})
}

// suiteIDs reads the identifiers of the KEM, the KDF and the AEAD.
func suiteIDs(in Fields) (kem, kdf, aead uint16) {
	suite, read := in["suite"], binary.BigEndian.Uint16
	return read(suite), read(suite[2:]), read(suite[4:])
}

func hpkeSuite(in Fields) (hpke.KEM, hpke.KDF, hpke.AEAD) {
	kem, kdf, aead := suiteIDs(in)
	return Must(hpke.NewKEM(kem)), Must(hpke.NewKDF(kdf)), Must(hpke.NewAEAD(aead))
}

func circlSuite(in Fields) (circl.KEM, circl.Suite) {
	kem, kdf, aead := suiteIDs(in)
	return circl.KEM(kem), circl.NewSuite(circl.KEM(kem), circl.KDF(kdf), circl.AEAD(aead))
}

// twoMessages passes "first" and then "second" through a context's seal or open.
func twoMessages(in Fields, enc, exported []byte, step func(aad, text []byte) ([]byte, error)) Fields {
	out := Fields{"enc": enc, "exported": exported}
	for _, name := range []string{"first", "second"} {
		out[name] = Must(step(in["aad"], in[name]))
	}
	return out
}
