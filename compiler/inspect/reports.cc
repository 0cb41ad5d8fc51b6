#include "compiler/inspect/reports.h"

#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "bijou/pack_stream.h"
#include "compiler/base/text.h"
#include "compiler/inspect/type_changes.h"

namespace bijou::compiler {
namespace {

struct Property {
  std::string_view name;
  std::string value;
  bool is_text = false;
};

std::string JsonArray(const std::vector<std::string>& texts) {
  std::string items;
  for (const std::string& text : texts) {
    Append(items, items.empty() ? "" : ", ", JsonString(text));
  }
  return Cat("[", items, "]");
}

std::string KeyHashName(const internal::KeyScheme& scheme) {
  if (scheme.type != KeyType::kString && scheme.has_general_hash()) {
    return "mixer";
  }
  return absl::AsciiStrToLower(
      fb::EnumNameKeyHash(static_cast<fb::KeyHash>(scheme.hash)));
}

std::vector<Property> Properties(const AssetReader& asset) {
  const internal::KeyScheme scheme = asset.scheme();
  const KeyFormat& format = asset.key_format();
  const double index_bits =
      8.0 * static_cast<double>(asset.Sections()[0].bytes);
  std::vector<Property> properties = {
      {"kind", std::string(asset.kind()), true},
      {"keys", Cat(scheme.count)},
      {"bytes", Cat(asset.file_size())},
      {"index", asset.index_name(), true},
      {"index_bits_per_key",
       absl::StrFormat("%.4f",
                       scheme.count == 0 ? 0 : index_bits / scheme.count)},
      {"key_type", KeyTypeName(format), true},
      {"key_hash", KeyHashName(scheme), true},
      {"ignore_case", scheme.ignore_case ? "true" : "false"},
      {"fingerprint_bits", Cat(asset.fingerprint_bits())},
      {"checksum", asset.root().stamp()->checksum() != 0 ? "true" : "false"},
      {"format_version", Cat(asset.root().stamp()->version())},
  };
  if (const fb::Sharded* sharded = asset.root().index_as_Sharded()) {
    properties.push_back({"shards", Cat(sharded->shards()->size())});
  }
  if (asset.index()) {
    properties.push_back({"range", Cat(asset.index()->range())});
  }
  if (const std::optional<Pack>& pack = asset.pack()) {
    properties.insert(
        properties.end(),
        {{"head_bytes", Cat(asset.root().stamp()->size())},
         {"block_size", Cat(pack->block_size())},
         {"blocks", Cat(pack->parts().index.block_count())},
         {"bins", Cat(uint64_t{1} << pack->parts().index.low.width)},
         {"largest_extent", Cat(pack->largest_extent())},
         {"stream_buffer", Cat(PackStream::BufferSize(*pack))}});
  }
  if (asset.is_table()) {
    properties.push_back(
        {"layout", asset.compact() ? "compact" : "rows", true});
  }
  if (asset.strings()) {
    properties.push_back({"compressed", asset.compressed() ? "true" : "false"});
  }
  if (asset.compressed()) {
    properties.push_back(
        {"buffer_size", Cat(asset.compressed()->buffer_size())});
  }
  if (asset.is_table() || asset.strings()) {
    properties.push_back(
        {"stores_keys", asset.stores_keys() ? "true" : "false"});
  }
  if (asset.schema()) {
    properties.push_back({"row_type", asset.schema()->row().name, true});
  }
  std::vector<std::string> names;
  for (const auto& secondary : asset.secondaries()) {
    names.push_back(secondary.first);
  }
  if (!names.empty()) {
    properties.push_back({"secondary_indexes", JsonArray(names)});
  }
  if (asset.strings()) {
    asset.strings()->parts().cultures.ForEachName(
        [&](uint32_t, std::string_view name) { names.emplace_back(name); });
    properties.push_back({"cultures", JsonArray(names)});
  }
  return properties;
}

}  // namespace

std::string Summary(const AssetReader& asset) {
  std::string out;
  for (const Property& property : Properties(asset)) {
    absl::StrAppendFormat(&out, "%-20s %s\n", property.name,
                          Printable(property.value));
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
    Append(out, "\"", property.name, "\": ",
           Printable(property.is_text ? JsonString(property.value)
                                      : property.value),
           ", ");
  }
  const char* separator = "\"sections\": {";
  for (const AssetReader::Section& section : asset.Sections()) {
    Append(out, separator, "\"", section.name, "\": ", section.bytes);
    separator = ", ";
  }
  return out + "}}\n";
}

}  // namespace bijou::compiler
