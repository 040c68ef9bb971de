package repack

// These numbers affect only the plans' cost and the time that they take. Areas are
// shares of the largest sheet.
const (
	maxPieces      = 200_000
	maxOnASheet    = 2000 // a step is quadratic in them
	leastExtras    = 8    // of a line that are tried,
	extrasPerPiece = 4    // or so many times the mean demand
)

// A step.
const (
	ruins       = 5    // at most
	wholeSheets = 0.03 // of the ruins take a sheet,
	wholeStrips = 0.6  // so many a strip, and the rest a piece
	maxRetried  = 12   // of the pieces that are out
	orderNoise  = 1.0
	blink       = 0.03 // the chance to overlook a place
	deadWeight  = 0.3  // of the area trimmed off beside a piece, against the gaps' worth
)

// A round. The first two vary by the noise from one to the next.
const (
	gapWeight     = 0.4 // of the gaps' worth, against the area that is out
	firstHeat     = 0.003
	roundNoise    = 0.5
	cooling       = 0.1
	largeFirst    = 0.4 // at most: a piece that is out weighs its area to the power of 1 plus this
	cheaperWeight = 0.3 // of the cost apart from the sheets' price, by goal
	timelyWeight  = 10
)
