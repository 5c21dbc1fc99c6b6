package arango

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net/url"
	"os"
	"regexp"
	"strings"
)

// Config says where the database is and how to log in.
type Config struct {
	// URL is http(s)://host:port, perhaps followed by /name or /_db/name. The database is matroiddb unless named.
	URL      string
	User     string // root if empty
	Password string `json:"-"`
	CAFile   string // PEM certificates, trusted instead of the system's
}

// Format implements fmt.Formatter, so that no verb shows the password.
func (c Config) Format(f fmt.State, _ rune) {
	where := "a malformed URL"
	if address, err := parseAddress(c.URL); err == nil {
		where = address.String()
	}
	fmt.Fprintf(f, "%s at %s", c.user(), where)
}

func (c Config) user() string { return cmp.Or(c.User, "root") }

// tls returns nil if the system's defaults apply.
func (c Config) tls(address address) (*tls.Config, error) {
	if c.CAFile == "" {
		return nil, nil
	}
	if !strings.HasPrefix(address.server, "https:") {
		return nil, fmt.Errorf("a CA file is given, but %v does not use TLS; write https://", address)
	}
	certificates, err := os.ReadFile(c.CAFile)
	if err != nil {
		return nil, fmt.Errorf("the CA file cannot be read: %w", err)
	}
	roots := x509.NewCertPool()
	if !roots.AppendCertsFromPEM(certificates) {
		return nil, fmt.Errorf("the CA file %s holds no certificate in PEM form", c.CAFile)
	}
	return &tls.Config{RootCAs: roots}, nil
}

// address is a database on a server. It holds no secret.
type address struct{ server, database string }

func (a address) String() string { return a.server + "/" + a.database }

var databasePath = regexp.MustCompile(`^(?:(?:/_db)?/(_system|[A-Za-z][\w-]{0,63}))?/?$`)

// parseAddress never quotes the text in an error: a password may be anywhere in a malformed URL.
func parseAddress(text string) (address, error) {
	if strings.Contains(text, "@") {
		return address{}, errors.New("the ArangoDB URL must not hold a user or a password; " +
			"give the password in the environment or in a file")
	}
	u, err := url.Parse(text)
	if err != nil || (u.Scheme != "http" && u.Scheme != "https") || u.Hostname() == "" || strings.ContainsAny(text, "?#") {
		return address{}, errors.New("the ArangoDB URL must look like http://host:8529 or https://host:8529/database")
	}
	match := databasePath.FindStringSubmatch(u.Path)
	if match == nil {
		return address{}, errors.New("the path of the ArangoDB URL must be the name of a database: " +
			"a letter, then up to 63 letters, digits, _ or -")
	}
	return address{server: u.Scheme + "://" + u.Host, database: cmp.Or(match[1], "matroiddb")}, nil
}
