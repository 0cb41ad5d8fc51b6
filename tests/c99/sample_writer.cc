#include "tests/c99/sample_writer.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <optional>
#include <vector>

#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "compiler/codegen/c/c_asset.h"
#include "compiler/codegen/headers.h"
#include "compiler/codegen/literals.h"
#include "tests/support/lookup_forms.h"
#include "tests/support/support.h"

namespace bijou::test {
namespace {

using compiler::Append;
using compiler::Cat;
using compiler::CompileOptions;
using compiler::Kind;

constexpr char kSchema[] =
    "namespace sample; struct Pair { x: uint; y: ubyte; } table Row { x: uint; "
    "y: ubyte; }";

// The flags that a family of samples shares.
struct Flags {
  const char* name;
  Kind kind = Kind::kTable;
  const char* row_type = "Pair";
  bool is_compact = false;
  bool drop_keys = false;
  bool compress = false;
  bool has_xxh32 = false;
};

struct Keys {
  std::string name;
  LookupForm::Keys type = LookupForm::kNumbers;
  bool ignore_case = false;
  uint32_t count = 0;
  uint32_t period = 1000;
  // The keys, and then some that are unknown. Without any, they are multiples
  // of `step`.
  std::vector<std::string> queries = {};
  uint32_t step = 0;
  const char* index = "fast";

  uint32_t query_count() const {
    return step != 0 ? count + 50 : static_cast<uint32_t>(queries.size());
  }
  std::string At(uint32_t i) const {
    return step != 0 ? Cat(uint64_t{i} * step) : queries[i];
  }
};

Keys KeysOf(const LookupForm& form, uint32_t count) {
  Keys keys = {.name = Cat(form.name, " ", count),
               .type = form.keys,
               .ignore_case = form.ignore_case,
               .count = count};
  for (size_t i = 0; i < count + 12; ++i) keys.queries.push_back(form.key(i));
  for (size_t i = 0; i < 6 && form.keys != LookupForm::kNumbers; ++i) {
    // Near misses, of which the first is a hit if case is ignored.
    const std::string key = form.key(i + 1);
    keys.queries.insert(
        keys.queries.end(),
        {absl::StrReplaceAll(key, {{"Z", "z"}, {"b", "B"}, {"\t", "\t0"}}),
         key + '\t', key.substr(1)});
  }
  // Its low half is a key.
  if (form.keys == LookupForm::kNumbers) {
    keys.queries.push_back(Cat(std::stoll(form.key(3)) ^ int64_t{1} << 40));
  }
  return keys;
}

std::string CompileSample(const Keys& keys, const Flags& flags) {
  std::string csv = keys.type == LookupForm::kTuples ? "a,b,x" : "key,x";
  const bool has_rows = flags.kind == Kind::kTable;
  csv += has_rows ? ",y\n" : "\n";
  for (uint32_t i = 0; i < keys.count; ++i) {
    Append(csv, absl::StrReplaceAll(keys.At(i), {{"\t", ","}}), ",",
           i % keys.period, has_rows ? ",1\n" : "\n");
  }
  CompileOptions options;
  options.kind = flags.kind;
  options.index = keys.index;
  options.row_type = has_rows ? flags.row_type : "";
  options.drop_keys = flags.drop_keys;
  options.compress = flags.compress;
  options.strip_schema = true;
  if (keys.ignore_case) options.ignore_case = true;
  if (flags.is_compact) options.layout = compiler::Layout::kCompact;
  if (flags.drop_keys || flags.kind == Kind::kIndex) {
    options.fingerprint_bits = 5;
  }
  if (flags.has_xxh32) options.key_hash = KeyHash::kXxh32;
  if (keys.type == LookupForm::kTuples) options.key = "a,b";
  if (keys.type == LookupForm::kTexts) options.key_type = {reflection::String};
  if (keys.type == LookupForm::kNumbers) options.key_type = {reflection::Long};
  return TableOf(csv, has_rows ? kSchema : "", options);
}

std::optional<compiler::RowSchema> SchemaOf(const Flags& flags) {
  if (flags.kind != Kind::kTable) return std::nullopt;
  CompileOptions options;
  options.row_type = flags.row_type;
  const std::string bytes = TableOf("key,x,y\n1,2,3\n", kSchema, options);
  return compiler::AssetReader::Open(bytes, "schema")->schema();
}

// Statements that set `answer.value` from `found`.
std::string ReadValue(const Flags& flags, const std::string& decode) {
  if (flags.kind == Kind::kIndex) return "(void)found;";
  if (flags.is_compact) {
    return Cat("answer.value = sample_Compact", flags.row_type,
               "_get_x(found);");
  }
  if (flags.kind == Kind::kTable) {
    return Cat("if (found != NULL) answer.value = sample_", flags.row_type,
               "_get_x(found);");
  }
  if (!flags.compress) return "answer.value = NumberIn(found);";
  return Cat(
      "char text[4];\n  if (", decode,
      "found, text, sizeof text) == BIJOU_OK) answer.value = NumberIn(text);");
}

class Writer {
 public:
  void Add(const Keys& keys, const Flags& flags) {
    const std::string bytes = CompileSample(keys, flags);
    const compiler::AssetReader asset =
        compiler::AssetReader::Open(bytes, "sample", SchemaOf(flags)).value();
    compiler::LinkOptions link;
    link.name = Cat("s", count_);
    const compiler::LinkedData data(asset, link);
    const compiler::CAsset c_asset(data);

    std::string queries;
    uint32_t digest = 0;
    for (uint32_t i = 0; i < keys.query_count(); ++i) {
      const std::string key = keys.At(i);
      const bool is_number = keys.type == LookupForm::kNumbers;
      const StoredKey stored = {
          key, is_number ? static_cast<uint64_t>(std::stoll(key)) : 0};
      // As AddToDigest.
      digest =
          (digest ^ asset.FindSlot(stored).value_or(UINT32_MAX)) * 0x01000193 +
          1;
      Append(queries, "  {",
             is_number ? "NULL, 0"
                       : Cat(compiler::StringLiteral(key), ", ", key.size()),
             ", ", stored.number, "u},\n");
    }
    const std::string condition =
        Cat("#if !defined(ONLY_SAMPLE) || ONLY_SAMPLE == ", count_++, "\n");
    const size_t family =
        4 * families_.try_emplace(flags.name, families_.size()).first->second +
        keys.type;
    Append(list_, condition, "  &", link.name, "_sample,\n#endif\n");
    Append(
        code_, condition, compiler::GenerateCHeader(data, nullptr).value(),
        data.ArraySource(),
        keys.step != 0 ? ""
                       : Cat("static const Query ", link.name,
                             "_queries[] = {\n", queries, "};\n"),
        absl::StrFormat(R"(static Answer %1$s_ask(const Query* query) {
  Answer answer = {%1$s_slot(%2$s), 0};
  %3$s found = %1$s_find(%2$s);
  %4$s
  return answer;
}
static bijou_status %1$s_take(bijou_view* view, const void* data, size_t size) {
  %1$s_view own;
  const bijou_status status = %1$s_check(&own, data, size);
  *view = own.parts;
  return status;
}
static Answer %1$s_ask_view(const bijou_view* view, const Query* query) {
  const %1$s_view own = {*view};
  Answer answer = {%1$s_view_slot(&own, %2$s), 0};
  %3$s found = %1$s_view_find(&own, %2$s);
  %5$s
  return answer;
}
)",
                        link.name,
                        c_asset.has_text_keys() ? "query->text, query->size"
                                                : "(int64_t)query->number",
                        c_asset.ValueType(),
                        ReadValue(flags, link.name + "_decode("),
                        ReadValue(flags, link.name + "_view_decode(&own, ")),
        absl::StrFormat(
            "static const Sample %1$s_sample = {\"%2$s, %3$s, %4$s\", "
            "%1$s_data, %1$s_size, %5$d, %6$s, %7$d, %8$d, %9$d, %10$d, "
            "%11$du,\n"
            "    %1$s_ask, %1$s_take, %1$s_ask_view};\n#endif\n\n",
            link.name, flags.name, keys.name, asset.index_name(), family,
            keys.step != 0 ? "NULL" : link.name + "_queries",
            keys.query_count(), keys.count,
            flags.kind == Kind::kIndex ? 1 : keys.period, keys.step, digest));
  }

