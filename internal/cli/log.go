package cli

import (
	"io"
	"os"
	"time"

	"github.com/rs/zerolog"

	"matroiddb/internal/progress"
)

// TextLog writes plain lines to standard error.
func TextLog() zerolog.Logger {
	var out io.Writer = os.Stderr
	if progress.IsTerminal() {
		out = overBar{}
	}
	console := zerolog.ConsoleWriter{Out: out, NoColor: !progress.IsTerminal(), TimeFormat: time.TimeOnly}
	return zerolog.New(console).With().Timestamp().Logger()
}

// overBar erases the progress bar before each line. The bar draws itself again below.
type overBar struct{}

func (overBar) Write(line []byte) (int, error) {
	_, err := os.Stderr.Write(append([]byte("\r\x1b[K"), line...))
	return len(line), err
}

// Track runs long work while its progress is shown.
func Track(title string, work func(*progress.Tracker) error) error {
	var tracker progress.Tracker
	tracker.Start()
	defer progress.Show(&tracker, title, TextLog())()
	return work(&tracker)
}
