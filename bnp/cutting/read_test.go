package cutting_test

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/cutplan/bnp/cutting"
)

const plainJob = `{
"stock": [{"length": 900, "supply": [3, 4]},
          {"length": 700}],
"items": [{"name": "A", "length": 260, "demand": [5, 6]},
          {"length": 89, "demand": 1}]
}`

func TestBadJobsNameThePlaceAndTheCause(t *testing.T) {
	top := func(field string) [2]string { return [2]string{"{\n", "{" + field + ",\n"} }
	for want, edit := range map[string][2]string{
		`line 5: items[1].length: must be positive, not 0`:                                       {`89`, `0`},
		`line 3: stock[1].length: must be positive, not -7`:                                      {`700`, `-7`},
		`line 5: items[1].length: expected a number, but found text in quotes`:                   {`89`, `"89"`},
		`line 5: items[1].length: expected a number, but found null`:                             {`89`, `null`},
		`line 5: items[1].length: expected a number, but found "089"`:                            {`89`, `089`},
		`line 5: items[1].length: expected a number, but found "NaN"`:                            {`89`, `NaN`},
		`line 5: items[1].length: 1e400 is past the limit of 18 digits`:                          {`89`, `1e400`},
		`line 5: items[1].length: 10000000000000 is past the limit of`:                           {`89`, `1e13`},
		`line 5: items[1].length: is given twice`:                                                {`89`, `89, "length": 90`},
		`line 5: items[1].length: is missing`:                                                    {`"length": 89,`, ``},
		`line 5: items[1].demand: is missing`:                                                    {`, "demand": 1`, ``},
		`line 5: items[1]: unknown field "lenght"; did you mean "length"?`:                       {`"length": 89`, `"lenght": 89`},
		`line 5: items[1]: unknown field "LENGTH"; did you mean "length"?`:                       {`"length": 89`, `"LENGTH": 89`},
		`line 5: items[1]: unknown field "Qty"; did you mean "demand"?`:                          {`"demand": 1`, `"Qty": 1`},
		`line 3: stock[1]: unknown field "\x1b[2J"; the fields here are`:                         {`700`, `700, "\u001b[2J": 1`},
		`line 5: items[1].demand: must be a whole number, not 1.5`:                               {`: 1}`, `: 1.5}`},
		`line 5: items[1].demand: must not be negative, but is -1`:                               {`: 1}`, `: -1}`},
		`line 5: items[0].demand[1]: must not be negative, but is -6`:                            {`5, 6`, "5,\n-6"},
		`line 4: items[0].demand[1]: 1000000000001 is past the limit of`:                         {`5, 6`, `5, 1000000000001`},
		`line 5: items[1].demand: is an empty list`:                                              {`: 1}`, `: []}`},
		`line 5: items[1].demand: has 1 value, but the first per-period list, on line 2, has 2`:  {`: 1}`, `: [1]}`},
		`line 4: items[0].demand: has 2 values, but the first per-period list, on line 2, has 1`: {`3, 4`, `3`},
		`line 5: items[1].holding_cost: has 3 values`:                                            {`89`, `89, "holding_cost": [1, 1, 1]`},
		`line 5: items[1].holding_cost: must not be negative`:                                    {`89`, `89, "holding_cost": -0.5`},
		`line 2: stock[0].supply: expected a number, but found null`:                             {`[3, 4]`, `null`},
		`line 2: stock[0].cost: must not be negative`:                                            {`900`, `900, "cost": -1`},
		`line 3: stock[1].cost: is missing, but stock[0] has one`:                                {`900`, `900, "cost": 1`},
		`line 3: stock[1].cost: is given, but stock[0] has none`:                                 {`700`, `700, "cost": 1`},
		`line 5: items[1].name: "A" is already the name of items[0]`:                             {`89`, `89, "name": "A"`},
		`line 4: items[0].name: "I2" is already the default name of items[1]`:                    {`"A"`, `"I2"`},
		`line 3: stock[1].name: "S1" is already the default name of stock[0]`:                    {`700`, `700, "name": "S1"`},
		`line 4: items[0].name: expected text in double quotes, but found "7"`:                   {`"A"`, `7`},
		`line 4: items[0].name: "T\xfcr" is not valid UTF-8`:                                     {`"A"`, "\"T\xfcr\""},
		`line 4: items[0].name: the text has a bad escape at "\\parts"`:                          {`"A"`, `"C:\parts"`},
		`line 4: items[0].name: the text has a bad escape at "\\ud83d"`:                          {`"A"`, `"\ud83d"`},
		`line 4: items[0].name: the text has no closing quote`:                                   {`"A"`, "\"A\n"},
		`line 3: stock: JSON allows no comma before "]"`:                                         {`700}`, `700},`},
		`line 4: expected "," or "}", but found text in quotes`:                                  {`700}],`, `700}]`},
		`line 6: found an object after the closing brace`:                                        {"\n}", "\n} {}"},
		`line 5: expected "," or "}", but the file ends`:                                         {"\n}", ""},
		`line 1: expected a field name in double quotes, but found a comment`:                    top(`// note`),
		`line 1: unknown field "maxPieces"; did you mean "max_pieces"?`:                          top(`"maxPieces": 2`),
		`line 1: max_pieces: must be at least 1, not 0`:                                          top(`"max_pieces": 0`),
		`line 1: max_pieces: 3000000000 is past the limit of 2147483647`:                         top(`"max_pieces": 3e9`),
		`line 1: objective: "cost" needs a cost on every stock row`:                              top(`"objective": "cost"`),
		`line 1: objective: must be "waste", "cost", "objects" or "new_stock", not "Waste"`:      top(`"objective": "Waste"`),
		`line 1: overproduction: expected true or false, but found "1"`:                          top(`"overproduction": 1`),
		`line 1: kerf: must not be negative`:                                                     top(`"kerf": -1`),
		`line 1: trim: must not be negative`:                                                     top(`"trim": -1`),
		`line 1: alpha: must not be negative`:                                                    top(`"alpha": -1`),
		`line 1: beta: must not be negative`:                                                     top(`"beta": -1`),
		`line 1: capacity[1]: must not be negative`:                                              top(`"capacity": [1, -1]`),
		`line 1: period_labels: has 1 label, but the job has 2 periods`:                          top(`"period_labels": ["May"]`),
		`line 4: items[0].length: its holding cost is alpha × length, and 260000`:                top(`"alpha": 1e12`),
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			_, err := readJob(strings.ReplaceAll(strings.Replace(plainJob, edit[0], edit[1], 1), "\n", lineEnd))
			wantInvalid(t, err, want)
		}
	}
}

