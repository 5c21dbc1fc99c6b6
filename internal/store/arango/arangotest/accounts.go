package arangotest

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"testing"
	"time"
)

// Access is what an account may do in a database.
type Access int

// The levels of access, each with the rights of those before it.
const (
	NoAccess       Access = iota
	ReadOnly              // "ro" on the database and its collections
	WriteDocuments        // "ro" on the database, and "rw" on its collections
	Administrate          // "rw" on both; on _system, it allows creating databases
)

type account struct {
	password string
	grants   map[string]Access
}

func (a account) access(database string) Access {
	if access, ok := a.grants[database]; ok {
		return access
	}
	return a.grants["*"]
}

// AddAccount adds or replaces an account. Its grants are by the name of the database, or "*" for all others.
func (s *Server) AddAccount(user, password string, grants map[string]Access) {
	s.gate.Lock()
	defer s.gate.Unlock()
	s.accounts[user] = account{password, grants}
}

func (s *Server) authenticate(c *call, r *http.Request) {
	s.gate.Lock()
	defer s.gate.Unlock()
	user, password, _ := r.BasicAuth()
	if c.user, c.account = user, s.accounts[user]; password != c.account.password || !c.may(ReadOnly) {
		panic(refuse(http.StatusUnauthorized, 11, "not authorized to execute this request"))
	}
}

func (c *call) may(access Access) bool { return c.account.access(c.Database) >= access }

func (c *call) mustAdministrate() {
	if !c.may(Administrate) {
		panic(refuse(http.StatusForbidden, 11, "forbidden"))
	}
}

// permission tells an account its own access to the collections of a database.
func (c *call) permission(user, database string) answer {
	if user != c.user {
		panic(refuse(http.StatusForbidden, 403, "forbidden"))
	}
	return success(http.StatusOK, object{"result": [...]string{"none", "ro", "rw", "rw"}[c.account.access(database)]})
}

// privateTLS makes a CA, and a certificate from it for the loopback addresses.
func privateTLS(t testing.TB) (config *tls.Config, caFile string) {
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	caKey, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	check(err)
	serverKey, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	check(err)
	expiry := time.Now().Add(24 * time.Hour)
	ca := &x509.Certificate{
		Subject: pkix.Name{CommonName: "test CA"}, NotAfter: expiry,
		IsCA: true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign,
	}
	caDER, err := x509.CreateCertificate(rand.Reader, ca, ca, caKey.Public(), caKey)
	check(err)
	server := &x509.Certificate{NotAfter: expiry, IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1), net.IPv6loopback}}
	serverDER, err := x509.CreateCertificate(rand.Reader, server, ca, serverKey.Public(), caKey)
	check(err)

	caFile = filepath.Join(t.TempDir(), "ca.pem")
	check(os.WriteFile(caFile, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: caDER}), 0o600))
	return &tls.Config{Certificates: []tls.Certificate{{Certificate: [][]byte{serverDER}, PrivateKey: serverKey}}}, caFile
}
