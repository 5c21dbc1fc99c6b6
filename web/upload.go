package web

import (
	"errors"
	"io"
	"net/http"
	"net/url"
	"strings"

	"matroiddb/internal/fault"
	"matroiddb/internal/notation"
)

// largestForm has room for the longest text with every byte escaped, or for a text and a file.
const largestForm = 4 * notation.MaxBytes

var errLargeForm = fault.New(fault.TooLarge, "the text is larger than the limit of 1 MiB")

// submitted returns the address that a request to the Identify page stands for. A file replaces the text.
func submitted(w http.ResponseWriter, r *http.Request) (link, error) {
	if r.Method != http.MethodPost {
		return requested(r)
	}
	here := link{Path: r.URL.Path, Values: url.Values{}}
	r.Body = http.MaxBytesReader(w, r.Body, largestForm)
	err := r.ParseForm()
	if err == nil {
		err = r.ParseMultipartForm(largestForm) // so nothing goes to disk
	}
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return here, errLargeForm
	} else if err != nil && !errors.Is(err, http.ErrNotMultipart) {
		return here, fault.New(fault.Syntax, "the form did not arrive whole")
	}
	for _, name := range lookupParameters {
		here.Values.Set(name, strings.ReplaceAll(r.PostForm.Get(name), "\r\n", "\n"))
	}
	file, _, err := r.FormFile("file")
	if err != nil {
		return here, nil // none was chosen
	}
	defer file.Close()
	content, err := io.ReadAll(file)
	if err != nil {
		return here, err
	}
	if len(content) > notation.MaxBytes {
		return here, errLargeForm
	}
	text, err := notation.Decode(content)
	if err != nil {
		return here, err
	}
	if strings.TrimSpace(text) == "" {
		return here, fault.New(fault.Syntax, "the file is empty")
	}
	return here.With("text", text), nil
}
