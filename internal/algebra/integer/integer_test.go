package integer

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

const lastPrime = math.MaxUint64 - 58

func product(factors ...uint64) *big.Int {
	n := big.NewInt(1)
	for _, factor := range factors {
		n.Mul(n, new(big.Int).SetUint64(factor))
	}
	return n
}

func TestIsPrime(t *testing.T) {
	for n, want := range map[uint64]bool{
		0: false, 1: false, 2: true, 561: false, 1<<61 - 1: true, lastPrime: true, math.MaxUint64: false,
		3825123056546413051: false, // a strong pseudoprime to the first nine prime bases
	} {
		if IsPrime(n) != want {
			t.Errorf("IsPrime(%d) is not %v", n, want)
		}
	}
}

func TestPrimePower(t *testing.T) {
	for _, p := range []uint64{2, 3, 251, 65521, 2642239, 4294967291, lastPrime} {
		for exponent := 1; product(slices.Repeat([]uint64{p}, exponent)...).IsUint64(); exponent++ {
			q, _ := Power(p, exponent)
			if gotP, gotExponent, ok := PrimePower(q); !ok || gotP != p || gotExponent != exponent {
				t.Errorf("%d^%d is read as %d^%d", p, exponent, gotP, gotExponent)
			}
		}
	}
	for _, q := range []uint64{0, 1, 6, 36, 1<<63 + 1, math.MaxUint64} {
		if _, _, ok := PrimePower(q); ok {
			t.Errorf("%d is taken for a prime power", q)
		}
	}
}

func TestPrimeFactorsUndoesMultiplication(t *testing.T) {
	cases := [][]uint64{{}, {2, 2, 2}, {1031, 1031, 1031}, {1031, 1033}, {4294967279, 4294967291}, {3, lastPrime, lastPrime}}
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		primes := []uint64{NextPrime(random.Uint64() >> (1 + random.IntN(63)))}
		for range random.IntN(4) {
			primes = append(primes, NextPrime(random.Uint64()>>(42+random.IntN(22))))
		}
		cases = append(cases, primes)
	}
	for _, primes := range cases {
		got, err := PrimeFactors(t.Context(), new(big.Int).Neg(product(primes...)))
		if want := slices.Compact(slices.Sorted(slices.Values(primes))); err != nil || !slices.Equal(got, want) {
			t.Errorf("the product of %v gives %v, %v", primes, got, err)
		}
	}
}

func TestPrimeFactorsRefuses(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	mersenne := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 89), big.NewInt(1))
	for want, n := range map[error]*big.Int{
		ErrZero: new(big.Int), ErrLargePrime: mersenne, context.Canceled: product(1<<61-1, lastPrime),
	} {
		if _, err := PrimeFactors(cancelled, n); !errors.Is(err, want) {
			t.Errorf("%v gives %v, want %v", n, err, want)
		}
	}
}
