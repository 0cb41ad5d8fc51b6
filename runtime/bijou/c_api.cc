#include "bijou/c_api.h"

#include <cstring>
#include <new>
#include <string_view>

#include "bijou/c99/rows.h"
#include "bijou/index.h"
#include "bijou/internal/field_verifier.h"
#include "bijou/pack.h"
#include "bijou/pack_stream.h"
#include "bijou/strings.h"
#include "bijou/table.h"

namespace bijou {
namespace {

using AnyTable = Table<AnyRow>;
using internal::Trust;

static_assert(static_cast<int>(Status::kWrongLayout) == BIJOU_WRONG_LAYOUT);
static_assert(Pack::kProbeSize == BIJOU_PACK_PROBE_SIZE);

template <typename View>
bijou_status Store(const Result<View>& result, bijou_view_storage& storage) {
  static_assert(sizeof(View) <= sizeof(storage));
  static_assert(alignof(bijou_view_storage) % alignof(View) == 0);
  new (&storage) View(*result);
  return static_cast<bijou_status>(result.status());
}

template <typename View>
const View& Stored(const bijou_view_storage& storage) {
  return *std::launder(reinterpret_cast<const View*>(&storage));
}

// The verifier bounds the depth of the recursion.
bool VerifyTable(const uint8_t* table, const bijou_field* field,
                 flatbuffers::Verifier& verifier) {
  if (!verifier.VerifyTableStart(table)) return false;
  for (; field->vtable_offset != 0; ++field) {
    const internal::FieldShape shape = {
        field->vtable_offset, field->size, field->table_fields != nullptr,
        field->is_vector != 0, field->is_required != 0};
    const auto verify_child = [&](const uint8_t* child) {
      return VerifyTable(child, field->table_fields(), verifier);
    };
    if (!internal::VerifyField(table, shape, verifier, verify_child)) {
      return false;
    }
  }
  return verifier.EndTable();
}

template <Trust kTrust>
Result<AnyTable> OpenTable(Bytes bytes, const bijou_row_type& type) {
  const Result<AnyTable> table = internal::OpenView<AnyTable, kTrust>(bytes);
  if (!table.ok()) return table;
  const fb::Asset& asset = *fb::GetAsset(bytes.data());
  const fb::TableContent& content = *asset.content_as_TableContent();
  if (type.struct_size != internal::StructSizeOf(content) ||
      !internal::RowTypeFits(type.facts, type.fact_count,
                             *content.row_type())) {
    return Status::kWrongRowType;
  }
  if (kTrust == Trust::kTrusted || type.struct_size != 0) return table;
  flatbuffers::Verifier verifier =
      internal::RowVerifier(bytes.data(), asset.stamp()->size());
  for (uint32_t slot = 0; slot < table->size(); ++slot) {
    if (!VerifyTable(table->parts().RowAt(slot), type.fields(), verifier)) {
      return Status::kCorrupt;
    }
  }
  return table;
}

// The row or the text in a slot.
template <typename Value, typename View>
const Value* EntryAt(const View& view, size_t slot, bijou_key* key) {
  if (slot >= view.size()) return nullptr;
  const auto [stored, value] = view.At(slot);
  if (key != nullptr) {
    *key = {stored.text.data(), stored.text.size(), stored.number};
  }
  return value;
}

size_t FirstSlotOf(const Entries<AnyTable>& entries) {
  return entries.ok() ? entries.first_slot() : BIJOU_NOT_FOUND;
}

bijou_status GiveBytes(const Result<Bytes>& bytes, bijou_bytes* out) {
  *out = {bytes->data(), bytes->size()};
  return static_cast<bijou_status>(bytes.status());
}

template <typename T>
void ReadScalar(const void* field, uint64_t fallback, void* out) {
  const T value =
      field == nullptr ? static_cast<T>(fallback) : internal::Load<T>(field);
  std::memcpy(out, &value, sizeof(T));
}

}  // namespace

extern "C" {

const char* bijou_status_message(bijou_status status) {
  return StatusMessage(static_cast<Status>(status));
}

bijou_status bijou_index_open(bijou_index* index, const void* data,
                              size_t size) {
  return Store(Index::Open({data, size}), index->storage);
}
bijou_status bijou_index_open_trusted(bijou_index* index, const void* data,
                                      size_t size) {
  return Store(Index::OpenTrusted({data, size}), index->storage);
}
size_t bijou_index_size(const bijou_index* index) {
  return Stored<Index>(index->storage).size();
}
size_t bijou_index_range(const bijou_index* index) {
  return Stored<Index>(index->storage).range();
}

size_t bijou_index_find(const bijou_index* index, const char* key,
                        size_t size) {
  return Stored<Index>(index->storage)
      .Find(std::string_view(key, size))
      .value_or(BIJOU_NOT_FOUND);
}
size_t bijou_index_find_int(const bijou_index* index, uint64_t key) {
  return Stored<Index>(index->storage).Find(key).value_or(BIJOU_NOT_FOUND);
}

bijou_status bijou_table_open(bijou_table* table, const void* data, size_t size,
                              const bijou_row_type* type) {
  return Store(OpenTable<Trust::kVerify>({data, size}, *type), table->storage);
}
bijou_status bijou_table_open_trusted(bijou_table* table, const void* data,
                                      size_t size, const bijou_row_type* type) {
  return Store(OpenTable<Trust::kTrusted>({data, size}, *type), table->storage);
}
size_t bijou_table_size(const bijou_table* table) {
  return Stored<AnyTable>(table->storage).size();
}
const void* bijou_table_find(const bijou_table* table, const char* key,
                             size_t size) {
  return Stored<AnyTable>(table->storage).Find(std::string_view(key, size));
}
const void* bijou_table_find_int(const bijou_table* table, uint64_t key) {
  return Stored<AnyTable>(table->storage).Find(key);
}
const void* bijou_table_at(const bijou_table* table, size_t slot,
                           bijou_key* key) {
  return EntryAt<void>(Stored<AnyTable>(table->storage), slot, key);
}

size_t bijou_table_lower_bound(const bijou_table* table, const char* key,
                               size_t size, size_t* count) {
  const auto entries =
      Stored<AnyTable>(table->storage).WithPrefix(std::string_view(key, size));
  if (count != nullptr) *count = entries.size();
  return FirstSlotOf(entries);
}
size_t bijou_table_lower_bound_int(const bijou_table* table, uint64_t key) {
  const auto& view = Stored<AnyTable>(table->storage);
  return FirstSlotOf(view.key_type() == KeyType::kSigned
                         ? view.RangeFrom(static_cast<int64_t>(key))
                         : view.RangeFrom(key));
}

bijou_status bijou_strings_open(bijou_strings* strings, const void* data,
                                size_t size) {
  return Store(Strings::Open({data, size}), strings->storage);
}
bijou_status bijou_strings_open_trusted(bijou_strings* strings,
                                        const void* data, size_t size) {
  return Store(Strings::OpenTrusted({data, size}), strings->storage);
}
size_t bijou_strings_size(const bijou_strings* strings) {
  return Stored<Strings>(strings->storage).size();
}
const char* bijou_strings_find(const bijou_strings* strings, const char* key,
                               size_t size) {
  return Stored<Strings>(strings->storage).Find(std::string_view(key, size));
}
const char* bijou_strings_find_int(const bijou_strings* strings, uint64_t key) {
  return Stored<Strings>(strings->storage).Find(key);
}
const char* bijou_strings_at(const bijou_strings* strings, size_t slot,
                             bijou_key* key) {
  return EntryAt<char>(Stored<Strings>(strings->storage), slot, key);
}

const char* bijou_strings_find_in_context(const bijou_strings* strings,
                                          const char* context, const char* key,
                                          size_t size) {
  if (context == nullptr) return bijou_strings_find(strings, key, size);
  return Stored<Strings>(strings->storage)
      .Find(InContext(context, {key, size}));
}

const char* bijou_strings_find_plural(const bijou_strings* strings,
                                      const char* context, const char* key,
                                      size_t size, uint64_t n) {
  const Strings& view = Stored<Strings>(strings->storage);
  const std::string_view id(key, size);
  return context == nullptr ? view.FindPlural(id, n)
                            : view.FindPlural(InContext(context, id), n);
}

void bijou_strings_in_culture(const bijou_strings* strings, const char* culture,
                              bijou_strings* out) {
  Store<Strings>(Stored<Strings>(strings->storage).InCulture(culture),
                 out->storage);
}

const char* bijou_strings_culture(const bijou_strings* strings) {
  return Stored<Strings>(strings->storage).culture();
}

const char* bijou_strings_culture_at(const bijou_strings* strings, size_t i) {
  const Strings& view = Stored<Strings>(strings->storage);
  return i < view.culture_count() ? view.CultureAt(i) : nullptr;
}

bijou_status bijou_pack_head_size(const void* start, size_t size,
                                  size_t* head_size) {
  const Result<size_t> result = Pack::HeadSize({start, size});
  *head_size = *result;
  return static_cast<bijou_status>(result.status());
}
bijou_status bijou_pack_open(bijou_pack* pack, const void* data, size_t size) {
  return Store(Pack::Open({data, size}), pack->storage);
}
bijou_status bijou_pack_open_trusted(bijou_pack* pack, const void* data,
                                     size_t size) {
  return Store(Pack::OpenTrusted({data, size}), pack->storage);
}
size_t bijou_pack_size(const bijou_pack* pack) {
  return Stored<Pack>(pack->storage).size();
}
uint64_t bijou_pack_largest_extent(const bijou_pack* pack) {
  return Stored<Pack>(pack->storage).largest_extent();
}

bijou_extent bijou_pack_locate(const bijou_pack* pack, const char* name,
                               size_t size) {
  const Extent extent = Stored<Pack>(pack->storage).Locate({name, size});
  return {extent.offset, extent.size};
}

bijou_status bijou_pack_find(const bijou_pack* pack, const char* name,
                             size_t size, bijou_bytes blocks, void* spare,
                             size_t spare_size, bijou_bytes* contents) {
  const Pack& view = Stored<Pack>(pack->storage);
  const Result<PackObject> object =
      blocks.data == nullptr
          ? view.Find({name, size})
          : view.FindIn({name, size}, {blocks.data, blocks.size});
  const bijou_status status = GiveBytes(
      object.ok() ? object->Contents({spare, spare_size}) : object.status(),
      contents);
  if (status == BIJOU_BUFFER_TOO_SMALL) {
    contents->size = static_cast<size_t>(
        internal::Least<uint64_t>(object->size(), SIZE_MAX));
  }
  return status;
}

bijou_status bijou_pack_read(const bijou_pack* pack, const char* name,
                             size_t size, void* buffer, size_t buffer_size,
                             bijou_read_function read, void* context,
                             bijou_bytes* contents) {
  const auto read_blocks = [&](uint64_t offset, void* data, size_t count) {
    return read(context, offset, data, count);
  };
  return GiveBytes(Stored<Pack>(pack->storage)
                       .Read({name, size}, {buffer, buffer_size}, read_blocks),
                   contents);
}

size_t bijou_pack_stream_buffer_size(const bijou_pack* pack) {
  return PackStream::BufferSize(Stored<Pack>(pack->storage));
}

bijou_status bijou_pack_stream(const bijou_pack* pack, const char* name,
                               size_t size, void* buffer, size_t buffer_size,
                               bijou_read_function read,
                               bijou_consume_function consume, void* context) {
  PackStream stream(Stored<Pack>(pack->storage), {name, size},
                    {buffer, buffer_size});
  return static_cast<bijou_status>(stream.Run(
      [&](uint64_t offset, void* data, size_t count) {
        return read(context, offset, data, count);
      },
      [&](Bytes bytes) {
        return consume(context, bytes.data(), bytes.size()) != 0;
      }));
}

const void* bijou_read_table(const void* field) {
  return bijou_target_of(static_cast<const uint8_t*>(field));
}

size_t bijou_vector_size(const void* field) {
  return bijou_length_of(static_cast<const uint8_t*>(field));
}

const void* bijou_vector_element(const void* field, size_t i, size_t size) {
  return bijou_element_of(static_cast<const uint8_t*>(field), i, size);
}

const void* bijou_row_field(const void* row, uint16_t vtable_offset) {
  return bijou_field_of(row, vtable_offset);
}

const char* bijou_read_string(const void* field, size_t* size) {
  return bijou_string_of(static_cast<const uint8_t*>(field), size);
}

void bijou_read_scalar(const void* field, size_t size, uint64_t fallback,
                       void* out) {
  const auto read = size == 1   ? ReadScalar<uint8_t>
                    : size == 2 ? ReadScalar<uint16_t>
                    : size == 4 ? ReadScalar<uint32_t>
                                : ReadScalar<uint64_t>;
  read(field, fallback, out);
}

}  // extern "C"
}  // namespace bijou
