# This lies outside support/ because the frozen tests in compatibility/ name it.
exports_files(["shell_support.sh"])
