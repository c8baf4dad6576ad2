package main

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/binary"
	"encoding/pem"
	"net"
	"time"

	"golang.org/x/crypto/ssh"

	. "tessera/interop/serve"
)

func init() {
	Register("TLS identity", func(Fields) Fields {
		public, private, err := ed25519.GenerateKey(nil)
		Check(err)
		template := &x509.Certificate{DNSNames: []string{"localhost"}, NotAfter: time.Now().Add(time.Hour)}
		certificate := Must(x509.CreateCertificate(rand.Reader, template, template, public, private))
		key := Must(x509.MarshalPKCS8PrivateKey(private))
		return Fields{
			"certificate": pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate}),
			"key":         pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key}),
		}
	})
	Register("TLS serve", func(in Fields) Fields {
		config := &tls.Config{
			Certificates:     []tls.Certificate{Must(tls.X509KeyPair(in["certificate"], in["key"]))},
			CurvePreferences: []tls.CurveID{tls.X25519MLKEM768, tls.SecP256r1MLKEM768, tls.SecP384r1MLKEM1024},
		}
		return serveOnce(func(conn net.Conn) { tls.Server(conn, config).Handshake() })
	})
	Register("SSH serve", func(in Fields) Fields {
		config := &ssh.ServerConfig{NoClientAuth: true}
		config.KeyExchanges = []string{ssh.KeyExchangeMLKEM768X25519}
		config.AddHostKey(Must(ssh.NewSignerFromKey(ed25519.NewKeyFromSeed(in["seed"]))))
		return serveOnce(func(conn net.Conn) { ssh.NewServerConn(conn, config) })
	})
}

// serveOnce gives a loopback port that takes one connection. The test clients hang up as soon as
// they have checked the key exchange, so the handshake's own error says nothing.
func serveOnce(handshake func(net.Conn)) Fields {
	listener := Must(net.Listen("tcp", "127.0.0.1:0"))
	go func() {
		defer listener.Close()
		conn := Must(listener.Accept())
		defer conn.Close()
		Check(conn.SetDeadline(time.Now().Add(30 * time.Second)))
		handshake(conn)
	}()
	port := uint16(listener.Addr().(*net.TCPAddr).Port)
	return Fields{"port": binary.BigEndian.AppendUint16(nil, port)}
}
