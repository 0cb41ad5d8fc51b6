package(default_testonly = True)

sh_test(
    name = "cli_test",
    size = "medium",
    srcs = ["cli_test.sh"],
    data = [
        "//assets/game",
        "//assets/game:item.fbs",
        "//assets/game:items.csv",
        "//compiler:bijou",
        "//tests:shell_support.sh",
    ],
)

[sh_test(
    name = name,
    size = "medium",
    srcs = [name + ".sh"],
    data = [
        "//assets/game:item.fbs",
        "//assets/game:items.csv",
        "//compiler:bijou",
        "//tests:shell_support.sh",
        "//tests/data:sources",
    ],
) for name in [
    "arguments_test",
    "depfile_test",
    "other_readers_test",
    "packs_test",
    "steps_test",
    "tune_test",
]]

[sh_test(
    name = name,
    size = "medium",
    srcs = [name + ".sh"],
    data = [
        "//compiler:bijou",
        "//runtime:headers",
        "//tests:shell_support.sh",
    ],
) for name in [
    "generated_code_test",
    "headings_test",
]]

# Sanitizers need more address space than the limit that it sets.
sh_test(
    name = "threads_test",
    size = "small",
    srcs = ["threads_test.sh"],
    data = [
        "//compiler:bijou",
        "//tests:shell_support.sh",
    ],
    tags = ["no_sanitizers"],
)

sh_test(
    name = "opencl_test",
    size = "medium",
    srcs = ["opencl_test.sh"],
    data = [
        "//compiler:bijou",
        "//compiler/index:opencl/program.cl",
        "//tests:shell_support.sh",
    ],
    tags = ["no_sanitizers"],
)

sh_test(
    name = "benchmark_test",
    size = "medium",
    srcs = ["benchmark_test.sh"],
    data = [
        "//tests:shell_support.sh",
        "//tools/benchmark",
    ],
    tags = ["no_sanitizers"],
)
