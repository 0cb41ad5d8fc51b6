# `update` writes these, and --config=prebuilt uses them.
exports_files([
    "bijou",
    "write_samples",
])
