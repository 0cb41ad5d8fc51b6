#include "compiler/asset/reader/asset_reader.h"

#include <algorithm>
#include <cstring>

#include "absl/strings/ascii.h"
#include "bijou/compact_secondary_index.h"
#include "compiler/asset/compact/column_layout.h"
#include "compiler/asset/reader/compact_rows.h"
#include "compiler/asset/reader/key_fields.h"
#include "compiler/asset/reader/rows.h"
#include "compiler/asset/strings/symbol_table.h"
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
  sections.push_back(
      {"fingerprints",
       SizeOfVector(keys.fingerprints() ? keys.fingerprints()->bytes()
                                        : content.fingerprints())});
  sections.push_back({"keys", SizeOfVector(keys.entries()) +
                                  SizeOfVector(keys.text()) +
                                  SizeOfVector(keys.packed_tuples())});
}

// What tables of both layouts have.
const auto* StoredSchema(const fb::Asset& table) {
  const fb::TableContent* rows = table.content_as_TableContent();
  return rows ? rows->schema() : table.content_as_CompactContent()->schema();
}

const auto* StoredSecondaries(const fb::Asset& table) {
  const fb::TableContent* rows = table.content_as_TableContent();
  return rows ? rows->secondary_indexes()
              : table.content_as_CompactContent()->secondary_indexes();
}

void AddTableSections(const fb::Asset& table,
                      std::vector<AssetReader::Section>& sections) {
  sections.push_back({"schema", SizeOfVector(StoredSchema(table))});
  if (const auto* secondaries = StoredSecondaries(table)) {
    sections.push_back({"secondary_indexes", 0});
    for (const fb::SecondaryIndex* stored : *secondaries) {
      sections.back().bytes += stored->asset()->size();
    }
  }
}

// The strings are the last thing in the columns, but for the padding.
size_t SizeOfStrings(const internal::Columns& columns) {
  const uint32_t end = columns.size - internal::Columns::kPadding;
  return end -
         std::min(end, columns.Number(
                           columns.Known(internal::Columns::kStringStarts), 0));
}

Result<SecondaryIndex<AnyRow>> OpenSlotLists(
    const internal::AnyCompactTable& table, const fb::SecondaryIndex& stored) {
  internal::CompactSecondaryParts<AnyIndex> parts;
  const Status status = parts.Open<internal::Trust::kVerify>(
      table.parts().columns, table.parts().scheme.count, stored);
  if (status != Status::kOk) return status;
  return SecondaryIndex<AnyRow>(parts);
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
    status =
        kind == fb::Content::TableContent     ? OpenInto(bytes, reader.table_)
        : kind == fb::Content::CompactContent ? OpenInto(bytes, reader.compact_)
        : kind == fb::Content::PackContent    ? OpenInto(bytes, reader.pack_)
        : kind == fb::Content::StringsContent ? reader.OpenStrings(bytes)
                                              : OpenInto(bytes, reader.index_);
  }
  if (status != Status::kOk) return FileError(path, StatusMessage(status));
  reader.key_format_ = FormatOf(reader.root());
  if (reader.compact_ && reader.compact_->parts().keys.are_tuples()) {
    reader.tuple_texts_ = std::make_shared<TupleTexts>();
  }
  if (reader.is_table()) {
    BIJOU_RETURN_IF_ERROR(reader.OpenSecondaries(path));
    reader.schema_ = std::move(schema);
    BIJOU_RETURN_IF_ERROR(reader.CheckRows(path));
  }
  if (reader.schema_) reader.key_field_ids_ = FindKeyFields(reader);
  return reader;
}

Status AssetReader::OpenStrings(Bytes bytes) {
  const Status plain = OpenInto(bytes, strings_);
  if (plain != Status::kWrongLayout) return plain;
  const Status status = OpenInto(bytes, compressed_);
  strings_ = Strings(compressed_->parts());
  return status;
}

std::string AssetReader::Spell(const char* stored) const {
  if (!compressed_) return stored;
  // The size of buffer that the asset states may be forged, so this starts
  // small.
  constexpr size_t kUsualGrowth = 4;
  std::string text(kUsualGrowth * std::strlen(stored) + 1, '\0');
  while (compressed_->parts().Decode(stored, text).status() ==
             Status::kBufferTooSmall &&
         text.size() <= kLongestSymbol * std::strlen(stored)) {
    text.resize(2 * text.size());
  }
  text.resize(text.find('\0'));
  return text;
}

