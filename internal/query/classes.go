package query

// Classes returns the classes that match, in the default order, for a caller that counts them in many ways at once.
func (s *Snapshot) Classes(filter Filter) []*Class {
	classes, _ := s.matching(filter)
	return classes
}