func TestBadFiles(t *testing.T) {
	for text, want := range map[string]string{
		"":                           `the file is empty`,
		"\ufeff \r\n":                `the file is empty`,
		"[1]":                        `line 1: expected a JSON object, but found a list`,
		"// note\n{}":                `line 1: expected a JSON object, but found a comment`,
		"{}":                         `line 1: stock: is missing`,
		`{"stock":[],"items":[]}`:    `line 1: stock: must have at least one row`,
		"\xff\xfe\x00\x00{\x00\x00":  `the file is in UTF-32`,
		"{\x00\n\x00}":               `line 2: the UTF-16 text has half a character`,
		"length,demand\n5,1\n":       `line 1: this is not a job`,
		"0\n100\n":                   `line 1: number of rows: must be at least 1`,
		"2.5\n100\n":                 `line 1: number of rows: must be a whole number`,
		"2\n":                        `line 1: expected the stock length, but the file ends`,
		"1\n0\n5 1\n":                `line 2: stock[0].length: must be positive`,
		"3\n100\n30 1\n\n40 2\n":     `line 5: the file ends after 2 of its 3 items`,
		"2\n100\n30 1\n40":           `line 4: items[1]: expected a length and a demand, but found "40"`,
		"2\n100\n30\n40 2":           `line 4: items[1]: expected a length alone`,
		"1\n100\n30 1\n40 2":         `line 4: the file announces 1 item, but goes on with "40 2"`,
		"1\n100\n3O 1":               `line 3: items[0].length: "3O" is not a number`,
		"1\n100\n30 -1":              `line 3: items[0].demand: must not be negative`,
		"1\n100\n30 0.5":             `line 3: items[0].demand: must be a whole number`,
		"1\n100 2\n1\n30 1":          `line 2: stock[0]: expected a length, a supply and a cost`,
		"2\n100 2 5\n1\n30 1":        `line 3: stock[1]: expected a length, a supply and a cost`,
		"1\n100 2 5\n90 2 4\n1\n3 1": `line 3: expected the number of items after 1 stock row`,
		"1\n100 2 -5\n1\n30 1":       `line 2: stock[0].cost: must not be negative`,
		"1\n100 2 5\n1\n30":          `line 4: items[0]: expected a length and a demand`,
	} {
		_, err := readJob(text)
		wantInvalid(t, err, want)
	}
}

