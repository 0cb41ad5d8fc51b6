// Reads an asset of any kind, with no generated code.

#ifndef BIJOU_COMPILER_ASSET_READER_ASSET_READER_H_
#define BIJOU_COMPILER_ASSET_READER_ASSET_READER_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "bijou/bytes.h"
#include "bijou/compact_table.h"
#include "bijou/compressed_strings.h"
#include "bijou/index.h"
#include "bijou/internal/compiler.h"
#include "bijou/pack.h"
#include "bijou/secondary_index.h"
#include "bijou/strings.h"
#include "bijou/table.h"
#include "compiler/model/keys/key_format.h"
#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

class TupleTexts;

// Does not own the bytes.
class AssetReader {
 public:
  struct Section {
    std::string_view name;
    size_t bytes;
  };

  // Checks everything that the runtime's Open does, and a table's rows against
  // the embedded schema, or else against `schema`. Errors name `path`.
  static absl::StatusOr<AssetReader> Open(
      Bytes bytes, std::string_view path,
      std::optional<RowSchema> schema = std::nullopt);

  // Of a pack, the head alone unless the whole file was given.
  Bytes bytes() const {
    const bool has_blocks = pack_ && pack_->parts().blocks != nullptr;
    return {container_.begin(),
            has_blocks ? pack_->file_size() : container_.size()};
  }
  uint64_t file_size() const {
    return pack_ ? pack_->file_size() : container_.size();
  }
  const fb::Asset& root() const { return container_.root(); }

  std::string_view kind() const {
    return is_table() ? "table"
           : strings_ ? "strings"
           : pack_    ? "pack"
                      : "index";
  }
  // In either layout.
  bool is_table() const { return table_ || compact_; }
  // Whether KeyAt works, and misses are exact. A pack does not count.
  bool stores_keys() const {
    return table_ || (strings_ && strings_->has_keys()) ||
           (compact_ && compact_->parts().has_keys());
  }
  // Whether the slots are in the order of the keys.
  bool is_ordered() const {
    return root().index_type() == fb::Index::LemonHash;
  }
  std::string index_name() const;
  internal::KeyScheme scheme() const { return container_.key_scheme(); }
  const KeyFormat& key_format() const { return key_format_; }
  uint32_t fingerprint_bits() const;

  // One of these is set, according to the kind and the layout.
  const std::optional<Index>& index() const { return index_; }
  const std::optional<Table<AnyRow>>& table() const { return table_; }
  const std::optional<internal::AnyCompactTable>& compact() const {
    return compact_;
  }
  const std::optional<Strings>& strings() const { return strings_; }
  const std::optional<Pack>& pack() const { return pack_; }

  // Set beside strings(), whose texts are then codes.
  const std::optional<CompressedStrings>& compressed() const {
    return compressed_;
  }

  // What a text of strings() says, whether or not it is compressed.
  std::string Spell(const char* stored) const;

  // Calls `function` with the one that is set.
  template <typename Function>
  auto Visit(Function&& function) const {
    return table_        ? function(*table_)
           : compact_    ? function(*compact_)
           : compressed_ ? function(*compressed_)
           : strings_    ? function(*strings_)
           : pack_       ? function(*pack_)
                         : function(*index_);
  }

  // Set for a table, unless it was stripped.
  const std::optional<RowSchema>& schema() const { return schema_; }

  // The parts of the file, whose sizes add up to its own. The first is the
  // index, with the hash seed and the key count.
  std::vector<Section> Sections() const;

  // Checks that every stored key finds its own entry.
  absl::Status CheckKeys(std::string_view path) const;

  // A table's, by the names of their fields. Those of a compact table have
  // lists of slots, but no rows.
  const std::vector<std::pair<std::string, SecondaryIndex<AnyRow>>>&
  secondaries() const {
    return secondaries_;
  }

  // The asset of secondaries()[i].
  const fb::Asset& SecondaryRoot(size_t i) const;

  // Of a compact table with a schema: the elements of all its lists together.
  // They may take no bits, so the size of the file does not bound them.
  uint64_t element_count() const { return element_count_; }

  // These need a table's schema. `id` is that of a field that is not
  // deprecated. See rows.h for what they give.
  void AppendRowJson(uint32_t slot, std::string& out) const;
  void AppendFieldJson(uint32_t slot, size_t id, std::string& out) const;
  StoredKey FieldAt(uint32_t slot, size_t id) const;

  // The field that holds the key, or this part of a composite key. Null if the
  // rows have none, or there is no schema.
  const Field* KeyField(size_t part = 0) const;

  // An integer key, or such a part of a key, as on the command line: a number,
  // or the name of an enum's value.
  std::optional<uint64_t> ParseKey(std::string_view text,
                                   size_t part = 0) const;

  // The slot of a key, which is written as on the command line. Not for a pack.
  std::optional<uint32_t> FindSlot(std::string_view key) const;
  std::optional<uint32_t> FindSlot(uint64_t key) const {
    return FindStored(key);
  }
  // The same for a key in the form in which assets store it.
  std::optional<uint32_t> FindSlot(const StoredKey& key) const;

  // Needs stores_keys(). The text lasts as long as the reader.
  StoredKey KeyAt(uint32_t slot) const;

 private:
  template <typename Key>
  std::optional<uint32_t> FindStored(const Key& key) const {
    if (index_) return index_->Find(key);
    if (compact_) return compact_->FindSlot(key);
    const uint32_t slot = table_ ? table_->parts().FindSlot(key)
                                 : strings_->parts().FindSlot(key);
    return slot == internal::kNoSlot ? std::nullopt : std::make_optional(slot);
  }

  Status OpenStrings(Bytes bytes);
  absl::Status OpenSecondaries(std::string_view path);
  absl::Status CheckRows(std::string_view path);
  bool CheckColumns();

  internal::Container container_;
  std::optional<Index> index_;
  std::optional<Table<AnyRow>> table_;
  std::optional<internal::AnyCompactTable> compact_;
  std::optional<Strings> strings_;
  std::optional<CompressedStrings> compressed_;
  std::optional<Pack> pack_;
  std::optional<RowSchema> schema_;
  KeyFormat key_format_;
  std::vector<std::optional<size_t>> key_field_ids_;  // By the key's part.
  std::vector<std::pair<std::string, SecondaryIndex<AnyRow>>> secondaries_;

  // For a compact table.
  std::vector<uint32_t> first_columns_;  // By the id of the row's field.
  uint64_t element_count_ = 0;
  std::shared_ptr<TupleTexts> tuple_texts_;  // Set if the keys are tuples.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_READER_ASSET_READER_H_
