// What the fuzzer tries, and what replay_test.cc replays. A target takes any
// bytes, and aborts if Bijou misbehaves on them.

#ifndef BIJOU_TESTS_FUZZ_TARGETS_H_
#define BIJOU_TESTS_FUZZ_TARGETS_H_

#include <string_view>

namespace bijou::test {

// Opens an asset of any kind and index, after repairing its checksum.
void FuzzAsset(std::string_view bytes);

// Checks a field update with generated C, with its checksum and without.
void FuzzUpdate(std::string_view bytes);

// Each of these compiles a source, with flags that follow from its size.
void FuzzCsv(std::string_view bytes);
void FuzzJson(std::string_view bytes);
void FuzzPo(std::string_view bytes);

// A workbook; or the name and then the text of each of its parts, with form
// feeds between them, so that changes get past the zip's checksums.
void FuzzWorkbook(std::string_view bytes);

// A schema, a form feed, and a CSV file.
void FuzzSchema(std::string_view bytes);

// A value of --index, and then the lines of a key list and of a manifest.
void FuzzLists(std::string_view bytes);

// A part or a shard, after repairing its checksums.
void FuzzSteps(std::string_view bytes);

struct FuzzTarget {
  std::string_view name;  // Also that of its folder in cases/.
  void (*run)(std::string_view bytes);
};

inline constexpr FuzzTarget kFuzzTargets[] = {
    {"asset", FuzzAsset}, {"csv", FuzzCsv},           {"json", FuzzJson},
    {"po", FuzzPo},       {"workbook", FuzzWorkbook}, {"schema", FuzzSchema},
    {"lists", FuzzLists}, {"steps", FuzzSteps},       {"update", FuzzUpdate},
};

}  // namespace bijou::test

#endif  // BIJOU_TESTS_FUZZ_TARGETS_H_
