// Prints C++ that holds assets of every construction in the registry, with this
// machine's answers.
//
//   write_samples SCHEMA
//   write_samples --c      prints the samples of tests/c99 instead

#include <iostream>
#include <string>
#include <vector>

#include "tests/c99/sample_writer.h"
#include "tests/portable/answers.h"
#include "tests/support/lookup_forms.h"
#include "tests/support/support.h"

namespace bijou::test {
namespace {

using compiler::Cat;
using compiler::CompileOptions;

enum class Keys { kText, kNarrow, kWide };

class SampleWriter {
 public:
  explicit SampleWriter(std::string schema) : schema_(std::move(schema)) {}

  void AddConstruction(const std::string& index) {
    CompileOptions options;
    options.index = index;
    options.kind = compiler::Kind::kIndex;
    for (const uint32_t count : {0, 1, 2500}) {
      Add("index", count, Keys::kText, options);
    }
    // Enough for several levels or partitions.
    Add("large index",
        index == "phast"  ? 520'000
        : index == "fast" ? 110'000
                          : 20'000,
        Keys::kNarrow, options);
    options.kind = compiler::Kind::kStrings;
    Add("strings", 10, Keys::kText, options);
  }

  void AddKinds(const std::string& index) {
    CompileOptions base;
    base.index = index;
    CompileOptions options = base;
    options.kind = compiler::Kind::kIndex;
    Add("index", 5000, Keys::kWide, options);
    options.fingerprint_bits = 11;
    options.key_hash = KeyHash::kXxh32;
    Add("index, xxh32", 100, Keys::kText, options);

    options = base;
    options.kind = compiler::Kind::kStrings;
    options.ignore_case = true;
    Add("strings", 20, Keys::kText, options);
    Add("large strings", 3000, Keys::kText, options);
    options.key_hash = KeyHash::kXxh32;
    Add("strings, xxh32", 20, Keys::kText, options);

    options = base;
    options.schema = schema_;
    options.strip_schema = true;
    options.row_type = "Tool";
    Add("table rows", 20, Keys::kText, options);
    options.row_type = "Point";
    for (const Keys keys : {Keys::kText, Keys::kNarrow, Keys::kWide}) {
      Add("struct rows", 20, keys, options);
    }
    Add("large struct rows", 3000, Keys::kText, options);
  }

  void AddForm(const LookupForm& form) {
    Print(form.name, "fast", 70, form.Compile(70));
  }

  void AddShards(const std::string& index, uint32_t count) {
    CompileOptions options;
    options.index = index;
    options.kind = compiler::Kind::kIndex;
    options.shards = 3;
    Add(count > 100 ? "large shards" : "shards", count, Keys::kText, options);
  }

  void AddPack(uint32_t count, bool compress) {
    Objects objects;
    for (uint32_t i = 0; i < count; ++i) {
      char buffer[kMaxKeySize];
      objects[std::string(TextKey(i, buffer))] =
          Noise(i * 13 % 90) + std::string(i % 5 == 1 ? 1100 : 0, 'z');
    }
    Print(count > 100 ? "large pack" : "pack", "pachash", count,
          PackOf(objects, {64, 8, compress}));
  }

  void Finish() const {
    std::cout << "const Sample kSamples[] = {\n"
              << list_
              << "};\nconst size_t kSampleCount = std::size(kSamples);\n}\n";
  }

 private:
  static std::string Csv(uint32_t count, Keys keys,
                         const std::string& row_type) {
    std::string csv = row_type == "Tool"    ? "name,note,power,charges\n"
                      : row_type == "Point" ? "key,x,y\n"
                                            : "key,text\n";
    for (uint32_t i = 0; i < count; ++i) {
      char buffer[kMaxKeySize];
      csv += keys == Keys::kText ? Cat(TextKey(i, buffer))
                                 : Cat(NumberKey(i, keys == Keys::kNarrow));
      csv += row_type == "Tool"
                 ? Cat(",é", i, ",-", i * 300, ",", i % 2 == 0 ? "\n" : "9\n")
             : row_type == "Point" ? Cat(",-", i * 70'000, ",0\n")
                                   : Cat(",the text of key number ", i, "\n");
    }
    return csv;
  }

  void Add(const std::string& what, uint32_t count, Keys keys,
           CompileOptions options) {
    options.key_type = {keys == Keys::kText ? reflection::String
                                            : reflection::ULong};
    Print(what, options.index, count,
          TableOf(Csv(count, keys, options.row_type), "", options));
  }

  void Print(const std::string& what, const std::string& index, uint32_t count,
             const std::string& bytes) {
    const std::string symbol = Cat("kSample", written_++);
    // The Cortex-M0 has too little flash for these.
    const bool large = what.starts_with("large");
    const char* begin = large ? "#ifndef __ARM_ARCH_6M__\n" : "";
    const char* end = large ? "#endif\n" : "";
    std::cout << begin << "alignas(16) static const uint8_t " << symbol
              << "[] = {";
    for (const char byte : bytes) {
      std::cout << int{static_cast<uint8_t>(byte)} << ',';
    }
    std::cout << "};\n" << end;
    compiler::Append(list_, begin, "{\"", index, ": ", what, ", ", count,
                     " keys\", ", symbol, ", sizeof(", symbol, "), ",
                     DigestAnswers(bytes), "u},\n", end);
  }

  std::string schema_;
  std::string list_;
  size_t written_ = 0;
};

}  // namespace
}  // namespace bijou::test

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  if (std::string_view(argv[1]) == "--c") {
    std::cout << bijou::test::WriteCSamples();
    return 0;
  }
  std::cout
      << "#include \"tests/portable/answers.h\"\nnamespace bijou::test {\n";
  bijou::test::SampleWriter writer(argv[1]);
  for (const std::string& index : bijou::test::ConstructionNames()) {
    writer.AddConstruction(index);
  }
  writer.AddConstruction("pthash:encoding=dictionary");
  writer.AddConstruction("pthash:encoding=elias-fano");
  writer.AddKinds("fast");
  writer.AddKinds("lemonhash");
  writer.AddConstruction("fast");
  for (const bijou::test::LookupForm& form : bijou::test::LookupForms()) {
    writer.AddForm(form);
  }
  writer.AddShards("fast", 15'000);
  writer.AddShards("recsplit", 60);
  writer.AddPack(0, false);
  writer.AddPack(3, false);
  writer.AddPack(20, true);
  writer.AddPack(1500, true);
  writer.Finish();
  return 0;
}
