package bnp

import (
	"errors"
	"fmt"

	"example.com/cutplan/bnp/internal/prove/record"
)

// ErrProofNotWritten is wrapped by the error for a Settings.Proof that failed. The
// Result beside that error is whole.
var ErrProofNotWritten = errors.New("the proof was not written")

// withProof runs a search that records its reasons, if a proof is asked for.
func withProof(s Settings, parts []*part, search func() (Result, error)) (Result, error) {
	file := record.NewFile(s.Proof, len(parts))
	for n, p := range parts {
		p.proof = file.Part(n)
	}
	result, err := search()
	if err != nil {
		return result, err
	}
	if err := file.End(); err != nil {
		return result, fmt.Errorf("%w: %w", ErrProofNotWritten, err)
	}
	return result, nil
}
