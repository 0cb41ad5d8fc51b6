// Runs on every platform in platforms/targets.bzl, and on the host.

// The runtime must survive the macros of Windows and of Unreal Engine.
#ifdef _WIN32
#include <windows.h>
#else
#define TEXT(text) L##text
#endif
#define check(expression) an_engine_macro_was_expanded
#define verify(expression) an_engine_macro_was_expanded
#define ensure(expression) an_engine_macro_was_expanded

#include <cstring>

#include "bijou/index.h"
#include "bijou/pack_stream.h"
#include "bijou/patched.h"
#include "bijou/secondary_index.h"
#include "bijou/strings.h"
#include "bijou/table.h"
#include "tests/data/files.h"
#include "tests/data/messages.h"
#include "tests/data/ordered_points.h"
#include "tests/data/points.h"
#include "tests/data/signals.h"
#include "tests/data/tools.h"
#include "tests/data/words.h"
#include "tests/portable/answers.h"
#include "tests/portable/expect.h"
#include "tests/portable/game_data.h"

namespace bijou::test {
namespace {

int GivesTheHostsAnswers() {
  BIJOU_EXPECT(kSampleCount != 0);
  for (size_t i = 0; i < kSampleCount; ++i) {
    const Sample& sample = kSamples[i];
    BoardPrint(sample.name);
    BoardPrint("\n");
    BIJOU_EXPECT(sample.answers != 0);
    BIJOU_EXPECT(DigestAnswers({sample.bytes, sample.size}) == sample.answers);
  }
  return 0;
}

int ReadsLinkedAssets() {
  BIJOU_EXPECT(kTools.Find("AXE")->power() == 12);
  BIJOU_EXPECT(kTools.Find("\xc3\xa9")->power() == -3);
  BIJOU_EXPECT(kTools.Find("Saw") == nullptr);
  BIJOU_EXPECT(kPoints.Find("west")->x() == -4);
  BIJOU_EXPECT(kSignals.Find(0xffffffffU)->length() == 3);
  BIJOU_EXPECT(kSignals.Find(1) == nullptr);
  BIJOU_EXPECT(kWords.Find("two").has_value() && !kWords.Find("four"));
  BIJOU_EXPECT(std::strcmp(kMessages.Find("greeting"), "Hello") == 0);
  BIJOU_EXPECT(kOrderedPoints.Find("west") ==
               (*kOrderedPoints.WithPrefix("w").begin()).row);
  BIJOU_EXPECT(kFiles.Find("words.txt").ok() &&
               !kFiles.Find("data/words.txt").ok());
  BIJOU_EXPECT(CheckGameData() == 0);
  return 0;
}

// Opens the bytes as each kind, with and without trust, and counts how many of
// those give `expected`.
int CountStatus(Bytes bytes, Status expected) {
  int count = 0;
  for (const Status status :
       {Index::Open(bytes).status(), Index::OpenTrusted(bytes).status(),
        Strings::Open(bytes).status(), Strings::OpenTrusted(bytes).status(),
        Table<Tool>::Open(bytes).status(),
        Table<Tool>::OpenTrusted(bytes).status()}) {
    count += status == expected ? 1 : 0;
  }
  return count;
}

// Room for an altered copy of a sample, even in a small board's RAM.
constexpr size_t kCopySize = 4096;

bool FitsInCopy(const Sample& sample) { return sample.size + 8 <= kCopySize; }

int RefusesBadBuffers(const Sample& sample) {
  for (size_t size = 0; size < sample.size; ++size) {
    BIJOU_EXPECT(CountStatus({sample.bytes, size}, Status::kTruncated) == 6);
  }
  alignas(16) static uint8_t copy[kCopySize];
  if (!FitsInCopy(sample)) return 0;
  for (size_t shift = 1; shift < 8; ++shift) {
    std::memcpy(copy + shift, sample.bytes, sample.size);
    BIJOU_EXPECT(
        CountStatus({copy + shift, sample.size}, Status::kMisaligned) == 6);
  }
  std::memcpy(copy, sample.bytes, sample.size);
  auto* stamp = const_cast<fb::Stamp*>(fb::GetAsset(copy)->stamp());
  const uint32_t version = stamp->version();
  *stamp = fb::Stamp(0, stamp->size(), internal::kFormatVersion + 1);
  BIJOU_EXPECT(CountStatus({copy, sample.size}, Status::kNewerFormat) == 6);

  // With no checksum, damage to the structure must still not trap.
  *stamp = fb::Stamp(0, stamp->size(), version);
  for (size_t at = 0; at < sample.size && at < 200; ++at) {
    copy[at] ^= 3;
    CountStatus({copy, sample.size}, Status::kOk);
    copy[at] ^= 3;
  }
  return 0;
}

}  // namespace
}  // namespace bijou::test

int BoardMain() {
  namespace test = bijou::test;
  int failures = test::GivesTheHostsAnswers() + test::ReadsLinkedAssets();
  bool altered_any = false;
  for (size_t i = 0; i < test::kSampleCount; ++i) {
    const bijou::Bytes bytes(test::kSamples[i].bytes, test::kSamples[i].size);
    // A pack opens without its blocks.
    if (bytes.size() < 10'000 && !bijou::Pack::OpenTrusted(bytes).ok()) {
      failures += test::RefusesBadBuffers(test::kSamples[i]);
      altered_any |= test::FitsInCopy(test::kSamples[i]);
    }
  }
  BIJOU_EXPECT(altered_any);
  return failures;
}
