load("//tools/bazel:cc.bzl", "host_library")

package(default_visibility = ["//:compiler_users"])

genrule(
    name = "program",
    srcs = [
        # In the order in which they need each other.
        "//runtime:bijou/internal/seeded_hash.h",
        "tasks.h",
        "common.cl",
        "recsplit.cl",
        "shockhash.cl",
        "placement.cl",
    ],
    outs = ["program.cl"],
    cmd = "cat $(SRCS) > $@",
)

genrule(
    name = "embedded_program",
    srcs = ["program.cl"],
    outs = ["program.cc"],
    cmd = """{
        echo 'namespace bijou::compiler { extern const char kOpenClProgram[] = R"opencl('
        cat $<
        echo ')opencl"; }'
    } > $@""",
)

host_library(
    name = "device",
    srcs = glob(["*.cc"]) + ["program.cc"],
    hdrs = glob(["*.h"]),
    deps = [
        "//compiler/base",
        "//compiler/search",
        "//runtime",
        "@com_google_absl//absl/functional:function_ref",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings",
        "@com_google_absl//absl/strings:str_format",
        "@opencl_headers",
    ],
)
