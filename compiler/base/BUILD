load("//tools/bazel:cc.bzl", "host_library", "host_test")

package(default_visibility = ["//:compiler_users"])

host_library(
    name = "base",
    srcs = [
        "diagnostics.cc",
        "files.cc",
        "os.cc",
        "os_file.cc",
        "sorting.cc",
        "text.cc",
        "thread_pool.cc",
    ],
    hdrs = glob(["*.h"]),
    linkopts = ["-ldl"],
    deps = [
        "@com_google_absl//absl/functional:function_ref",
        "@com_google_absl//absl/status",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings",
        "@com_google_absl//absl/strings:str_format",
    ],
)

host_test(
    name = "base_test",
    deps = [":base"],
)