  std::string Finish() const {
    return Cat(R"(#include "tests/c99/samples.h"

static inline uint32_t NumberIn(const char* text) {
  uint32_t number = 0;
  while (text != NULL && *text != '\0') number = number * 10 + (uint32_t)(*text++ - '0');
  return number;
}

)",
               code_, "const Sample* const kSamples[] = {\n", list_,
               "  NULL};\n");
  }

 private:
  std::string code_;
  std::string list_;
  std::map<std::string, size_t> families_;
  size_t count_ = 0;
};

}  // namespace

std::string WriteCSamples() {
  const Flags structs = {.name = "structs"};
  const Flags tables = {.name = "tables", .row_type = "Row"};
  const Flags xxh32 = {.name = "xxh32", .has_xxh32 = true};
  const Flags compact = {.name = "compact", .is_compact = true};
  const Flags keyless = {
      .name = "keyless", .is_compact = true, .drop_keys = true};
  const Flags index = {.name = "index", .kind = Kind::kIndex};
  const Flags strings = {.name = "strings", .kind = Kind::kStrings};
  const Flags small_strings = {.name = "small strings",
                               .kind = Kind::kStrings,
                               .drop_keys = true,
                               .compress = true};

  Writer writer;
  for (const LookupForm& form : LookupForms()) {
    const Keys keys = KeysOf(form, 24);
    const std::string_view name = form.name;
    writer.Add(keys, structs);
    if (name == "Dense" || name == "Scattered" || name == "MediumInAnyCase") {
      for (const Flags& flags :
           {tables, compact, keyless, index, strings, small_strings}) {
        writer.Add(keys, flags);
      }
    }
    if (name == "Wide" || form.keys == LookupForm::kTuples) {
      writer.Add(keys, compact);
    }
    if (name == "LongInAnyCase" || name == "Longer") writer.Add(keys, xxh32);
    if (name == "Dense" || name == "Short") {
      writer.Add(KeysOf(form, 0), structs);
      writer.Add(KeysOf(form, 0), small_strings);
    }
  }
  // Enough for two levels and a remapping, and for a ribbon that bumps.
  writer.Add({.name = "multiples", .count = 4000, .step = 7, .index = "phast"},
             index);
  writer.Add({.name = "multiples", .count = 40, .step = 7, .index = "phast"},
             structs);
  writer.Add({.name = "multiples", .count = 40, .step = 7, .index = "pilot8"},
             structs);
  writer.Add({.name = "multiples", .count = 3000, .period = 7, .step = 7},
             keyless);
  return writer.Finish();
}

}  // namespace bijou::test
