# Sourced by other scripts: the packages that an embedder imports.
library=(./bnp/... ./lp/... ./pricing/... ./arcgraph/...)
