package bnp

import "example.com/cutplan/bnp/internal/brute"

var (
	tinyJob       = brute.TinyJob
	tinySheetJob  = brute.SheetJob
	quickJob      = brute.QuickJob
	withShopRules = brute.WithShopRules
	bruteForce    = brute.Optimum
	eachOptimum   = brute.EachOptimum
)
