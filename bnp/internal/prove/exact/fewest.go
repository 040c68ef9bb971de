package exact

func oncePerPattern(v *variable) charge {
	if v.cut == nil {
		return charge{}
	}
	return charge{once: 1}
}