func TestEveryTruncatedJSONFileIsRefused(t *testing.T) {
	job, plan := strings.TrimSpace(fixture("job.json")), strings.TrimSpace(fixture("plan.json"))
	for n := range len(job) {
		_, err := readJob(job[:n])
		wantInvalid(t, err, "")
	}
	for n := range len(plan) {
		_, err := readPlan(plan[:n])
		wantInvalid(t, err, "")
	}
}

func TestAFailedReadIsNotBadInput(t *testing.T) {
	cause := errors.New("disk failure")
	if _, err := cutting.ReadJob(iotest.ErrReader(cause)); !errors.Is(err, cause) || errors.Is(err, cutting.ErrInvalid) {
		t.Errorf("got %v", err)
	}
}

var benchmarkLayouts = map[string]string{
	"2\n100\n45\t3\n30.5 1\n": `{"stock":[{"length":100}],"items":[{"length":45,"demand":3},{"length":30.5,"demand":1}],"objective":"objects"}`,
	"\n 2 \n\n100\n45\n45":    `{"stock":[{"length":100}],"items":[{"length":45,"demand":1},{"length":45,"demand":1}],"objective":"objects"}`,
	"2\n100 4 9\n80 0 7.5\n1\n45 3\n\n": `{"stock":[{"length":100,"supply":4,"cost":9},{"length":80,"supply":0,"cost":7.5}],` +
		`"items":[{"length":45,"demand":3}],"objective":"cost"}`,
}

func TestBenchmarkLayouts(t *testing.T) {
	for text, want := range benchmarkLayouts {
		wantEqual(t, string(must(json.Marshal(must(readJob(text))))), want)
	}
}

func savedInOtherWays(text string) []string {
	var files []string
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		for _, mark := range []string{"", "\ufeff"} {
			saved := mark + strings.ReplaceAll(text, "\n", lineEnd)
			files = append(files, saved, encodeUTF16(saved, binary.LittleEndian), encodeUTF16(saved, binary.BigEndian))
		}
	}
	return files
}

func TestEncodingsAndLineEnds(t *testing.T) {
	jobs := []string{strings.Replace(plainJob, `"A"`, `"Tür 🪚"`, 1)}
	for text := range benchmarkLayouts {
		jobs = append(jobs, text)
	}
	for _, text := range jobs {
		for _, saved := range savedInOtherWays(text) {
			wantEqual(t, must(readJob(saved)), must(readJob(text)))
		}
	}
	for _, saved := range savedInOtherWays(fixture("plan.json")) {
		wantEqual(t, must(readPlan(saved)), must(readPlan(fixture("plan.json"))))
	}
}

func TestEscapesAndNumberForms(t *testing.T) {
	job := must(readJob(`{"stock": [{"\u006cength": 6E3}], "items": [{"name": "\"\\\/\b\f\n\r\t\u00FC\ud83e\ude9a", "length": 1, "demand": [2.0, 4e9]}]}`))
	wantEqual(t, job.Stock[0].Length, cutting.Int(6000))
	wantEqual(t, job.Items[0], cutting.Item{Name: "\"\\/\b\f\n\r\tü🪚", Length: cutting.Int(1), Demand: []int64{2, 4_000_000_000}})
	wantJobRoundTrip(t, job)
}

func TestReadPlanIgnoresUnknownFields(t *testing.T) {
	text := strings.ReplaceAll(fixture("plan.json"), `{`, `{"later": {"a": [1.5e999, null, true, "\n"], "status": 3}, "later": 0,`)
	wantEqual(t, must(readPlan(text)), must(readPlan(fixture("plan.json"))))
}

