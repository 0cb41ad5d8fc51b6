exports_files(["bijou"])
