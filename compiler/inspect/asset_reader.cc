#include "compiler/inspect/asset_reader.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "compiler/base/status.h"
#include "compiler/inspect/rows.h"

namespace bijou::compiler {
namespace {

// Where a table begins, counting its vtable if that lies in front of it.
const uint8_t* StartOfTable(const void* table) {
  return std::min(static_cast<const uint8_t*>(table),
                  static_cast<const flatbuffers::Table*>(table)->GetVTable());
}

template <typename T>
size_t SizeOfVector(const flatbuffers::Vector<T>* vector) {
  return vector == nullptr ? 0 : vector->size();
}

}  // namespace

absl::StatusOr<AssetReader> AssetReader::Open(Bytes bytes,
                                              std::string_view path) {
  AssetReader reader;
  if (const Status status = reader.container_.Open(bytes);
      status != Status::kOk) {
    return FileError(path, StatusMessage(status));
  }
  if (reader.root().content_type() == fb::Content::TableContent) {
    BIJOU_RETURN_IF_ERROR(reader.OpenTable(bytes, path));
  } else {
    const Result<Index> index = Index::Open(bytes);
    if (!index.ok()) return FileError(path, index.message());
    reader.index_ = *index;
  }
  return reader;
}

absl::Status AssetReader::OpenTable(Bytes bytes, std::string_view path) {
  const Result<Table<AnyRow>> table = Table<AnyRow>::Open(bytes);
  if (!table.ok()) return FileError(path, table.message());
  table_ = *table;

  const absl::Status corrupt = FileError(path, StatusMessage(Status::kCorrupt));
  const fb::TableContent& content = *root().content_as_TableContent();
  const auto* stored = content.schema();
  if (stored == nullptr || !internal::IsAligned(stored->data(), kAlignment)) {
    return corrupt;
  }
  flatbuffers::Verifier verifier(stored->data(), stored->size());
  if (!reflection::VerifySchemaBuffer(verifier)) return corrupt;
  const reflection::Schema& schema = *reflection::GetSchema(stored->data());
  const reflection::Object* row = FindAssetRow(schema);
  if (row == nullptr) return corrupt;
  BIJOU_ASSIGN_OR_RETURN(schema_,
                         RowSchema::FromReflection(schema, *row, path));
  const bool sound = schema_->struct_size ==
                         (content.table_rows() ? 0 : content.row_stride()) &&
                     VerifyRows(*table_, *schema_, this->bytes());
  return sound ? absl::OkStatus() : corrupt;
}

std::string AssetReader::index_name() const {
  return absl::AsciiStrToLower(fb::EnumNameIndex(root().index_type()));
}

KeyFormat AssetReader::key_format() const {
  if (scheme().type == KeyType::kString) return {};
  return {
      scheme().type == KeyType::kSigned ? reflection::Long : reflection::ULong,
      root().keys()->hex() ? Radix::kHex : Radix::kDecimal};
}

uint32_t AssetReader::fingerprint_bits() const {
  if (index_) return index_->fingerprint_bits();
  return table_->parts().fingerprints == nullptr
             ? 0
             : internal::kTableFingerprintBits;
}

std::vector<AssetReader::Section> AssetReader::Sections() const {
  // The index is the last thing in the file, and the rows come just before it.
  const uint8_t* end = container_.begin() + container_.size();
  const uint8_t* index = StartOfTable(root().index());
  std::vector<Section> sections = {
      {"index", static_cast<size_t>(end - index) + sizeof(fb::KeyScheme)}};
  if (const auto* content = root().content_as_IndexContent()) {
    const fb::PackedInts* stored = content->fingerprints();
    sections.push_back({"fingerprints", stored ? stored->bytes()->size() : 0});
  } else if (const auto* table = root().content_as_TableContent()) {
    const uint8_t* rows = std::min(root().rows()->data(), index);
    const fb::KeyStore& keys = *table->keys();
    sections.push_back({"fingerprints", SizeOfVector(table->fingerprints())});
    sections.push_back(
        {"keys", SizeOfVector(keys.entries()) + SizeOfVector(keys.text())});
    sections.push_back({"rows", static_cast<size_t>(index - rows)});
    sections.push_back({"schema", SizeOfVector(table->schema())});
  }
  size_t rest = container_.size();
  for (const Section& section : sections) rest -= std::min(rest, section.bytes);
  sections.push_back({"container", rest});
  return sections;
}

absl::Status AssetReader::CheckKeys(std::string_view path) const {
  if (!table_) return absl::OkStatus();
  const KeyFormat format = key_format();
  for (const auto [key, row] : *table_) {
    if (row != (format.is_text() ? table_->Find(key.text)
                                 : table_->Find(key.number))) {
      return FileError(path, "the key ", format.Describe(key),
                       " does not find its row");
    }
  }
  return absl::OkStatus();
}

bool AssetReader::AppendValue(std::string_view key, std::string& out) const {
  const auto append = [&](auto typed_key) {
    if (index_) {
      const std::optional<size_t> number = index_->Find(typed_key);
      if (number) Append(out, *number);
      return number.has_value();
    }
    const AnyRow* row = table_->Find(typed_key);
    if (row != nullptr) AppendRowJson(row, *schema_, out);
    return row != nullptr;
  };
  bool found = false;
  if (const KeyFormat format = key_format(); format.is_text()) {
    found = append(key);
  } else if (const std::optional<uint64_t> number = format.Parse(key)) {
    found = append(*number);
  }
  if (!found) out += "null";
  return found;
}

}  // namespace bijou::compiler
