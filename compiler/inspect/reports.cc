#include "compiler/inspect/reports.h"

#include <algorithm>
#include <tuple>
#include <vector>

#include "absl/strings/str_format.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

struct Property {
  std::string_view name;
  std::string value;
  bool is_text = false;
};

std::vector<Property> Properties(const AssetReader& asset) {
  const internal::KeyScheme scheme = asset.scheme();
  const KeyFormat format = asset.key_format();
  const double index_bits =
      8.0 * static_cast<double>(asset.Sections()[0].bytes);
  std::vector<Property> properties = {
      {"kind", std::string(asset.kind()), true},
      {"keys", Cat(scheme.count)},
      {"bytes", Cat(asset.bytes().size())},
      {"index", asset.index_name(), true},
      {"index_bits_per_key",
       absl::StrFormat("%.4f",
                       scheme.count == 0 ? 0 : index_bits / scheme.count)},
      {"key_type",
       format.is_text()              ? "string"
       : format.radix == Radix::kHex ? "hex"
       : IsSigned(format.type)       ? "i64"
                                     : "u64",
       true},
      {"key_hash",
       !format.is_text()               ? "mixer"
       : scheme.hash == KeyHash::kXxh3 ? "xxh3"
                                       : "xxh32",
       true},
      {"ignore_case", scheme.ignore_case ? "true" : "false"},
      {"fingerprint_bits", Cat(asset.fingerprint_bits())},
      {"checksum", asset.root().stamp()->checksum() != 0 ? "true" : "false"},
      {"format_version", Cat(asset.root().stamp()->version())},
  };
  if (asset.schema()) {
    properties.push_back({"row_type", asset.schema()->name, true});
  }
  return properties;
}

template <typename View>
void DumpEntries(const View& view, const AssetReader& asset,
                 std::ostream& out) {
  using Entry = typename View::Entry;
  std::vector<Entry> entries(view.begin(), view.end());
  const KeyFormat format = asset.key_format();
  const uint64_t sign = IsSigned(format.type) ? uint64_t{1} << 63 : 0;
  std::sort(entries.begin(), entries.end(),
            [&](const Entry& a, const Entry& b) {
              return std::tuple(a.key.text, a.key.number ^ sign) <
                     std::tuple(b.key.text, b.key.number ^ sign);
            });
  std::string line;
  for (const auto& [key, value] : entries) {
    line.assign("{\"key\": ");
    format.AppendJson(key, line);
    line += ", \"value\": ";
    asset.AppendJson(value, line);
    if (!(out << line << "}\n")) return;
  }
}

}  // namespace

std::string Summary(const AssetReader& asset) {
  std::string out;
  for (const Property& property : Properties(asset)) {
    absl::StrAppendFormat(&out, "%-20s %s\n", property.name, property.value);
  }
  out += "sections\n";
  for (const AssetReader::Section& section : asset.Sections()) {
    absl::StrAppendFormat(&out, "  %-18s %s\n", section.name,
                          Counted(section.bytes, "byte"));
  }
  return out;
}

std::string SummaryJson(const AssetReader& asset) {
  std::string out = "{";
  for (const Property& property : Properties(asset)) {
    const char* quote = property.is_text ? "\"" : "";
    Append(out, "\"", property.name, "\": ", quote, property.value, quote,
           ", ");
  }
  const char* separator = "\"sections\": {";
  for (const AssetReader::Section& section : asset.Sections()) {
    Append(out, separator, "\"", section.name, "\": ", section.bytes);
    separator = ", ";
  }
  return out + "}}\n";
}

void Dump(const AssetReader& asset, std::ostream& out) {
  if (asset.table()) {
    DumpEntries(*asset.table(), asset, out);
  } else {
    DumpEntries(*asset.strings(), asset, out);
  }
}

}  // namespace bijou::compiler