func TestReadPlanSkipsOtherUsesOfAddedFields(t *testing.T) {
	for _, fields := range []string{
		`"stopped": true, "warnings": 3`,
		`"stopped": null, "warnings": null`,
		`"stopped": {"at": 1}, "warnings": ["late", {"row": 2}]`,
		`"stopped": "", "stopped": "", "warnings": [], "warnings": []`,
	} {
		text := strings.Replace(fixture("plan.json"), `{`, `{`+fields+`,`, 1)
		wantEqual(t, must(readPlan(text)), must(readPlan(fixture("plan.json"))))
	}
	_, err := readPlan(`{"status": "unknown", "warnings": ["a",]}`)
	wantInvalid(t, err, "line 1: JSON allows no comma")
}

func TestBadPlanFiles(t *testing.T) {
	for want, edit := range map[string][2]string{
		`line 1: status: is missing`:                       {`"status"`, `"Status"`},
		`line 2: status: must be "optimal", "feasible"`:    {`"feasible"`, `"good"`},
		`objective: is missing`:                            {`"objective"`, `"cost"`},
		`bound: is missing`:                                {`"bound"`, `"lower"`},
		`cuts: is missing`:                                 {`"cuts"`, `"patterns"`},
		`line 4: objective: is given twice`:                {`"bound"`, `"objective"`},
		`line 6: cuts[0].period: is missing`:               {`"period": 1,`, ``},
		`line 6: cuts[0].pieces[0].count: must be a whole`: {`"count": 3`, `"count": 2.5`},
		`line 6: cuts[0].period: 4294967297 is past the`:   {`"period": 1`, `"period": 4294967297`},
		`line 2: expected a value, but found "nil"`:        {`"status"`, `"later": [nil], "status"`},
		`line 11: found "x" after the closing brace`:       {"\n}\n", "\n}\nx"},
		`line 4: bound: expected a number, but found null`: {`29`, `null`},
	} {
		_, err := readPlan(strings.Replace(fixture("plan.json"), edit[0], edit[1], 1))
		wantInvalid(t, err, want)
	}
}

func TestPlanAsJSON(t *testing.T) {
	cuts := []cutting.Cut{{Period: 1, Stock: "S1", Count: 2, Pieces: []cutting.Piece{{Item: "A", Count: 3}}}}
	for want, plan := range map[string]cutting.Plan{
		`{"status":"optimal","objective":0,"bound":0,"cuts":[]}`: {Status: cutting.Optimal},
		`{"status":"unknown","bound":0.5,"cuts":[]}`:             {Status: cutting.Unknown, Bound: dec("0.5")},
		`{"status":"infeasible","reason":"short","cuts":[]}`:     {Status: cutting.Infeasible, Reason: "short"},
		`{"status":"unknown","bound":0,"stopped":"memory","warnings":["a","b"],"cuts":[]}`: {
			Status: cutting.Unknown, Stopped: cutting.StopMemory, Warnings: []string{"a", "b"},
		},
		`{"status":"feasible","mode":"lot-for-lot","objective":3033.41,"bound":7,` +
			`"cuts":[{"period":1,"stock":"S1","count":2,"pieces":[{"item":"A","count":3}]}]}`: {
			Status: cutting.Feasible, Mode: cutting.LotForLot, Objective: dec("3033.41"), Bound: dec("7"), Cuts: cuts,
		},
	} {
		wantEqual(t, string(must(json.Marshal(plan))), want)
		var back cutting.Plan
		wantEqual(t, json.Unmarshal([]byte(want), &back), nil)
		wantEqual(t, back, plan)
	}
}

func TestJobInsideARequest(t *testing.T) {
	var request struct{ Job cutting.Job }
	wantEqual(t, json.Unmarshal([]byte(`{"Job": `+plainJob+`}`), &request), nil)
	wantInvalid(t, json.Unmarshal([]byte(`{"Job": {"stock": 1}}`), &request), "line 1: stock: expected a list")
	wantEqual(t, request.Job, must(readJob(plainJob)))
}
