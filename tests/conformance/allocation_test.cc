// Counts calls to the allocator while the runtime works.

#include <atomic>
#include <cstdlib>
#include <optional>
#include <string>
#include <vector>

#include "bijou/index.h"
#include "bijou/pack_stream.h"
#include "bijou/table.h"
#include "gtest/gtest.h"
#include "tests/data/messages.h"
#include "tests/data/tools.h"
#include "tests/portable/compact_data.h"
#include "tests/portable/game_data.h"
#include "tests/support/lookup_forms.h"
#include "tests/support/support.h"

namespace {
std::atomic<size_t> allocations = 0;
}  // namespace

// glibc lets a program replace these, and operator new ends in them.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-*)
extern "C" {
void* __libc_malloc(size_t size);
void* __libc_calloc(size_t count, size_t size);
void* __libc_realloc(void* old, size_t size);
void* __libc_memalign(size_t alignment, size_t size);

void* malloc(size_t size) noexcept {
  return ++allocations, __libc_malloc(size);
}
void* calloc(size_t count, size_t size) noexcept {
  return ++allocations, __libc_calloc(count, size);
}
void* realloc(void* old, size_t size) noexcept {
  return ++allocations, __libc_realloc(old, size);
}
void* aligned_alloc(size_t alignment, size_t size) noexcept {
  return ++allocations, __libc_memalign(alignment, size);
}
}
// NOLINTEND(bugprone-reserved-identifier,readability-*)

namespace bijou::test {
namespace {

TEST(PackAllocation, TheRuntimeMakesNone) {
  const std::string file =
      PackOf({{"text", std::string(5000, 't')}}, {.compress = true});
  std::vector<char> buffer(200'000);
  const auto read = [&](uint64_t offset, void* data, size_t size) {
    return file.copy(static_cast<char*>(data), size, offset);
  };
  const size_t before = allocations;
  const Pack pack = *Pack::Open(file);
  const bool found = pack.Read("text", buffer, read).ok() &&
                     PackStream(pack, "text", buffer).Run(read, [](Bytes) {
                       return true;
                     }) == Status::kOk;
  EXPECT_EQ(allocations, before);
  EXPECT_TRUE(found);
}

class Allocation : public testing::TestWithParam<std::string> {};

TEST_P(Allocation, TheRuntimeMakesNone) {
  const size_t at_start = allocations;
  const std::vector<std::string> keys = Names(6000);
  ASSERT_GT(allocations, at_start) << "the counter does not count";

  std::string csv = "name,power\n";
  for (const std::string& key : keys) csv += key + ",1\n";
  compiler::CompileOptions options;
  options.index = GetParam();
  options.ignore_case = true;
  options.schema = "tests/data/rows.fbs";
  options.row_type = "Tool";
  const std::string table_bytes = TableOf(csv, "", options);
  const std::string index_bytes = IndexOf(keys, {GetParam(), 8});
  std::vector<const Tool*> rows(keys.size());
  std::vector<std::optional<size_t>> numbers(keys.size());

  const size_t before = allocations;
  const Result<Table<Tool>> table = Table<Tool>::Open(table_bytes);
  const Result<Index> index = Index::Open(index_bytes);
  const bool opened = Table<Tool>::OpenTrusted(table_bytes).ok() &&
                      Index::OpenTrusted(index_bytes).ok() &&
                      !Index::Open(table_bytes).ok();
  table->FindBatch(keys.data(), keys.size(), rows.data());
  index->FindBatch(keys.data(), keys.size(), numbers.data());
  size_t found = kTools.Find("Axe") != nullptr &&
                 kMessages.Find("greeting") != nullptr &&
                 !Strings::Open(table_bytes).ok();
  for (const auto [key, row] : *table) {
    found += table->Find(key.text) == row && index->Find(HashedKey(key.text));
  }
  const size_t after = allocations;

  EXPECT_EQ(after, before);
  EXPECT_TRUE(opened);
  EXPECT_EQ(found, keys.size() + 1);
}

TEST(FormAllocation, TheRuntimeMakesNone) {
  for (const LookupForm& form : LookupForms()) {
    const std::string bytes = form.Compile(100);
    const size_t before = allocations;
    const Table<AnyRow> table = *Table<AnyRow>::Open(bytes);
    size_t found = 0;
    for (const auto [key, row] : table) {
      const AnyRow* rows[2] = {};
      table.FindBatch(&key.text, 1, &rows[0]);
      table.FindBatch(&key.number, 1, &rows[1]);
      found += table.FindOr(key, nullptr) == row &&
               (rows[0] == row || rows[1] == row);
    }
    found += table.Contains(u"\u00e9p\u00e9e") || table.Contains(Tuple(99, 99));
    EXPECT_EQ(allocations, before) << form.name;
    EXPECT_EQ(found, 100) << form.name;
  }
}

TEST(GameData, IsReadWithoutAllocating) {
  const size_t before = allocations;
  const int failed_line = CheckGameData();
  EXPECT_EQ(allocations, before);
  EXPECT_EQ(failed_line, 0);
}

TEST(CompactData, IsReadWithoutAllocating) {
  const size_t before = allocations;
  const int failed_line = CheckCompactData();
  EXPECT_EQ(allocations, before);
  EXPECT_EQ(failed_line, 0);
}

INSTANTIATE_TEST_SUITE_P(Registry, Allocation,
                         testing::ValuesIn(ConstructionNames()));

}  // namespace
}  // namespace bijou::test
