package improve

// These numbers affect only the plans' cost and the time that they take. Areas are
// shares of the largest object.

// A step.
const (
	ruins        = 5    // at most
	wholeObjects = 0.05 // of the ruins take an object,
	wholeStrips  = 0.6  // so many a strip, and the rest a piece
	wholeLots    = 0.2  // of the steps take all the objects that are cut alike
	maxDraws     = 32   // for one place to ruin
	focused      = 0.7  // of the ruins make room for a missing piece
	maxRuns      = 64   // taken from one object
	maxBunches   = 4    // of like pieces in hand
	maxRetried   = 12   // of the pieces that were missing before
	maxHosts     = 128  // objects looked at for one piece
	maxExtras    = 6    // lines of surplus pieces tried
	orderNoise   = 1.0
	blink        = 0.03 // the chance to overlook a place
	refills      = 3    // objects, at most
	refillSteps  = 60
	refillLeads  = 2
	worthNoise   = 0.2
)

// A round. The first two vary by the noise from one to the next.
const (
	gapWeight     = 0.4 // of the gaps, against the pieces that are missing
	firstHeat     = 0.003
	roundNoise    = 0.5
	cooling       = 0.1
	largeFirst    = 0.4 // at most: a missing piece weighs its area to the power of 1 plus this
	stress        = 1.2 // on the weight of a piece, for each slice of mending that ends without it
	mendWeight    = 0.03
	cheaperWeight = 0.3 // of the cost apart from the objects' price, by aim
	timelyWeight  = 10
)
