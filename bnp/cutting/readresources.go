package cutting

var resourceShape = shape{required: 2, fields: []string{"name", "capacity"}}

func (r *jobReader) resource(n int) error {
	if err := checkResourceSize(n+1, r.useCount, r.periods); err != nil {
		return err
	}
	var resource Resource
	err := r.object(&resourceShape, func(field string) (err error) {
		switch field {
		case "name":
			resource.Name, err = r.str()
		case "capacity":
			resource.Capacity, err = readPerPeriod(r, &r.amounts, r.decimal)
		}
		return err
	})
	r.job.Resources = append(r.job.Resources, resource)
	return err
}

// uses reads what a row takes of each resource. It returns nil for an empty object.
func (r *jobReader) uses() (map[string]Decimal, error) {
	var uses map[string]Decimal
	err := r.members(func(key []byte) error {
		name := string(key)
		if _, twice := uses[name]; twice {
			return ofResource(name, invalid("", "is given twice"))
		}
		r.useCount++
		if err := checkResourceSize(0, r.useCount, r.periods); err != nil {
			return err
		}
		amount, err := r.decimal()
		if err != nil {
			return ofResource(name, err)
		}
		if uses == nil {
			uses = make(map[string]Decimal)
		}
		uses[name] = amount
		return nil
	})
	return uses, err
}
