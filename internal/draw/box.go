package draw

// box is a rectangle with sides along the axes.
type box struct{ low, high point }

func boxAround(p point) box { return box{p, p} }

func (b box) with(p point) box {
	return box{
		complex(min(real(b.low), real(p)), min(imag(b.low), imag(p))),
		complex(max(real(b.high), real(p)), max(imag(b.high), imag(p))),
	}
}

// withCurve samples an arc, so it needs a small margin.
func (b box) withCurve(c curve) box {
	steps := int(8*c.turn()) + 1
	for i := range steps + 1 {
		p, _ := c.at(c.length * float64(i) / float64(steps))
		b = b.with(p)
	}
	return b
}

func (b box) padded(by point) box { return box{b.low - by, b.high + by} }
func (b box) size() point         { return b.high - b.low }
func (b box) center() point       { return scale(b.low+b.high, 0.5) }
func (b box) side() float64       { return max(real(b.size()), imag(b.size())) }