absl::Status AssetReader::OpenSecondaries(std::string_view path) {
  const auto* all = StoredSecondaries(root());
  for (size_t i = 0; i < SizeOfVector(all); ++i) {
    const fb::SecondaryIndex& stored = *all->Get(i);
    const auto view =
        compact_ ? OpenSlotLists(*compact_, stored)
                 : SecondaryIndex<AnyRow>::OpenStored<internal::Trust::kVerify>(
                       *table_, stored);
    if (!view.ok() || i == kMaxFields) {
      return FileError(
          path, StatusMessage(view.ok() ? Status::kCorrupt : view.status()));
    }
    secondaries_.emplace_back(stored.field()->str(), *view);
  }
  return absl::OkStatus();
}

absl::Status AssetReader::CheckRows(std::string_view path) {
  if (const auto* stored = StoredSchema(root())) {
    BIJOU_ASSIGN_OR_RETURN(schema_, ReadEmbeddedSchema(*stored, path));
  }
  if (!schema_) return absl::OkStatus();
  const bool sound =
      compact_
          ? CheckColumns()
          : schema_->row().struct_size ==
                    internal::StructSizeOf(*root().content_as_TableContent()) &&
                VerifyRows(*table_, *schema_, bytes());
  return sound ? absl::OkStatus()
               : FileError(path, StatusMessage(Status::kCorrupt));
}

bool AssetReader::CheckColumns() {
  if (!CheckFitsColumns(*schema_, 0, "").ok() ||
      CompactRowType(*schema_) !=
          root().content_as_CompactContent()->row_type()) {
    return false;
  }
  first_columns_ = FirstColumns(*schema_, schema_->row());
  const std::optional<uint64_t> elements = VerifyColumns(*compact_, *schema_);
  element_count_ = elements.value_or(0);
  return elements.has_value();
}

const fb::Asset& AssetReader::SecondaryRoot(size_t i) const {
  return *fb::GetAsset(StoredSecondaries(root())->Get(i)->asset()->data());
}

void AssetReader::AppendRowJson(uint32_t slot, std::string& out) const {
  if (table_) {
    compiler::AppendRowJson(table_->At(slot).row, *schema_, out);
  } else {
    compiler::AppendRowJson(compact_->parts().PlaceOf(slot), *schema_, out);
  }
}

void AssetReader::AppendFieldJson(uint32_t slot, size_t id,
                                  std::string& out) const {
  const Field& field = schema_->row().fields[id];
  if (table_) {
    compiler::AppendFieldJson(table_->At(slot).row, *schema_, field, out);
  } else {
    compiler::AppendFieldJson(compact_->parts().PlaceOf(slot),
                              first_columns_[id], *schema_, field, out);
  }
}

StoredKey AssetReader::FieldAt(uint32_t slot, size_t id) const {
  const Field& field = schema_->row().fields[id];
  return table_ ? FieldAsKey(table_->At(slot).row, schema_->row(), field)
                : FieldAsKey(compact_->parts().PlaceOf(slot),
                             first_columns_[id], field);
}

StoredKey AssetReader::KeyAt(uint32_t slot) const {
  BIJOU_ASSERT(stores_keys());
  if (tuple_texts_) return {tuple_texts_->At(*compact_, slot), 0};
  return table_     ? table_->At(slot).key
         : compact_ ? compact_->At(slot).key
                    : strings_->At(slot).key;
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
  if (compact_) {
    const auto& parts = compact_->parts();
    return parts.has_retrieval() ? parts.retrieval.fingerprint_bits
                                 : parts.fingerprints.width;
  }
  if (strings_ && !strings_->has_keys()) {
    return strings_->parts().dropped.fingerprints.width;
  }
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
    AddTableSections(root(), sections);
  } else if (const auto* compact = root().content_as_CompactContent()) {
    const fb::PackedInts* stored = compact->fingerprints();
    const size_t strings_size = SizeOfStrings(compact_->parts().columns);
    sections.push_back({"fingerprints", stored ? stored->bytes()->size() : 0});
    sections.push_back({"columns", compact->columns()->size() - strings_size});
    sections.push_back({"strings", strings_size});
    AddTableSections(root(), sections);
  } else if (const auto* strings = root().content_as_StringsContent()) {
    const fb::Texts& texts = *strings->texts();
    AddKeySections(*strings, sections);
    sections.push_back({"texts", SizeOfVector(texts.symbols()) +
                                     texts.positions()->size() +
                                     texts.bytes()->size()});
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
  for (uint32_t slot = 0; stores_keys() && slot < scheme().count; ++slot) {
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
