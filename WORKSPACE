workspace(name = "bijou")

load("//tools/deps:repositories.bzl", "bijou_dependencies", "bijou_development_dependencies")

bijou_dependencies()

bijou_development_dependencies()
