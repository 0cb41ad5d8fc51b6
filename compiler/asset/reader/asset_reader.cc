#include "compiler/asset/reader/asset_reader.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "compiler/asset/reader/key_fields.h"
#include "compiler/asset/reader/rows.h"
#include "compiler/base/status.h"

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

template <typename View>
Status OpenInto(Bytes bytes, std::optional<View>& view) {
  const Result<View> opened = View::Open(bytes);
  view = *opened;
  return opened.status();
}

absl::StatusOr<RowSchema> ReadEmbeddedSchema(
    const flatbuffers::Vector<uint8_t>& stored, std::string_view path) {
  flatbuffers::Verifier verifier(stored.data(), stored.size());
  if (internal::IsAligned(stored.data(), kAlignment) &&
      reflection::VerifySchemaBuffer(verifier)) {
    const reflection::Schema& schema = *reflection::GetSchema(stored.data());
    if (const reflection::Object* row = FindAssetRow(schema)) {
      return RowSchema::FromReflection(schema, *row, path);
    }
  }
  return FileError(path, StatusMessage(Status::kCorrupt));
}

// The sections that tables and strings both have.
template <typename Content>
void AddKeySections(const Content& content,
                    std::vector<AssetReader::Section>& sections) {
  const fb::KeyStore& keys = *content.keys();
  sections.push_back({"fingerprints", SizeOfVector(content.fingerprints())});
  sections.push_back({"keys", SizeOfVector(keys.entries()) +
                                  SizeOfVector(keys.text()) +
                                  SizeOfVector(keys.packed_tuples())});
}

KeyFormat FormatOf(fb::KeyType type, bool is_hex) {
  if (type == fb::KeyType::String) return {};
  return {type == fb::KeyType::Signed ? reflection::Long : reflection::ULong,
          is_hex ? Radix::kHex : Radix::kDecimal};
}

KeyFormat FormatOf(const fb::Asset& asset) {
  KeyFormat format = FormatOf(asset.keys()->type(), asset.keys()->hex());
  if (!format.is_text() || asset.tuple_parts() == nullptr) return format;
  for (const fb::TuplePart* part : *asset.tuple_parts()) {
    format.parts.push_back(FormatOf(part->type(), part->hex()));
  }
  return format;
}
}  // namespace

absl::StatusOr<AssetReader> AssetReader::Open(Bytes bytes,
                                              std::string_view path,
                                              std::optional<RowSchema> schema) {
  AssetReader reader;
  Status status = reader.container_.Open(bytes);
  if (status == Status::kOk) {
    const fb::Content kind = reader.root().content_type();
    status = kind == fb::Content::TableContent  ? OpenInto(bytes, reader.table_)
             : kind == fb::Content::PackContent ? OpenInto(bytes, reader.pack_)
             : kind == fb::Content::StringsContent
                 ? OpenInto(bytes, reader.strings_)
                 : OpenInto(bytes, reader.index_);
  }
  if (status != Status::kOk) return FileError(path, StatusMessage(status));
  reader.key_format_ = FormatOf(reader.root());
  if (reader.table_) {
    BIJOU_RETURN_IF_ERROR(reader.OpenSecondaries(path));
    reader.schema_ = std::move(schema);
    BIJOU_RETURN_IF_ERROR(reader.CheckRows(path));
  }
  if (reader.schema_) {
    reader.key_field_ids_ =
        FindKeyFields(*reader.table_, *reader.schema_, reader.key_format_);
  }
  return reader;
}

absl::Status AssetReader::OpenSecondaries(std::string_view path) {
  const auto* all = root().content_as_TableContent()->secondary_indexes();
  for (size_t i = 0; i < SizeOfVector(all); ++i) {
    const fb::SecondaryIndex& stored = *all->Get(i);
    const auto view =
        SecondaryIndex<AnyRow>::OpenStored<internal::Trust::kVerify>(*table_,
                                                                     stored);
    if (!view.ok() || i == kMaxFields) {
      return FileError(
          path, StatusMessage(view.ok() ? Status::kCorrupt : view.status()));
    }
    secondaries_.emplace_back(stored.field()->str(), *view);
  }
  return absl::OkStatus();
}

absl::Status AssetReader::CheckRows(std::string_view path) {
  const fb::TableContent& content = *root().content_as_TableContent();
  if (content.schema() != nullptr) {
    BIJOU_ASSIGN_OR_RETURN(schema_,
                           ReadEmbeddedSchema(*content.schema(), path));
  }
  const bool sound = !schema_ || (schema_->row().struct_size ==
                                      internal::StructSizeOf(content) &&
                                  VerifyRows(*table_, *schema_, bytes()));
  return sound ? absl::OkStatus()
               : FileError(path, StatusMessage(Status::kCorrupt));
}

