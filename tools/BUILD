exports_files([
    "bijou",
    "setup",
    "test",
])
