package realize

type parameterPlane struct{}

func (s *screen) refutesWithParameter() bool { return false }
