#include <algorithm>
#include <filesystem>
#include <numeric>
#include <random>
#include <string>
#include <vector>

#include "compiler/base/diagnostics.h"
#include "compiler/base/exceptions.h"
#include "compiler/base/files.h"
#include "compiler/base/sorting.h"
#include "compiler/base/text.h"
#include "compiler/base/thread_pool.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(Sorting, OrdersTextsAsAStableSortDoes) {
  constexpr std::string_view kBytes("\0aA_\xff", 5);
  for (const size_t count : {0, 1, 500, 140'000}) {
    std::mt19937 random(count);
    std::vector<std::string> texts(count);
    for (std::string& text : texts) {
      if (random() % 3 != 0) text = "a shared start";
      for (size_t n = random() % 10; n > 0; --n) text += kBytes[random() % 5];
    }
    const std::vector<std::string_view> views(texts.begin(), texts.end());
    for (const bool ignore_case : {false, true}) {
      std::vector<std::string> folded = texts;
      for (std::string& text : folded) {
        if (ignore_case) text = LowerCase(text);
      }
      std::vector<uint32_t> expected(count);
      std::iota(expected.begin(), expected.end(), 0);
      std::stable_sort(
          expected.begin(), expected.end(),
          [&](uint32_t a, uint32_t b) { return folded[a] < folded[b]; });
      ThreadPool pool(3);
      EXPECT_EQ(OrderOfTexts(views, ignore_case, pool), expected);
    }
  }
}

TEST(Text, ValidatesUtf8) {
  EXPECT_EQ(ValidUtf8Prefix("plain text, é, フ and 🙂"), 28);
  for (const char* bad :
       {"\x80", "\xc0\xaf", "\xc3", "\xe0\x9f\xbf", "\xed\xa0\x80",
        "\xf0\x8f\xbf\xbf", "\xf4\x90\x80\x80", "\xff"}) {
    EXPECT_EQ(ValidUtf8Prefix(Cat("0123456789", bad)), 10) << bad;
  }
}

TEST(Text, JsonKeepsEveryByte) {
  std::string json;
  AppendJsonString(std::string_view("\"\\\n\0é\xff", 7), json);
  EXPECT_EQ(json, R"("\"\\\n\u0000é\udcff")");
}

TEST(Text, QuotedCutsBetweenCharacters) {
  const std::string start(79, 'a');
  EXPECT_EQ(Quoted(start + "éé"), "\"" + start + "\"...");
}

TEST(ThreadPool, RunsEveryTaskOnce) {
  ThreadPool pool(5);
  for (const size_t tasks : {0, 1, 2, 1000, 3}) {
    std::vector<int> runs(tasks);
    pool.ForEach(tasks, [&](size_t task) { ++runs[task]; });
    EXPECT_EQ(runs, std::vector<int>(tasks, 1));
  }
}

TEST(ThreadPool, HandsAnExceptionToTheCallerAndStaysUsable) {
  ThreadPool pool(5);
  const absl::Status status = CatchExceptions([&] {
    pool.ForEach(1000, [](size_t task) {
      if (task % 7 == 3) throw StatusException(absl::DataLossError("lost"));
    });
    return absl::OkStatus();
  });
  EXPECT_EQ(status, absl::DataLossError("lost"));
  std::vector<int> runs(100);
  pool.ForEach(runs.size(), [&](size_t task) { ++runs[task]; });
  EXPECT_EQ(runs, std::vector<int>(100, 1));
}

TEST(LargeArray, ReportsThatMemoryRanOut) {
  const absl::Status status = CatchExceptions([] {
    const LargeArray<char> more_than_any_machine_has(size_t{1} << 60);
    return absl::OkStatus();
  });
  EXPECT_EQ(status.message(), "bijou: error: out of memory");
}

TEST(Diagnostics, KeepsTheFirstInOrderAndCountsTheRest) {
  ThreadPool pool(4);
  Diagnostics diagnostics;
  diagnostics.ForEach(pool, 25, [](size_t task, Diagnostics& out) {
    out.Error({"a.csv", task + 1, 2}, "bad");
  });
  std::string expected;
  for (int line = 1; line <= 20; ++line) {
    Append(expected, "a.csv:", line, ":2: error: bad\n");
  }
  EXPECT_EQ(diagnostics.status().message(),
            expected + "bijou: 5 more errors not shown");
}

TEST(Files, ReplacesAllOrNone) {
  const std::string folder = testing::TempDir() + "/all_or_none";
  std::filesystem::create_directory(folder);
  ThreadPool pool(2);
  const std::string large(9 << 20, 'x');
  ASSERT_TRUE(WriteFiles(std::vector<OutputFile>{{folder + "/a", large}}).ok());
  EXPECT_FALSE(
      WriteFiles(std::vector<OutputFile>{{folder + "/a", "new"},
                                         {folder + "/missing/b", "new"}})
          .ok());
  EXPECT_TRUE(AsText(*ReadFile(folder + "/a", pool)) == large);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 1);
}

}  // namespace
}  // namespace bijou::compiler
