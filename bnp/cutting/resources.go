package cutting

import (
	"cmp"
	"maps"
	"slices"
)

// validateResources checks the resources, and what the rows use of them.
func (j *Job) validateResources(periods int) error {
	uses := 0
	for k := range j.Stock {
		uses += len(j.Stock[k].Uses)
	}
	for i := range j.Items {
		uses += len(j.Items[i].Uses)
	}
	if err := checkResourceSize(len(j.Resources), uses, periods); err != nil {
		return err
	}
	known := make(map[string]int, len(j.Resources))
	for r, resource := range j.Resources {
		if err := checkResource(resource, known, periods); err != nil {
			return within(index("resources", r), err)
		}
		known[resource.Name] = r
	}
	for k := range j.Stock {
		if err := checkUses(j.Stock[k].Uses, known); err != nil {
			return within(index("stock", k)+".uses", err)
		}
	}
	for i := range j.Items {
		if err := checkUses(j.Items[i].Uses, known); err != nil {
			return within(index("items", i)+".uses", err)
		}
	}
	return nil
}

func checkResource(r Resource, earlier map[string]int, periods int) error {
	other, taken := earlier[r.Name]
	switch {
	case r.Name == "":
		return invalid("name", "must not be empty")
	case taken:
		return invalid("name", "%q is already the name of %s", r.Name, index("resources", other))
	case r.Capacity == nil:
		return invalid("capacity", "is missing")
	}
	return cmp.Or(
		within("name", checkText(r.Name)),
		within("capacity", checkPerPeriod(r.Capacity, periods, checkAmount)),
	)
}

// checkUses goes through the names in order, so that a job always gives the same error.
func checkUses(uses map[string]Decimal, resources map[string]int) error {
	if len(uses) == 0 {
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(uses)) {
		if _, known := resources[name]; !known {
			return invalid("", "the job has no resource named %q; list it in resources", excerpt(name))
		}
		if err := checkAmount(uses[name]); err != nil {
			return ofResource(name, err)
		}
	}
	return nil
}
