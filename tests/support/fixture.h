// All that a test of the compiler needs to compile files and check the result:
//
//   using JsonTest = InEmptyFolder;
//
//   TEST_F(JsonTest, ReadsAnArray) {
//     Write("t.json", R"([{"id": 1}])");
//     EXPECT_TRUE(Compile({"t.json"}).Gives({R"({"id": 1})"}));
//     EXPECT_TRUE(Compile({"t.json"}, {.bins = 2}).IsWrongUsage({"--bins"}));
//   }

#ifndef BIJOU_TESTS_SUPPORT_FIXTURE_H_
#define BIJOU_TESTS_SUPPORT_FIXTURE_H_

#include <string>

#include "compiler/compile.h"
#include "gtest/gtest.h"
#include "tests/support/asset_file.h"
#include "tests/support/outcome.h"
#include "tests/support/test_folder.h"
#include "tests/support/texts.h"

// A test names only the options that it sets, and GCC warns of all the others.
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

namespace bijou::test {

using compiler::CompileOptions;
using compiler::OutputOptions;

// `bijou compile`, or with `options.shard_files`, `bijou merge`.
//
// Unless `outputs` names the asset's file, the asset is only in the outcome.
// The test fails if a run that failed has left a new asset behind.
Outcome Compile(const Texts& sources, CompileOptions options = {},
                OutputOptions outputs = {});

// `bijou partition`.
Outcome Partition(const Texts& sources, const std::string& prefix,
                  CompileOptions options);

// `bijou shard`.
Outcome BuildShard(const Texts& parts, const std::string& output,
                   CompileOptions options = {});

}  // namespace bijou::test

#endif  // BIJOU_TESTS_SUPPORT_FIXTURE_H_