std::string AssetReader::index_name() const {
  fb::Index type = root().index_type();
  const void* table = root().index();
  if (const fb::Sharded* sharded = root().index_as_Sharded()) {
    type = static_cast<fb::Index>(sharded->type());
    table = sharded->bytes()->data() + sharded->shards()->Get(0)->table();
  }
  if (type == fb::Index::ShockHashBipartite) return "shockhash-bipartite";
  if (type == fb::Index::ShockHashFlat) return "shockhash-flat";
  return absl::AsciiStrToLower(
      type == fb::Index::BucketPlacement
          ? fb::EnumNamePlacementStyle(
                static_cast<const fb::BucketPlacement*>(table)->style())
          : fb::EnumNameIndex(type));
}

uint32_t AssetReader::fingerprint_bits() const {
  if (pack_) return 0;
  if (index_) return index_->fingerprint_bits();
  const uint8_t* stored =
      table_ ? table_->parts().fingerprints : strings_->parts().fingerprints;
  return stored == nullptr ? 0 : internal::kQuickFingerprintBits;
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
    AddKeySections(*table, sections);
    sections.push_back({"rows", static_cast<size_t>(index - rows)});
    sections.push_back({"schema", SizeOfVector(table->schema())});
    if (const auto* secondaries = table->secondary_indexes()) {
      sections.push_back({"secondary_indexes", 0});
      for (const fb::SecondaryIndex* stored : *secondaries) {
        sections.back().bytes += stored->asset()->size();
      }
    }
  } else if (const auto* strings = root().content_as_StringsContent()) {
    const fb::Texts& texts = *strings->texts();
    AddKeySections(*strings, sections);
    sections.push_back(
        {"texts", size_t{texts.positions()->size()} + texts.bytes()->size()});
  } else if (pack_) {
    sections.push_back({"records", pack_->parts().records_size});
    sections.push_back({"padding", file_size() - container_.size() -
                                       pack_->parts().records_size});
  }
  size_t rest = file_size();
  for (const Section& section : sections) rest -= std::min(rest, section.bytes);
  sections.push_back({"container", rest});
  return sections;
}

absl::Status AssetReader::CheckKeys(std::string_view path) const {
  for (uint32_t slot = 0; (table_ || strings_) && slot < scheme().count;
       ++slot) {
    if (FindSlot(KeyAt(slot)) == slot) continue;
    return FileError(path, "the key ", key_format_.Describe(KeyAt(slot)),
                     " does not find its entry");
  }
  return absl::OkStatus();
}

const Field* AssetReader::KeyField(size_t part) const {
  return part < key_field_ids_.size() && key_field_ids_[part]
             ? &schema_->row().fields[*key_field_ids_[part]]
             : nullptr;
}

std::optional<uint64_t> AssetReader::ParseKey(std::string_view text,
                                              size_t part) const {
  const Field* field = KeyField(part);
  const std::string_view word = Trim(text);
  if (field != nullptr && field->enumeration && !word.empty() &&
      !IsDigit(word[0])) {
    if (const auto number = field->enumeration->Parse(word)) return number;
  }
  return (key_format_.parts.empty() ? key_format_ : key_format_.parts[part])
      .Parse(text);
}

std::optional<uint32_t> AssetReader::FindSlot(std::string_view key) const {
  const std::vector<KeyFormat>& parts = key_format_.parts;
  if (parts.empty()) {
    if (key_format_.is_text()) return FindStored(key);
    const std::optional<uint64_t> number = ParseKey(key);
    return number ? FindStored(*number) : std::nullopt;
  }
  const std::vector<std::string_view> texts = Split(key, kTupleSeparator);
  if (texts.size() != parts.size()) return std::nullopt;
  std::string stored;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i != 0) stored += kTupleSeparator;
    if (parts[i].is_text()) {
      stored += texts[i];
    } else if (const std::optional<uint64_t> number = ParseKey(texts[i], i)) {
      AppendScalar(*number, parts[i].type, stored);
    } else {
      return std::nullopt;
    }
  }
  return FindStored(stored);
}

std::optional<uint32_t> AssetReader::FindSlot(const StoredKey& key) const {
  return key_format_.is_text() ? FindStored(key.text) : FindStored(key.number);
}

}  // namespace bijou::compiler
