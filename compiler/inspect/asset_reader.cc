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
  sections.push_back(
      {"keys", SizeOfVector(keys.entries()) + SizeOfVector(keys.text())});
}

template <typename View>
absl::Status CheckKeysOf(const View& view, const KeyFormat& format,
                         std::string_view path) {
  for (uint32_t slot = 0; slot < view.size(); ++slot) {
    const StoredKey key = view.At(slot).key;
    if (slot != (format.is_text() ? view.parts().FindSlot(key.text)
                                  : view.parts().FindSlot(key.number))) {
      return FileError(path, "the key ", format.Describe(key),
                       " does not find its entry");
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<AssetReader> AssetReader::Open(Bytes bytes,
                                              std::string_view path,
                                              std::optional<RowSchema> schema) {
  AssetReader reader;
  Status status = reader.container_.Open(bytes);
  if (status == Status::kOk) {
    const fb::Content kind = reader.root().content_type();
    status = kind == fb::Content::TableContent ? OpenInto(bytes, reader.table_)
             : kind == fb::Content::StringsContent
                 ? OpenInto(bytes, reader.strings_)
                 : OpenInto(bytes, reader.index_);
  }
  if (status != Status::kOk) return FileError(path, StatusMessage(status));
  if (reader.table_) {
    reader.schema_ = std::move(schema);
    BIJOU_RETURN_IF_ERROR(reader.CheckRows(path));
  }
  return reader;
}

absl::Status AssetReader::CheckRows(std::string_view path) {
  const fb::TableContent& content = *root().content_as_TableContent();
  if (content.schema() != nullptr) {
    BIJOU_ASSIGN_OR_RETURN(schema_,
                           ReadEmbeddedSchema(*content.schema(), path));
  }
  const bool sound =
      !schema_ || (schema_->struct_size == internal::StructSizeOf(content) &&
                   VerifyRows(*table_, *schema_, bytes()));
  return sound ? absl::OkStatus()
               : FileError(path, StatusMessage(Status::kCorrupt));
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
  } else if (const auto* strings = root().content_as_StringsContent()) {
    const fb::Texts& texts = *strings->texts();
    AddKeySections(*strings, sections);
    sections.push_back(
        {"texts", size_t{texts.positions()->size()} + texts.bytes()->size()});
  }
  size_t rest = container_.size();
  for (const Section& section : sections) rest -= std::min(rest, section.bytes);
  sections.push_back({"container", rest});
  return sections;
}

absl::Status AssetReader::CheckKeys(std::string_view path) const {
  if (index_) return absl::OkStatus();
  return table_ ? CheckKeysOf(*table_, key_format(), path)
                : CheckKeysOf(*strings_, key_format(), path);
}

bool AssetReader::AppendValue(std::string_view key, std::string& out) const {
  const KeyFormat format = key_format();
  const std::optional<uint64_t> number =
      format.is_text() ? std::nullopt : format.Parse(key);
  return Visit([&](const auto& view) {
    // Text that is no number misses among integer keys.
    const auto found = number ? view.Find(*number) : view.Find(key);
    if (found) {
      AppendJson(found, out);
    } else {
      out += "null";
    }
    return static_cast<bool>(found);
  });
}

void AssetReader::AppendJson(std::optional<size_t> number, std::string& out) {
  Append(out, *number);
}

void AssetReader::AppendJson(const char* text, std::string& out) {
  AppendJsonString(text, out);
}

void AssetReader::AppendJson(const AnyRow* row, std::string& out) const {
  AppendRowJson(row, *schema_, out);
}

}  // namespace bijou::compiler
