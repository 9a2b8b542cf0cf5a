"""Tables as data files, with typed look-ups. `docs/sources.md` says where each comes from."""
