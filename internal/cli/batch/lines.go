package batch

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/sync/errgroup"

	"matroiddb/internal/fault"
	"matroiddb/internal/notation"
)

// linesAhead lets the other workers go on while one has a slow line.
const linesAhead = 1024

type answered struct {
	text []byte
	err  error
}

// eachLine answers the lines on many workers, and prints the answers in the order of the lines. Empty lines and
// comments get none. A line that is refused is reported, and fails the whole only at the end.
func eachLine(ctx context.Context, input io.Reader, workers int, answer func(text []byte, line int) ([]byte, error)) error {
	answers := make(chan chan answered, linesAhead)
	var unread error
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	go func() {
		defer close(answers)
		var running errgroup.Group
		running.SetLimit(workers)
		unread = readLines(input, func(text []byte, line int) error {
			next := make(chan answered, 1)
			running.Go(func() error {
				text, err := answer(text, line)
				next <- answered{text, err}
				return nil
			})
			select {
			case answers <- next:
				return nil
			case <-ctx.Done():
				return ctx.Err()
			}
		})
	}()
	var lines, refused int
	for next := range answers {
		result := <-next
		if lines++; result.err != nil {
			if fault.CodeOf(result.err) == fault.Internal {
				return result.err
			}
			refused++
			fmt.Fprintln(os.Stderr, result.err)
		}
		if _, err := os.Stdout.Write(result.text); err != nil {
			return err
		}
	}
	if unread == nil && refused > 0 {
		return fmt.Errorf("%d of %d lines were refused", refused, lines)
	}
	return unread
}

// readLines takes any of the three ends of a line. Of a line that is too long it keeps enough for the reader to
// say so.
func readLines(input io.Reader, visit func(text []byte, line int) error) error {
	reader, err := asBytes(bufio.NewReader(input))
	if err != nil {
		return err
	}
	var text []byte
	for line, last := 1, byte(0); ; {
		next, err := reader.ReadByte()
		switch {
		case err != nil && !errors.Is(err, io.EOF):
			return err
		case err == nil && next == '\n' && last == '\r':
		case err == nil && next != '\n' && next != '\r':
			if len(text) <= notation.MaxBytes {
				text = append(text, next)
			}
		default:
			if content := bytes.TrimLeft(text, "\ufeff \t,;"); len(content) > 0 && content[0] != '#' {
				if err := visit(text, line); err != nil {
					return err
				}
			}
			if text, line = nil, line+1; err != nil {
				return nil
			}
		}
		last = next
	}
}

// asBytes decodes a file in UTF-16 or UTF-32, whose lines cannot be cut at single bytes. Other files stream.
func asBytes(reader *bufio.Reader) (io.ByteReader, error) {
	start, _ := reader.Peek(2) // a later read meets any error again
	if !bytes.Contains(start, []byte{0}) && !bytes.Equal(start, []byte{0xff, 0xfe}) && !bytes.Equal(start, []byte{0xfe, 0xff}) {
		return reader, nil
	}
	wide, err := io.ReadAll(reader)
	if err != nil {
		return nil, err
	}
	text, err := notation.Decode(wide)
	return strings.NewReader(text), err
}
