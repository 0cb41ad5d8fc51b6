"""The libraries whose modules in the Bazel Central Registry Bijou cannot use.

Each address and checksum is that in the registry's modules/NAME/VERSION/source.json.
"""

load("@bazel_tools//tools/build_defs/repo:http.bzl", "http_archive")

def _archives_impl(ctx):
    # From libexpat/2.7.1.bcr.1. Only Windows needs it, which the module refuses.
    http_archive(
        name = "expat",
        build_file = Label("//tools/deps:expat.BUILD"),
        integrity = "sha256-hTcnl/8Gc6j8SmvhZGa7WgyijA3PPG96wWhrSjuiqrs=",
        strip_prefix = "libexpat-R_2_7_1",
        urls = ["https://github.com/libexpat/libexpat/archive/refs/tags/R_2_7_1.tar.gz"],
    )

    # From flatbuffers/25.12.19. The module needs a rules_swift that Bazel 9.0 refuses,
    # and brings gRPC, Go and Node.js. The archive's own C++ targets need none of those.
    http_archive(
        name = "flatbuffers",
        integrity = "sha256-+BwxYrEEb+i4S5oNvdOD4k/bz4hYO5y2Ao+Q0E2QaWo=",
        strip_prefix = "flatbuffers-25.12.19",
        urls = ["https://github.com/google/flatbuffers/archive/refs/tags/v25.12.19.tar.gz"],
    )

    # From zlib/1.3.2. The module has no target for contrib/minizip.
    http_archive(
        name = "minizip",
        build_file = Label("//tools/deps:minizip.BUILD"),
        integrity = "sha256-uzKaCizQJ00FUZ1hxmfAYuBpkNcuEl7i36jeZPARnRY=",
        strip_prefix = "zlib-1.3.2",
        urls = ["https://github.com/madler/zlib/releases/download/v1.3.2/zlib-1.3.2.tar.gz"],
    )

    # From simde/0.8.2. The module does not load cc_library, which Bazel 9 requires.
    http_archive(
        name = "simde",
        build_file = Label("//tools/deps:simde.BUILD"),
        integrity = "sha256-WQaO3DQg51xf+F7P2Ap3GW+zoVEiemZswgq7MTpTYL8=",
        strip_prefix = "simde-amalgamated-0.8.2",
        urls = ["https://github.com/simd-everywhere/simde/releases/download/v0.8.2/simde-amalgamated-0.8.2.tar.xz"],
    )
    return ctx.extension_metadata(reproducible = True)

archives = module_extension(implementation = _archives_impl)
