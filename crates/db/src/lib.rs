//! Internal to tsbind: salsa inputs and the file system behind them.
